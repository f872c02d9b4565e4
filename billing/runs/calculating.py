"""The bill calculation. Runs, previews, quotes, `simulate` and the audit all use it."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from billing.access.source import AccessCharges
from billing.collections.late_charges import assess_late_charges
from billing.deposits.settling import settle_deposits
from billing.invoices.cases import Case, load_cases
from billing.runs.reconciling import due_less_billed
from billing.runs.sources import OneTimeCharges, Source, StandingCharges
from billing.usage.source import UsageCharges
from common.actors import Actor
from common.bulk import Among
from common.errors import Refusal
from common.money import format_cents
from common.periods import Period, format_day
from orders.customers.models import Account
from orders.termination.prime import fix_prime_rates
from tariffs.kinds import Total
from tariffs.models import Filing, ReferenceRate
from tariffs.pricing import percentages
from tariffs.pricing.charges import Charge
from tariffs.pricing.recurring import monthly_charges
from tariffs.pricing.surcharges import counted_surcharges

logger = logging.getLogger(__name__)

SOURCES: tuple[type[Source], ...] = (StandingCharges, OneTimeCharges, UsageCharges, AccessCharges)
Preparation = Callable[[Sequence[Account], date, Actor], dict[int, str]]
PREPARATIONS: tuple[Preparation, ...] = (fix_prime_rates, assess_late_charges, settle_deposits)


@dataclass
class Draft:
    """An account's next bill, or the reason that it cannot be worked out."""

    case: Case
    lines: list[Charge]
    held_for: str = ""

    @property
    def new_charges(self) -> int:
        return sum(line.cents for line in self.lines)

    @property
    def totals(self) -> dict[str, int]:
        totals = dict.fromkeys(Total.values, 0)
        for line in self.lines:
            totals[line.total] += line.cents
        return totals


def prepare(accounts: Sequence[Account], bill_date: date, actor: Actor) -> dict[int, str]:
    """Record what falls due with a bill: termination's prime rate, late charges and deposits.

    The accounts are locked. Returns the reason for each one that must be held.
    """
    held: dict[int, str] = {}
    for step in PREPARATIONS:
        held |= step([account for account in accounts if account.pk not in held], bill_date, actor)
    return held


class Calculation:
    """The bills of a batch of accounts, in a fixed number of queries. It writes nothing."""

    def __init__(
        self,
        account_ids: Sequence[int],
        bill_date: date,
        *,
        draft_filing: Filing | None = None,
        whole_history: bool = False,
    ) -> None:
        accounts = list(Account.objects.filter(Among("id", account_ids)))
        cases = load_cases(accounts, bill_date, draft=draft_filing, whole_history=whole_history)
        self.sources = [source(cases) for source in SOURCES] if cases else []
        self.usf_factors = ReferenceRate.history(ReferenceRate.Kind.USF)
        self.drafts = [self._draft(case) for case in cases]

    def issued(self, invoice_ids: Mapping[int, int]) -> None:
        for source in self.sources:
            source.issued(invoice_ids)

    def ordinary_month(self, case: Case, period: Period) -> list[Charge]:
        """A period's monthly charges, surcharges and taxes, at the bill date's percentages."""
        lines = [
            *monthly_charges(case.catalogue, case.holdings, period),
            *counted_surcharges(case.catalogue, case.holdings, period),
        ]
        return lines + list(self._percentages(case, lines, case.bill_date))

    def _percentages(self, case: Case, lines: list[Charge], day: date) -> Iterator[Charge]:
        edition = case.catalogue.on(day)
        return percentages.percentage_surcharges(
            edition, case.holdings, lines, day, self.usf_factors
        )

    def _taxes(self, case: Case, lines: list[Charge], day: date) -> Iterator[Charge]:
        """A bill's percentages, less any tax on its credited charges that is still to give back.

        A credit note can return only the tax that its own bill shows. That falls short when the
        bill also held corrections, or when the tax was filed afterwards.
        """
        whole = {tax.key: tax for tax in self._percentages(case, lines, day)}
        yield from whole.values()
        if day not in case.credits:
            return
        left = {tax.key: tax for tax in self._percentages(case, lines + case.credits[day], day)}
        for key, tax in (whole | left).items():
            before, after = (each[key].cents if key in each else 0 for each in (whole, left))
            returned = case.credited.get((key, day), 0)
            short = before - after - returned
            if short > 1:  # A credit that is shared over a bill can round a cent either way.
                working = (
                    f"Credit notes on the bill of {format_day(day)} lowered it by "
                    f"{format_cents(before - after)} and gave back {format_cents(returned)}: "
                    f"{format_cents(-short)}"
                )
                yield tax._replace(key=f"{key}:credited", cents=-short, working=working)

    def _draft(self, case: Case) -> Draft:
        try:
            return Draft(case, self._lines(case))
        except Refusal as refusal:
            return Draft(case, [], str(refusal))
        except Exception as error:  # One broken account must not stop the run.
            logger.exception("Could not work out the bill of account %s", case.account.number)
            return Draft(case, [], f"Unexpected {type(error).__name__}; the log has the details.")

    def _lines(self, case: Case) -> list[Charge]:
        billed = [line for lines in case.billed.values() for line in lines]
        lines = due_less_billed(
            case,
            [charge for source in self.sources for charge in source.due(case)],
            [line for line in billed if not line.key.startswith(percentages.KEY)],
        )
        bills = {**case.billed, case.bill_date: case.billed.get(case.bill_date, []) + lines}
        taxes = [
            charge
            for day, taxable in sorted(bills.items())
            for charge in self._taxes(case, taxable, day)
        ]
        return lines + due_less_billed(
            case, taxes, [line for line in billed if line.key.startswith(percentages.KEY)]
        )
