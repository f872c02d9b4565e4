"""How much security may be asked for, and asking for it on an order."""

from typing import NamedTuple

from django.db import transaction
from django.db.models import Sum

from billing.deposits.interest import deposit_rule
from billing.deposits.models import Deposit
from billing.quotes import quote_order
from billing.runs.calculating import Calculation
from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from common.periods import DAY, Period, next_bill_date
from orders.customers.models import Account, Customer
from orders.workflow.amending import require_security
from orders.workflow.drafting import lock_order, require_staff
from orders.workflow.models import OPEN_STATES, Order
from tariffs.kinds import Total

SUGGESTED_MONTHS: dict[str, int] = {
    Customer.Credit.GOOD: 0,
    Customer.Credit.UNKNOWN: 1,
    Customer.Credit.DOUBTFUL: 2,
}


class Terms(NamedTuple):
    """In cents. `cap` is None where the tariff sets no limit."""

    recurring: int
    estimated_bill: int
    cap: int | None
    cap_working: str
    committed: int
    """Held already, or required by other open orders."""
    suggested: int
    advance_cap: int

    @property
    def room(self) -> int | None:
        return None if self.cap is None else max(0, self.cap - self.committed)

    def check(self, cents: int) -> None:
        if self.room is not None and cents > self.room:
            taken = format_cents(self.committed)
            counted = f" {taken} is already held or required." if self.committed else ""
            raise Refusal(
                f"The deposit can be at most {format_cents(self.room)}. {self.cap_working}{counted}"
            )


def held_cents(account: Account) -> int:
    held = account.deposits.filter(state=Deposit.State.HELD)
    return int(held.aggregate(sum=Sum("cents", default=0))["sum"])


def deposit_terms(
    *, actor: Actor, account: Account, order: Order | None = None, usage_cents: int = 0
) -> Terms:
    """With the order carried out, if one is given. `usage_cents` estimates a month's calls."""
    today, catalogue = clock.today(), account.catalogue()
    rule = deposit_rule(catalogue, today)
    period = Period.containing(next_bill_date(today + DAY, account.bill_day), account.bill_day)
    calculation = Calculation([account.pk], period.start)
    month = calculation.ordinary_month(calculation.drafts[0].case, period)
    recurring = sum(line.cents for line in month if line.total == Total.RECURRING)
    past = list(account.invoices.standing().values_list("usage", flat=True)[:12])
    usage_cents = usage_cents or max(0, sum(past)) // max(1, len(past))
    estimated = sum(line.cents for line in month) + usage_cents
    committed, advance_cap = held_cents(account), 0
    for other in account.orders.filter(state__in=OPEN_STATES):
        if other == order:
            committed -= other.deposit_received_cents
        else:
            committed += max(0, other.deposit_required_cents - other.deposit_received_cents)
    if order:
        # Special construction asks for its own advance payment, which may stand.
        advance_cap = order.advance_required_cents
        quote, ordering = quote_order(actor=actor, order=order), catalogue.on(today).rules.ordering
        recurring += quote.monthly_cents
        estimated += quote.monthly_total_cents
        if ordering and ordering.first_bill_in_advance and order.kind == Order.Kind.NEW:
            first_period = quote.one_time_cents + quote.monthly_total_cents
            advance_cap = max(advance_cap, first_period + usage_cents)
    cap, working = None, f"The tariff sets no limit ({rule.section})."
    if rule.cap != "none":
        base, name = (
            (recurring, "a month’s recurring charges")
            if rule.cap == "recurring"
            else (estimated, "a month’s estimated bill")
        )
        cap = base * rule.cap_months
        working = (
            f"The tariff’s limit is {rule.cap_months} × {format_cents(base)}, "
            f"{name} ({rule.section})."
        )
    wanted = estimated * SUGGESTED_MONTHS[account.customer.credit_standing]
    suggested = max(0, (wanted if cap is None else min(wanted, cap)) - committed)
    return Terms(recurring, estimated, cap, working, committed, suggested, advance_cap)


@transaction.atomic
def require_deposit(
    *, actor: Actor, order: Order, deposit_cents: int, advance_cents: int = 0, usage_cents: int = 0
) -> Order:
    """Make an order's acceptance wait on a deposit and an advance payment. Zero lifts either."""
    require_staff(actor, "set a deposit")
    if min(deposit_cents, advance_cents, usage_cents) < 0:
        raise Refusal("An amount cannot be negative.")
    lock_order(order)
    if deposit_cents or advance_cents:
        terms = deposit_terms(
            actor=actor, account=order.account, order=order, usage_cents=usage_cents
        )
        terms.check(deposit_cents)
        if advance_cents and not terms.advance_cap:
            raise Refusal("The tariff allows no advance payment on this order.")
        if advance_cents > terms.advance_cap:
            raise Refusal(f"The advance payment can be at most {format_cents(terms.advance_cap)}.")
    return require_security(
        actor=actor, order=order, deposit_cents=deposit_cents, advance_cents=advance_cents
    )
