"""A case's whole record, as a regulator would ask for it."""

from typing import Any

from billing.collections.cases import events_of
from billing.collections.models import CollectionCase
from billing.ledger.models import Book
from common import clock
from common.pdf import data_uri, render_pdf
from common.periods import add_months


def record_of(case: CollectionCase) -> dict[str, Any]:
    events = [(event, event.summary.removeprefix(f"{case}: ")) for event in events_of(case)]
    return {"case": case, "account": case.account, "events": events, "notices": case.notices.all()}


def record_pdf(case: CollectionCase) -> bytes:
    account, last_day = case.account, case.closed_on or clock.today()
    first_day = add_months(case.opened_on, -2).replace(day=1)
    # A bill has an entry for each book that it touches.
    documents: dict[tuple[Any, ...], int] = {}
    for entry in account.entries.filter(posted_on__lte=last_day).order_by("posted_on", "pk"):
        key = (entry.posted_on, entry.memo, entry.source)
        documents[key] = documents.get(key, 0) + entry.effect_on(Book.RECEIVABLE)
    balance, ledger = 0, []
    for (day, memo, _), cents in documents.items():
        balance += cents
        if cents and day >= first_day:
            ledger.append((day, memo, cents, balance))
    company = account.tariff.company
    disputes = account.disputes.filter(opened_on__lte=last_day).exclude(closed_on__lt=first_day)
    context = {
        **record_of(case),
        "title": "Collection record",
        "company": company,
        "logo": data_uri(company.logo),
        "today": clock.today(),
        "ledger": ledger,
        "disputes": disputes.select_related("invoice").order_by("pk"),
    }
    return render_pdf("collections/record_pdf.html", context)
