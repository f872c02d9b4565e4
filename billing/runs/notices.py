"""The notices printed on a bill."""

from collections.abc import Iterator, Sequence

from billing.runs.calculating import Draft
from common.money import format_rate
from common.periods import format_day
from orders.presubscription.notices import carrier_change_notices
from tariffs.pricing.increases import increases


def notices_for(drafts: Sequence[Draft]) -> dict[int, list[str]]:
    """By account id, for a batch of bills of one date."""
    cases = [draft.case for draft in drafts]
    since = {c.account.pk: c.last_bill.bill_date if c.last_bill else None for c in cases}
    carrier_changes = carrier_change_notices(since, cases[0].bill_date)
    notices = {}
    for draft in drafts:
        pk = draft.case.account.pk
        found = [*_increases(draft), *_refusals(draft), *carrier_changes.get(pk, ())]
        notices[pk] = list(dict.fromkeys(found))
    return notices


def _increases(draft: Draft) -> Iterator[str]:
    """An increase is announced on the first bill after it is filed, and on the one it reaches."""
    case = draft.case
    period = case.periods[-1]
    if case.last_bill is None or not any(
        filing.serial > case.last_bill.filing_serial or filing.effective_on >= period.start
        for filing in case.catalogue.filings
    ):
        return
    in_use = {
        (line.item_code, line.location_id, 0)
        for line in draft.lines
        if line.filing_id and not line.key.startswith(("monthly:", "charge:"))
    }
    for held in case.holdings.subscriptions:
        locked = held.term_ends_on and held.term_ends_on >= period.last_day
        if held.last_day >= case.start and not locked:
            in_use.add((held.item_code, held.location_id, held.miles))
    for code, location_id, miles in sorted(in_use, key=str):
        for rise in increases(case.catalogue, case.holdings.buyer(location_id, miles)):
            is_news = rise.serial > case.last_bill.filing_serial
            if (
                rise.item_code == code
                and rise.element not in ("one_time", "added_later")
                and (is_news or period.start <= rise.effective_on < period.end)
            ):
                name = case.catalogue.on(rise.effective_on).item(code).name
                yield (
                    f"Rate increase: from {format_day(rise.effective_on)}, {name} costs "
                    f"{format_rate(rise.after)} {rise.element.label}, "
                    f"up from {format_rate(rise.before)}."
                )


def _refusals(draft: Draft) -> Iterator[str]:
    case = draft.case
    if not case.holdings.choices:
        return
    for code, surcharge in case.catalogue.on(case.bill_date).surcharges.items():
        choice = case.holdings.choice_on(case.bill_date, code)
        if choice and choice.kind == "refused":
            yield f"You have refused to pay the {surcharge.name}, so it is not on this bill."
