"""Paying from a bank account. Its numbers come in once, and are never sent back."""

from typing import Any

from allauth.account.adapter import get_adapter
from rest_framework.exceptions import ValidationError

from billing.bank import authorising
from billing.bank.models import Authorisation, BankAccount, Debit
from billing.bank.originating import takes_debits
from billing.receivables.released import owing_of
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from orders.customers.models import Account
from portal.api.kit.fields import Choice, Day, Flag, Id, Money, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import PAY, READ
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, optional, shows, staff_only, takes
from portal.api.resources import things

BANK_ACCOUNT = shows(
    "BankAccount", BankAccount, "id account_id holder kind is_business last_digits"
)
AUTHORIZATION = shows(
    "Authorization",
    Authorisation,
    "id account_id bank_account_id kind channel authorised_by authorised_at wording revoked_at",
)
DEBIT = shows(
    "Debit",
    Debit,
    "id account_id state cents debit_on authorisation_id invoice_id payment_id",
    bank_account_id=Id(source="authorisation.bank_account_id"),
)
AUTOPAY = shows("Autopay", is_on=Flag(), authorisation=AUTHORIZATION(allow_null=True))
TERMS = shows("DebitTerms", is_offered=Flag(), payment_wording=Text(), autopay_wording=Text())

NEW_BANK_ACCOUNT = takes(
    "NewBankAccount",
    holder=Text(200),
    routing_number=Text(20),
    number=Text(40),
    kind=optional(Choice(BankAccount.Kind.values)),
    is_business=Flag(),
)
CONSENT = {
    "bank_account": Related(things.BANK_ACCOUNT),
    "authorised_by": Text(200, help_text="The full name of whoever agreed to the debit terms."),
    "evidence": staff_only(Text(250, help_text="Where the signed form is kept. Staff need it.")),
}
NEW_DEBIT = takes(
    "NewDebit",
    cents=Money(),
    debit_on=optional(Day(help_text="The next banking day unless given.")),
    allow_overpayment=optional(Flag(help_text="Needed for more than the balance.")),
    **CONSENT,
)


def _need_debits(account: Account) -> None:
    if not takes_debits(account):
        raise Refusal("We do not take payments from bank accounts yet.")


def _signed(call: Call, data: dict[str, Any]) -> dict[str, Any]:
    """Customers sign online, and staff record a form that was signed."""
    _need_debits(call.account)
    if call.is_staff:
        return {"actor": call.actor, "channel": Authorisation.Channel.SIGNED, **data}
    evidence = f"From {get_adapter().get_client_ip(call.request)}, through the API"
    how = {"channel": Authorisation.Channel.ONLINE, "evidence": evidence}
    return {"actor": call.actor, **how, **data}


def add(actor: Actor, account: Account, **data: Any) -> BankAccount:
    _need_debits(account)
    return authorising.add_bank_account(actor=actor, account=account, **data)


def terms(account: Account) -> dict[str, Any]:
    return {
        "is_offered": takes_debits(account),
        "payment_wording": authorising.payment_wording(account, "this amount", "this date"),
        "autopay_wording": authorising.autopay_wording(account),
    }


def debit(call: Call, allow_overpayment: bool = False, **data: Any) -> Debit:
    owed = max(0, owing_of(call.account).balance)
    if data["cents"] > owed and not allow_overpayment:
        advice = f"Only {format_cents(owed)} is owed. To pay more, send allow_overpayment."
        raise ValidationError({"amount": advice})
    return authorising.authorise_payment(**_signed(call, data))


def cancel_debit(actor: Actor, debit: Debit, reason: str) -> None:
    if debit.authorisation.kind == Authorisation.Kind.AUTOPAY:
        raise Refusal("This debit is autopay's. Stop autopay to cancel it.")
    authorising.revoke_authorisation(actor=actor, authorisation=debit.authorisation, reason=reason)


def autopay(account: Account) -> dict[str, Any]:
    standing = authorising.autopay_of(account)
    return {"is_on": standing is not None, "authorisation": standing}


def start_autopay(call: Call, **data: Any) -> dict[str, Any]:
    authorising.start_autopay(**_signed(call, data))
    return autopay(call.account)


def stop_autopay(actor: Actor, account: Account, reason: str) -> dict[str, Any]:
    if (standing := authorising.autopay_of(account)) is None:
        raise Refusal("Autopay is not on.")
    authorising.revoke_authorisation(actor=actor, authorisation=standing, reason=reason)
    return autopay(account)


routes = Routes("Bank accounts and autopay")
account = routes.under(ACCOUNT)
bank_account = routes.records("bank-accounts", things.BANK_ACCOUNT, BANK_ACCOUNT)
account.create("bank-accounts/", "add_bank_account", PAY, add, NEW_BANK_ACCOUNT, BANK_ACCOUNT)
bank_account.delete(
    "",
    "remove_bank_account",
    PAY,
    authorising.remove_bank_account,
    about="Erases its numbers, and ends its autopay and scheduled debits.",
)
account.get(
    "debit-terms/", "get_debit_terms", READ, terms, TERMS, about="Show these to whoever authorizes."
)
one = routes.records("debits", things.DEBIT, DEBIT, state=Choice(Debit.State.values))
account.create(
    "debits/",
    "schedule_debit",
    PAY,
    debit,
    NEW_DEBIT,
    DEBIT,
    needs_key=True,
    about="One payment from a bank account. It becomes a payment on its date.",
)
one.post("cancel/", "cancel_debit", PAY, cancel_debit, REASON, DEBIT)
account.get("autopay/", "get_autopay", READ, autopay, AUTOPAY)
NEW_AUTOPAY = takes("NewAutopay", **CONSENT)
account.post("autopay/", "start_autopay", PAY, start_autopay, NEW_AUTOPAY, AUTOPAY, needs_key=True)
account.post("autopay/stop/", "stop_autopay", PAY, stop_autopay, REASON, AUTOPAY)
routes.records("authorizations", things.AUTHORIZATION, AUTHORIZATION)
