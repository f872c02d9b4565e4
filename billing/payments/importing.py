"""Importing a file of payments. Every row gets an outcome, and none is posted twice."""

from collections.abc import Iterable
from datetime import timedelta
from itertools import islice

from django.db import transaction
from django.db.models import Count, Sum

from billing.bank.bai2 import is_bai2, read_bai2
from billing.bank.models import DebitFile
from billing.payments.matching import Matcher
from billing.payments.models import ImportRow, Payment, PaymentImport
from billing.payments.receiving import check_payment, post_payment
from billing.payments.remittances import Passed, Remittance, read_remittances
from billing.payments.repeats import find_repeats
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.models import Counter
from common.periods import format_day
from common.tables.unpacking import Stream
from orders.customers.changes import lock_accounts

Outcome = ImportRow.Outcome
MOST_ROWS = 20_000
OLDEST = timedelta(days=5 * 365)


def import_payments(*, actor: Actor, stream: Stream, name: str) -> PaymentImport:
    """Read CSV, Excel or BAI2. A file that cannot be read to its end posts nothing."""
    actor.require(Permission.KEEP_BOOKS)
    is_bank_file = is_bai2(stream, name)
    read = read_bai2 if is_bank_file else read_remittances
    rows = [_checked(row) for row in islice(read(stream, name), MOST_ROWS + 1)]
    if len(rows) > MOST_ROWS:
        raise Refusal(f"{name} has more than {MOST_ROWS:,} rows. Split it.")
    if not rows:
        raise Refusal(f"{name} has no payments in it.")
    with transaction.atomic():
        Counter.take("payment-import")  # Its lock lets one import see all of the one before.
        file = PaymentImport.objects.create(
            name=name[-255:],
            format=PaymentImport.Format.BAI2 if is_bank_file else PaymentImport.Format.TABLE,
            imported_by=actor.name,
        )
        outcomes = _post(file, [row for row in rows if isinstance(row, Remittance)], actor)
        outcomes += [
            ImportRow(line=row.line, outcome=row.outcome, cents=row.cents, reason=row.reason)
            for row in rows
            if isinstance(row, Passed)
        ]
        for outcome in outcomes:
            outcome.file = file
        ImportRow.objects.bulk_create(outcomes)
        audit.record(actor, "payments.imported", f"{file}: {describe(file)}", subject=file)
    return file


def totals(file: PaymentImport) -> dict[str, tuple[int, int]]:
    """The count and cents of each outcome."""
    rows = file.rows.order_by().values_list("outcome").annotate(Count("id"), sum=Sum("cents"))
    found = {outcome: (count, int(cents or 0)) for outcome, count, cents in rows}
    return {outcome: found.get(outcome, (0, 0)) for outcome in Outcome.values}


def describe(file: PaymentImport) -> str:
    return ", ".join(f"{count:,} {name}" for name, (count, _) in totals(file).items() if count)


def _checked(row: Remittance | Passed) -> Remittance | Passed:
    if isinstance(row, Passed):
        return row
    try:
        check_payment(row.cents, row.received_on)
        if row.received_on < clock.today() - OLDEST:
            raise Refusal(f"{format_day(row.received_on)} is more than five years ago.")
        if len(row.reference) > 120:
            raise Refusal("The reference is longer than 120 characters.")
    except Refusal as refusal:
        return Passed(row.line, Outcome.REJECTED, str(refusal))
    return row


def _post(file: PaymentImport, rows: list[Remittance], actor: Actor) -> list[ImportRow]:
    matcher = Matcher(rows)
    matches = {row.line: matcher.account_for(row) for row in rows}
    account_ids = {line: account_id for line, (account_id, _) in matches.items()}
    accounts = {each.pk: each for each in lock_accounts(set(filter(None, account_ids.values())))}
    certain, possible = find_repeats(rows, account_ids, file.format)
    own_debits = _own_debits(row for row in rows if not account_ids[row.line])
    outcomes = []
    for row in rows:
        account_id, reason = matches[row.line]
        payment = certain.get(row.line)
        if payment:
            outcome, reason = Outcome.DUPLICATE, "It was recorded before."
        elif row.line in own_debits:
            outcome = Outcome.SKIPPED
            reason = f"It settles {own_debits[row.line]}, whose debits are posted one by one."
        else:
            if twin := possible.get(row.line):
                account_id = None
                reason = (
                    f"It may repeat the payment of {format_day(twin.received_on)} on account "
                    f"{accounts[twin.account_id or 0].number}. Cancel it if so, or else match it."
                )
            payment = Payment.objects.create(
                account=accounts[account_id] if account_id else None,
                state=Payment.State.POSTED if account_id else Payment.State.UNMATCHED,
                received_on=row.received_on,
                cents=row.cents,
                method=row.method,
                reference=row.reference,
                payer=row.payer[:200],
                remittance=row.description[:1000],
                reason=reason,
            )
            post_payment(payment, actor)
            outcome = Outcome.POSTED if account_id else Outcome.UNMATCHED
        outcomes.append(
            ImportRow(
                line=row.line,
                outcome=outcome,
                cents=row.cents,
                payment=payment,
                reason=reason,
                fingerprint=row.fingerprint,
            )
        )
    return outcomes


def _own_debits(rows: Iterable[Remittance]) -> dict[int, DebitFile]:
    """By line, the ACH credits that are the bank paying in one of our debit files."""
    credits = [row for row in rows if row.method == Payment.Method.ACH]
    if not credits:
        return {}
    since = min(row.received_on for row in credits) - timedelta(days=5)
    files = DebitFile.objects.filter(withdrawn_on=None, last_debit_on__gte=since).defer("content")
    totals = [(file, *total) for file in files for total in file.settlement_totals()]
    found = {}
    for row in credits:
        for total in totals:
            file, day, cents = total
            if cents == row.cents and 0 <= (row.received_on - day).days <= 5:
                found[row.line] = file
                totals.remove(total)
                break
    return found
