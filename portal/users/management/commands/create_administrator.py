from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from common.actors import Actor
from common.errors import Refusal
from portal.users.invitations import VALID_DAYS, invite_staff
from portal.users.roles import Role


class Command(BaseCommand):
    help = "Invite an administrator, and print the link, so that mail need not work yet."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument("--all-roles", action="store_true", help="give every other role too")

    def handle(self, *, email: str, all_roles: bool, **options: Any) -> None:
        roles = Role.values if all_roles else [Role.ADMINISTRATOR]
        try:
            link = invite_staff(
                actor=Actor.system("create_administrator"), email=email, roles=roles
            )
        except Refusal as refusal:
            raise CommandError(refusal) from None
        self.stdout.write(f"Open this link within {VALID_DAYS} days to choose a password:\n{link}")
