"""What is owed on a day, by how long it is past due."""

from bisect import bisect_left
from collections.abc import Iterator

from billing.ledger.balances import net_debit
from billing.ledger.models import Book
from billing.receivables.loading import load_positions
from billing.receivables.positions import Position
from billing.reports.tables import Report, Row, Scope
from common.bulk import chunked
from orders.customers.models import Account

ACCOUNTS_AT_ONCE = 1000
LAST_DAYS = (0, 30, 60, 90)
AGES = ("Not past due", "1–30 days", "31–60 days", "61–90 days", "Over 90 days")


def open_positions(scope: Scope) -> Iterator[dict[int, Position]]:
    """In batches, the accounts that have a balance at the end of the last day."""
    nets = scope.entries().values("account").annotate(net=net_debit(Book.RECEIVABLE))
    ids = list(nets.exclude(net=0).values_list("account", flat=True))
    for some in chunked(ids, ACCOUNTS_AT_ONCE):
        yield load_positions(some, scope.last_day)


def ageing(scope: Scope) -> Report:
    rows = []
    for positions in open_positions(scope):
        accounts = Account.objects.filter(pk__in=list(positions))
        for pk, number, name in accounts.values_list("pk", "number", "name"):
            position, by_age = positions[pk], [0] * len(AGES)
            for debt in position.debts:
                by_age[bisect_left(LAST_DAYS, (scope.last_day - debt.due_on).days)] += debt.cents
            rows.append(Row([number, name], [*by_age, -position.credit, position.balance], pk))
    rows.sort(key=lambda row: (-sum(row.cents[1 : len(AGES)]), -row.cents[-1]))
    report = Report(["Account", "Name"], [*AGES, "In credit", "Balance"], rows, "Owed, by age")
    report.bars = list(report.totals.items())[: len(AGES)]
    report.notes = ["Days count from each bill’s due date. Those most in arrears come first."]
    return report
