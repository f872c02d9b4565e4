"""Approving an application, which joins the account's opening to an online invitation."""

from typing import Any

from django.db import transaction

from common.actors import Actor
from orders.customers.applications import open_applied_account
from orders.customers.models import Account, Application
from portal.users.invitations import invite_member
from portal.users.roles import Level


@transaction.atomic
def approve_application(*, actor: Actor, application: Application, **fields: Any) -> Account:
    """Open the account, and invite the applicant as its owner. `fields` suit `open_account_at`."""
    account = open_applied_account(actor=actor, application=application, **fields)
    invite_member(actor=actor, account=account, email=application.email, level=Level.OWNER)
    return account
