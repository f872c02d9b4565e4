"""What is past due, and which part of it can get service cut."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass
from datetime import date, timedelta

from billing.collections.disputed import load_disputes, undisputed, withheld
from billing.collections.models import Scope
from billing.invoices.models import Invoice
from billing.receivables.loading import load_positions
from billing.receivables.positions import Debt
from common import clock
from orders.customers.models import Account
from tariffs.kinds import Basket
from tariffs.schema.rules import CollectionsRule

# A bill that is due on its own date still gets time in the mail.
GRACE = timedelta(days=5)
YOUNGEST_BILL = timedelta(days=20)


@dataclass(frozen=True)
class Arrears:
    day: date
    debts: tuple[Debt, ...]
    """Of bills that were sent and are past their grace, without the sums in dispute."""
    disputed: int

    @property
    def cents(self) -> int:
        return sum(debt.cents for debt in self.debts)

    def demandable(self, rule: CollectionsRule, scope: str) -> list[tuple[Debt, int]]:
        """Each bill for which the tariff lets that service be cut, with the cents that count."""
        if scope == Scope.TOLL and rule.toll_notice_days is None:
            return []
        old_enough = self.day - timedelta(days=rule.overdue_days if scope == Scope.SERVICE else 0)
        return [
            (debt, cents)
            for debt in self.debts
            if debt.due_on < old_enough and (cents := debt.unpaid_in(baskets_of(rule, scope)))
        ]


def baskets_of(rule: CollectionsRule, scope: str) -> Collection[str]:
    if scope == Scope.TOLL:
        return {Basket.TOLL}
    return set(rule.baskets) - {Basket.EMERGENCY}


def load_arrears(account_ids: Iterable[int]) -> dict[int, Arrears]:
    today, positions = clock.today(), load_positions(account_ids)
    ids = list(positions)
    disputes = load_disputes(ids, only_open=True)
    unsent = Invoice.objects.standing().filter(account__in=ids, released_at=None)
    unsent_ids = set(unsent.values_list("pk", flat=True))
    return {
        pk: Arrears(
            today,
            tuple(
                debt
                for debt in undisputed(position, map(withheld, disputes[pk]))
                if today >= max(debt.due_on + GRACE, debt.dated + YOUNGEST_BILL)
                and debt.invoice_id not in unsent_ids
            ),
            sum(dispute.cents for dispute in disputes[pk]),
        )
        for pk, position in positions.items()
    }


def arrears_of(account: Account) -> Arrears:
    return load_arrears([account.pk])[account.pk]
