"""Working issued bills out again from services, calls and filings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date

from billing.auditing.findings import Check, Finding
from billing.invoices.cases import Case
from billing.runs.calculating import Calculation, Draft
from common.money import format_cents
from common.periods import format_day


def recompute_bills(last_billed: Mapping[int, date]) -> Iterator[Finding]:
    """As of an account's last bill, all that was ever due less all that was billed is nothing."""
    by_date = defaultdict(list)
    for account_id, day in last_billed.items():
        by_date[day].append(account_id)
    for day, account_ids in sorted(by_date.items()):
        for draft in Calculation(account_ids, day, whole_history=True).drafts:
            yield from _differences(draft)
            yield from _older_than_history(draft.case)


def _differences(draft: Draft) -> Iterator[Finding]:
    account_id, changed_from = draft.case.account.pk, _changed_from(draft.case)
    if draft.held_for:
        text = f"Its bills cannot be worked out again. {draft.held_for}"
        yield Finding(Check.CHARGES, text, account_id)
    for line in draft.lines:
        if not line.cents:
            continue
        is_pending = line.period >= changed_from
        what = f"{line.description} {line.number}".strip()
        text = (
            f"{what}, period of {format_day(line.period)}: {format_cents(abs(line.cents))} too "
            f"{'little' if line.cents > 0 else 'much'} was billed ({line.working}). "
        )
        text += "The next bill corrects it." if is_pending else "No recorded change explains it."
        yield Finding(Check.CHARGES, text, account_id, is_pending)


def _changed_from(case: Case) -> date:
    """The first period that a change since the last bill reaches."""
    assert case.last_bill
    filed = case.catalogue.earliest_change_after(case.last_bill.filing_serial)
    days = filter(None, (case.account.recheck_from, filed))
    return min(map(case.period_of, days), default=date.max)


def _older_than_history(case: Case) -> Iterator[Finding]:
    """No calculation looks at days before the account's history starts."""
    for held in case.holdings.subscriptions:
        if held.first_day < case.start and held.first_day <= held.last_day:
            what = f"{held.item_code} {held.number}".strip()
            text = (
                f"{what} has been in service since {format_day(held.first_day)}, "
                f"but no bill looks further back than {format_day(case.start)}."
            )
            yield Finding(Check.UNBILLED, text, case.account.pk)
