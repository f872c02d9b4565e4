"""Billing one batch of a run's accounts. Doing it twice, or twice at once, bills each once."""

from collections.abc import Sequence
from contextlib import nullcontext
from datetime import date

from django.db import transaction

from billing.invoices.models import Invoice
from billing.runs.calculating import Calculation, prepare
from billing.runs.issuing import issue
from billing.runs.models import BillRun, RunAccount
from common.actors import Actor
from common.bulk import Among, collection_paused
from common.database import insert_rows, rehearsal
from common.periods import format_day
from orders.customers.changes import lock_accounts
from orders.customers.models import Account

State = RunAccount.State
COLUMNS = (
    "run_id",
    "account_id",
    "state",
    "reason",
    "invoice_id",
    "new_charges",
    "last_new_charges",
)


@collection_paused()
@transaction.atomic
def bill_batch(run: BillRun, account_ids: Sequence[int]) -> None:
    accounts = lock_accounts(account_ids)
    waiting = run.accounts.filter(Among("account_id", account_ids), state=State.WAITING)
    waiting_ids = set(waiting.values_list("account_id", flat=True))
    accounts = [account for account in accounts if account.pk in waiting_ids]
    if not accounts:
        return
    with rehearsal() if run.is_preview else nullcontext():
        outcomes = _bill(run, accounts)
    # Rewriting the rows is much quicker than an UPDATE with a different value for each.
    run.accounts.filter(Among("account_id", outcomes)).delete()
    insert_rows(RunAccount, COLUMNS, ((run.pk, pk, *outcome) for pk, outcome in outcomes.items()))


Outcome = tuple[str, str, int | None, int, int | None]


def _bill(run: BillRun, accounts: Sequence[Account]) -> dict[int, Outcome]:
    actor = Actor.system(run.started_by)
    outcomes = _already_billed(accounts, run.bill_date)
    accounts = [account for account in accounts if account.pk not in outcomes]
    for pk, reason in prepare(accounts, run.bill_date, actor).items():
        outcomes[pk] = (State.HELD, reason, None, 0, None)
    calculation = Calculation([a.pk for a in accounts if a.pk not in outcomes], run.bill_date)
    invoices = {}
    if not run.is_preview:
        invoices = issue([draft for draft in calculation.drafts if not draft.held_for], actor)
        calculation.issued({pk: invoice.pk for pk, invoice in invoices.items()})
    for draft in calculation.drafts:
        invoice, last_bill = invoices.get(draft.case.account.pk), draft.case.last_bill
        state = State.BILLED if invoice else State.PREVIEWED if draft.lines else State.NOTHING_DUE
        outcomes[draft.case.account.pk] = (
            State.HELD if draft.held_for else state,
            draft.held_for,
            invoice.pk if invoice else None,
            draft.new_charges,
            last_bill.new_charges if last_bill else None,
        )
    return outcomes


def _already_billed(accounts: Sequence[Account], bill_date: date) -> dict[int, Outcome]:
    outcomes: dict[int, Outcome] = {}
    later = Invoice.objects.standing().filter(
        Among("account_id", (account.pk for account in accounts)), bill_date__gte=bill_date
    )
    for invoice in later.order_by("-bill_date").defer("copy"):
        if invoice.bill_date == bill_date:
            outcomes[invoice.account_id] = (State.BILLED, "", invoice.pk, invoice.new_charges, None)
        else:
            reason = f"Its bill of {format_day(invoice.bill_date)} covers this period."
            outcomes[invoice.account_id] = (State.NOTHING_DUE, reason, None, 0, None)
    return outcomes
