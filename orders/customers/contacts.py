"""The people to speak to about an account."""

from django.db import transaction

from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.phones import parse_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account, Contact


@transaction.atomic
def save_contact(
    *,
    actor: Actor,
    account: Account,
    name: str,
    role: str = "",
    phone: str = "",
    email: str = "",
    contact: Contact | None = None,
) -> Contact:
    """Add a contact, or change the one given."""
    lock_account(account.pk)
    verb = "changed" if contact else "added"
    contact = (
        account.contacts.filter(pk=contact.pk).first() if contact else Contact(account=account)
    )
    if contact is None:
        raise Refusal("That contact is not on this account.")
    phone = parse_number(phone) if phone else ""
    changes = audit.assign(contact, name=name, role=role, phone=phone, email=email)
    save_valid(contact)
    if changes:
        _record(actor, contact, verb, changes if verb == "changed" else {})
    return contact


@transaction.atomic
def remove_contact(*, actor: Actor, contact: Contact) -> None:
    lock_account(contact.account_id)
    _record(actor, contact, "removed", {})
    contact.delete()


def _record(actor: Actor, contact: Contact, verb: str, changes: dict[str, list[str]]) -> None:
    audit.record(
        actor,
        f"contact.{verb}",
        f"{verb.capitalize()} the contact {contact}",
        subject=contact,
        account_id=contact.account_id,
        changes=changes,
    )
