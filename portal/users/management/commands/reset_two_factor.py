from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.actors import Actor
from common.errors import Refusal
from portal.users.models import User
from portal.users.security import reset_two_factor


class Command(BaseCommand):
    help = "Remove somebody's second factor, when no administrator can sign in to do it."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--reason", required=True)

    def handle(self, *, email: str, reason: str, **options: Any) -> None:
        user = User.objects.filter(email=email.lower()).first()
        if user is None:
            raise CommandError(f"Nobody signs in as {email}.")
        try:
            reset_two_factor(actor=Actor.system("reset_two_factor"), user=user, reason=reason)
        except Refusal as refusal:
            raise CommandError(refusal) from None
        self.stdout.write(f"{user.email} can now sign in and set up a new second factor.")
