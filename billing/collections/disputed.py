"""What is in dispute, and what an account owes apart from it."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from django.db.models import QuerySet, Sum

from billing.collections.models import Dispute
from billing.receivables.allocating import PAYMENT_ORDER
from billing.receivables.positions import Debt, Position
from tariffs.kinds import Basket


class Withheld(NamedTuple):
    """A sum that the customer may leave unpaid."""

    bill_date: date
    basket: str | None
    cents: int


def _open(account_ids: Iterable[int]) -> QuerySet[Dispute]:
    return Dispute.objects.filter(account__in=list(account_ids), state=Dispute.State.OPEN)


def disputed_by_invoice(account_ids: Iterable[int]) -> dict[int, int]:
    """Cents in open dispute, by the id of each standing bill that has some."""
    rows = _open(account_ids).filter(invoice__voided_on=None).order_by().values_list("invoice")
    return {pk: int(cents) for pk, cents in rows.annotate(sum=Sum("cents"))}


def disputed_cents(account_ids: Iterable[int]) -> dict[int, int]:
    """Cents in open dispute, by the id of each account that has some."""
    rows = _open(account_ids).order_by().values_list("account")
    return {pk: int(cents) for pk, cents in rows.annotate(sum=Sum("cents"))}


def load_disputes(account_ids: Iterable[int], *, only_open: bool) -> dict[int, list[Dispute]]:
    rows = _open(account_ids) if only_open else Dispute.objects.filter(account__in=account_ids)
    disputes = defaultdict(list)
    for dispute in rows.select_related("invoice", "line").defer("invoice__copy").order_by("pk"):
        disputes[dispute.account_id].append(dispute)
    return disputes


def withheld(dispute: Dispute, cents: int | None = None) -> Withheld:
    basket = dispute.line.basket if dispute.line else None
    return Withheld(dispute.invoice.bill_date, basket, dispute.cents if cents is None else cents)


def undisputed(position: Position, sums: Iterable[Withheld]) -> list[Debt]:
    """The debts with each sum taken off its bill.

    Payments go to the oldest bill, so money sent for a later one may have paid the disputed sum.
    Whatever is no longer unpaid on its own bill therefore comes off the bills that follow.
    """
    debts = list(position.debts)
    for bill_date, own_basket, cents in sums:
        for index, debt in enumerate(debts):
            if debt.dated < bill_date:
                continue
            unpaid = dict(debt.unpaid)
            for basket in (own_basket or Basket.LOCAL, *PAYMENT_ORDER):
                if part := min(cents, unpaid.get(basket, 0)):
                    unpaid[basket] -= part
                    cents -= part
            debts[index] = debt._replace(unpaid=unpaid)
    return [debt for debt in debts if debt.cents]
