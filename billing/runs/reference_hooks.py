"""Correcting issued bills when a reference rate that they used is changed."""

from datetime import date

from billing.invoices.models import Invoice
from common.bulk import chunked
from orders.customers.changes import lock_accounts, note_change
from tariffs.models import ReferenceRate


def rate_changed(kind: str, first_day: date) -> None:
    if kind != ReferenceRate.Kind.USF:
        return
    bills = Invoice.objects.standing().filter(bill_date__gte=first_day).order_by("account_id")
    for ids in chunked(bills.values_list("account_id", flat=True).distinct(), 1000):
        lock_accounts(ids)
        note_change(ids, first_day)
