"""What a bill does with deposits: yearly interest, the refund for good standing, the final bill."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.db.models import F, Q

from billing.collections.disputed import load_disputes, undisputed, withheld
from billing.collections.lateness import before_the_bill
from billing.collections.restating import restate_charges
from billing.deposits.interest import (
    as_credits,
    credited_interest,
    deposit_rule,
    earned,
    load_rates,
)
from billing.deposits.models import Deposit
from billing.deposits.releasing import release
from billing.invoices.models import Invoice
from billing.ledger.models import Entry
from billing.ledger.posting import reverse
from billing.receivables.loading import load_histories
from common import audit, clock
from common.actors import Actor
from common.bulk import Among
from common.errors import Refusal
from common.periods import add_months
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.workflow.models import IN_PROGRESS, OPEN_STATES, Order
from tariffs.catalogues import load_catalogue
from tariffs.schema.rules import DepositRule

State = Deposit.State


def settle_deposits(accounts: Sequence[Account], bill_date: date, actor: Actor) -> dict[int, str]:
    """Returns the reason for each account that could not be dealt with, whose bill is held."""
    # A void or a backdated order can change a final bill, so those deposits are looked at again.
    changed = [account.pk for account in accounts if account.recheck_from]
    deposits = list(
        Deposit.objects.filter(
            Q(Among("account_id", (account.pk for account in accounts)), state=State.HELD)
            | Q(Among("account_id", changed), state=State.APPLIED),
            received_on__lte=bill_date,
        )
    )
    if not deposits:
        return {}
    tariffs = {account.pk: account.tariff_id for account in accounts}
    catalogues = {pk: load_catalogue(pk) for pk in {tariffs[each.account_id] for each in deposits}}
    held, rules = {}, {}
    for deposit in deposits:
        try:
            catalogue = catalogues[tariffs[deposit.account_id]]
            rules[deposit.account_id] = deposit_rule(catalogue, bill_date)
        except Refusal as refusal:
            held[deposit.account_id] = str(refusal)
    deposits = [deposit for deposit in deposits if deposit.account_id in rules]
    batch, credited = _Batch(deposits, rules, bill_date, actor), credited_interest(deposits)
    due: list[OneTimeCharge] = []
    recorded: list[OneTimeCharge] = []
    for deposit in deposits:
        try:
            due += batch.settle(deposit)
            recorded += credited[deposit.pk]
        except Refusal as refusal:
            held[deposit.account_id] = str(refusal)
    restate_charges(due, recorded)
    return held


class _Batch:
    def __init__(
        self, deposits: list[Deposit], rules: dict[int, DepositRule], bill_date: date, actor: Actor
    ) -> None:
        self.rules, self.bill_date, self.actor = rules, bill_date, actor
        self.rates = load_rates()
        self.spans: dict[int, list[tuple[date, date]]] = defaultdict(list)
        services = Service.objects.filter(account__in=list(rules), parent=None)
        for pk, first, last in services.values_list("account", "starts_on", "ends_on"):
            self.spans[pk].append((first, last or date.max))
        coming = Q(state__in=IN_PROGRESS, kind__in=[Order.Kind.NEW, Order.Kind.ADD]) | Q(
            state__in=OPEN_STATES, deposit_received_cents__gt=0
        )
        orders = Order.objects.filter(coming, account__in=list(rules))
        self.awaiting_service = set(orders.values_list("account", flat=True))
        applied = [deposit.pk for deposit in deposits if not deposit.is_held]
        self.shown_on_a_bill = set(
            Deposit.objects.filter(
                pk__in=applied,
                account__invoices__voided_on=None,
                account__invoices__bill_date__gte=F("released_on"),
            ).values_list("pk", flat=True)
        )
        self.good_payers = _good_payers(
            {each.account_id: months for each in deposits if (months := self._waited(each))},
            bill_date,
        )

    def _waited(self, deposit: Deposit) -> int:
        """The months after which the tariff refunds it, if it has been held for that long."""
        months = self.rules[deposit.account_id].refund_after_months or 0
        is_old = add_months(deposit.received_on, months) <= self.bill_date
        return months if deposit.is_held and is_old else 0

    def _last_day_of_service(self, deposit: Deposit) -> date | None:
        spans = self.spans[deposit.account_id]
        if deposit.pk in self.shown_on_a_bill and deposit.released_on:
            # A customer who comes back later does not reopen it.
            ends = [last for first, last in spans if first <= deposit.released_on]
            last_day = max(ends, default=date.max)
            return last_day if last_day <= deposit.released_on else deposit.held_until
        last_day = max((last for _, last in spans), default=date.max)
        is_over = last_day <= self.bill_date and deposit.account_id not in self.awaiting_service
        return last_day if is_over else None

    def settle(self, deposit: Deposit) -> list[OneTimeCharge]:
        """Gives all the interest that is due on it by now. A refusal comes before any writing."""
        rule, last_day = self.rules[deposit.account_id], self._last_day_of_service(deposit)
        is_earned_back = bool(self._waited(deposit)) and deposit.account_id in self.good_payers
        end = last_day or (self.bill_date if is_earned_back else None)
        so_far = min(self.bill_date, clock.today())
        pieces = earned(deposit, rule, self.rates, end or so_far, whole_years=end is None)
        if deposit.is_held and end:
            state, note = (
                (State.APPLIED, "Service has ended.")
                if last_day
                else (
                    State.CREDITED,
                    f"Bills were paid on time for {self._waited(deposit)} months.",
                )
            )
            release(deposit, self.actor, state=state, day=self.bill_date, held_until=end, note=note)
        elif not deposit.is_held and end is None:
            self._hold_again(deposit)
        elif deposit.held_until != end:
            deposit.held_until = end
            deposit.save(update_fields=["held_until"])
        return list(as_credits(deposit, rule, pieces, self.bill_date))

    def _hold_again(self, deposit: Deposit) -> None:
        """Its final bill was voided or never issued, and the account has service after all."""
        memo = f"{deposit} held again"
        entries = Entry.objects.filter(
            account=deposit.account_id,
            source=deposit.source,
            kind=Entry.Kind.DEPOSIT_APPLIED,
            reversal=None,
        )
        day = deposit.released_on or self.bill_date
        reverse(entries, actor=self.actor, day=day, kind=Entry.Kind.REVERSAL, memo=memo)
        deposit.state, deposit.note = State.HELD, ""
        deposit.released_on = deposit.held_until = None
        deposit.save()
        audit.record(
            self.actor, "deposit.held", memo, subject=deposit, account_id=deposit.account_id
        )


def _good_payers(months: dict[int, int], bill_date: date) -> set[int]:
    """Those who paid each bill of those months by the next, and had no payment returned."""
    if not months:
        return set()
    starts = {pk: add_months(bill_date, -count) for pk, count in months.items()}
    since = min(starts.values())
    histories = load_histories(months, since=since, as_of=clock.today())
    disputes = load_disputes(list(months), only_open=False)
    bills = Invoice.objects.standing().filter(account__in=list(months), bill_date__gte=since)
    billed = set(bills.values_list("account", "bill_date"))
    returns = Entry.objects.filter(
        account__in=list(months), kind=Entry.Kind.RETURN, posted_on__gte=since
    )
    returned = {
        pk for pk, day in returns.values_list("account", "posted_on") if pk and day >= starts[pk]
    }

    def was_paid(pk: int, billed_on: date) -> bool:
        day = add_months(billed_on, 1)
        sums = [withheld(d) for d in disputes[pk] if d.opened_on <= day <= (d.closed_on or day)]
        debts = undisputed(before_the_bill(histories[pk], day), sums)
        return (pk, billed_on) in billed and not any(debt.due_on < day for debt in debts)

    return {
        pk
        for pk, count in months.items()
        if pk not in returned and all(was_paid(pk, add_months(starts[pk], n)) for n in range(count))
    }
