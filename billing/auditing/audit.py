"""The audit of the books. It writes nothing and takes no locks."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from functools import partial

from django.db.models import Max

from billing.auditing import calls, charges, invoices, ledger, unbilled
from billing.auditing.findings import Finding
from billing.invoices.models import Invoice
from common import clock
from common.bulk import chunked
from common.snapshots import snapshot
from orders.customers.models import Account

BATCH_SIZE = 200
OF_ACCOUNTS = (
    calls.call_measures,
    invoices.invoice_totals,
    invoices.credit_totals,
    ledger.entries_against_documents,
    ledger.receivables,
)
OF_EVERYTHING = (
    ledger.malformed_entries,
    ledger.unmatched_money,
    invoices.numbering,
    calls.file_totals,
)


def audit_books(
    *,
    account_ids: Sequence[int] | None = None,
    today: date | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> Iterator[Finding]:
    """Each batch of accounts is read as of one moment, so work in progress is never a difference.

    With `account_ids`, the checks that span accounts are left out. `today` decides which bill
    runs should have happened.
    """
    accounts, today = Account.objects.all(), today or clock.today()
    if account_ids is not None:
        accounts = accounts.filter(pk__in=account_ids)
    done, total, after = 0, accounts.count(), 0
    while True:
        with snapshot():
            batch = list(accounts.filter(pk__gt=after)[:BATCH_SIZE])
            findings = list(_audit_batch(batch, today)) if batch else []
        if not batch:
            break
        yield from _named(findings)
        done, after = done + len(batch), batch[-1].pk
        if progress:
            progress(done, max(done, total))
    if account_ids is not None:
        return
    for check in (*OF_EVERYTHING, partial(unbilled.held_calls, today)):
        with snapshot():
            findings = list(check())
        yield from _named(findings)


def _audit_batch(accounts: Sequence[Account], today: date) -> Iterator[Finding]:
    ids = [account.pk for account in accounts]
    bills = Invoice.objects.standing().filter(account__in=ids).order_by()
    last_billed = dict(bills.values_list("account").annotate(Max("bill_date")))
    yield from charges.recompute_bills(last_billed)
    yield from unbilled.missed_bills(accounts, last_billed, today)
    for check in OF_ACCOUNTS:
        yield from check(ids)


def _named(findings: Iterable[Finding]) -> Iterator[Finding]:
    for some in chunked(findings, 1000):
        accounts = Account.objects.filter(pk__in={f.account_id for f in some if f.account_id})
        numbers: dict[int | None, str] = dict(accounts.values_list("pk", "number"))
        yield from (each._replace(account=numbers.get(each.account_id, "")) for each in some)
