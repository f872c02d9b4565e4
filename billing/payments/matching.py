"""Finding the account that a remittance is for. What is in any doubt is left to a person."""

import re
from collections.abc import Iterable, Sequence
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db.models import Q, QuerySet

from billing.invoices.models import Invoice
from billing.payments.models import Payment
from billing.payments.remittances import Remittance
from orders.customers.models import Account

_INVOICE = re.compile(r"\b([A-Z][A-Z0-9]{0,5}?)[- ]?([0-9]{1,9})\b")
_LABELLED_ACCOUNT = re.compile(r"\b(?:ACCOUNT|ACCT|A/C)\.? ?(?:NUMBER|NO\.?)?[ #:]*([A-Z0-9-]+)")
_WORD = re.compile(r"[A-Z0-9][A-Z0-9-]*")
# In free text a shorter number is as likely to be a check, a ZIP code or an amount.
SHORTEST_BARE_ACCOUNT = 7


class Matcher:
    def __init__(self, remittances: Sequence[Remittance]) -> None:
        invoices = {n for each in remittances for n in _invoice_numbers(_text(each, each.invoice))}
        spellings = (_stated, _rezeroed, _mentioned)
        accounts = {n for each in remittances for spell in spellings for n in spell(each)}
        self.by_invoice = _look_up(Invoice.objects.values_list("number", "account"), invoices)
        self.by_number = _look_up(Account.objects.values_list("number", "pk"), accounts)

    def account_for(self, remittance: Remittance) -> tuple[int | None, str]:
        """The account's id, or None and the reason."""
        found = self._owners(_invoice_numbers(remittance.invoice), _stated(remittance))
        if not found:
            found = self._owners(set(), _rezeroed(remittance))
        if not found:
            found = self._owners(_invoice_numbers(_text(remittance)), _mentioned(remittance))
        if len(found) == 1:
            return found.pop(), ""
        if found:
            return None, "It names bills or numbers of more than one account."
        given = [("account", remittance.account), ("invoice", remittance.invoice)]
        if unknown := " or ".join(f"{label} {text[:40]}" for label, text in given if text):
            return None, f"There is no {unknown}."
        return None, "It names no account or invoice."

    def _owners(self, invoices: set[str], accounts: set[str]) -> set[int]:
        return {self.by_invoice[n] for n in invoices if n in self.by_invoice} | {
            self.by_number[n] for n in accounts if n in self.by_number
        }


def find_account(text: str) -> Account | None:
    """The account with this number, or the one that this invoice number was sent to."""
    text = text.strip()
    by_number = Account.objects.filter(number__in={text, text.upper()}).first()
    return by_number or Account.objects.filter(invoices__number__in=_invoice_numbers(text)).first()


def likely_accounts(payment: Payment, limit: int = 6) -> list[Account]:
    """Accounts with the payer's name, then those with a recent bill for exactly the amount."""
    named = Account.objects.filter(name__icontains=payment.payer)[:limit] if payment.payer else []
    bills = Invoice.objects.standing().filter(
        Q(amount_due=payment.cents) | Q(new_charges=payment.cents),
        bill_date__range=(payment.received_on - timedelta(days=62), payment.received_on),
    )
    billed = Account.objects.filter(pk__in=bills.values("account"))[:limit]
    return list(dict.fromkeys([*named, *billed]))[:limit]


def _text(remittance: Remittance, *more: str) -> str:
    return " , ".join([remittance.reference, remittance.memo, *more]).upper()


def _invoice_numbers(text: str) -> set[str]:
    spelled = {f"{prefix}-{int(digits):07d}" for prefix, digits in _INVOICE.findall(text.upper())}
    return spelled | set(_WORD.findall(text.upper()))


def _stated(remittance: Remittance) -> set[str]:
    number = remittance.account.lstrip("# ")
    return {number, number.upper(), re.sub(r"[- ]", "", number)} - {""}


def _rezeroed(remittance: Remittance) -> set[str]:
    """Spreadsheets drop leading zeros, which a number from an earlier system may have."""
    digits = remittance.account.lstrip("0")
    return {digits.zfill(width) for width in range(13)} if digits.isdigit() else set()


def _mentioned(remittance: Remittance) -> set[str]:
    memo = remittance.memo.upper()
    bare = {word for word in _WORD.findall(memo) if len(word) >= SHORTEST_BARE_ACCOUNT}
    return bare | set(_LABELLED_ACCOUNT.findall(memo))


def _look_up(rows: "QuerySet[Any, tuple[str, int]]", numbers: Iterable[str]) -> dict[str, int]:
    found: dict[str, int] = {}
    waiting = iter(numbers)
    while some := list(islice(waiting, 5000)):
        found.update(rows.filter(number__in=some))
    return found
