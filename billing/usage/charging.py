"""An account's usage as the lines of a bill."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from fractions import Fraction

from billing.usage.rating.subscribers import Subscriber
from billing.usage.tallies import LineTallies
from common.money import format_cents
from common.periods import Period
from tariffs.kinds import Total
from tariffs.pricing.catalogue import Catalogue, remembered
from tariffs.pricing.charges import Charge
from tariffs.rating.plans import with_included
from tariffs.rating.sharing import Share, share_periods
from tariffs.rating.totals import format_exact, line_subtotals
from tariffs.schema.items import ItemSpec

KEY = "usage:"
GONE = "No calls are now due"


def usage_charges(
    subscriber: Subscriber, periods: Mapping[Period, LineTallies], billed: Sequence[Charge] = ()
) -> Iterator[Charge]:
    """All that is due. What was `billed` only decides which lines take the odd cents."""
    subtotals = [_subtotals(subscriber, *each, billed) for each in periods.items()]
    shared = share_periods([[share for _, share in each] for each in subtotals])
    for period, amounts in zip(subtotals, shared, strict=True):
        for (charge, (dollars, _, _)), cents in zip(period, amounts, strict=True):
            working = charge.working
            if dollars.numerator * 100 != cents * dollars.denominator:
                working += f", or {format_cents(cents)} once the total is rounded"
            if cents or charge.working != GONE:
                yield charge.costing(cents, working)


def _subtotals(
    subscriber: Subscriber, period: Period, lines: LineTallies, billed: Sequence[Charge]
) -> list[tuple[Charge, Share]]:
    history = defaultdict(list)
    for line in billed:
        if line.period == period.start and line.key.startswith(KEY):
            history[line.key].append(line)
    due = {charge.key: (charge, dollars) for charge, dollars in _exact(subscriber, period, lines)}
    for key in history.keys() - due.keys():
        due[key] = (history[key][0]._replace(working=GONE), Fraction())
    subtotals = []
    for key in sorted(due, key=lambda key: (due[key][0].number, key)):
        charge, dollars = due[key]
        earlier = history.get(key)
        unchanged = bool(earlier and earlier[-1].working.startswith(charge.working))
        cents = sum(line.cents for line in earlier) if earlier else None
        subtotals.append((charge, Share(dollars, cents, unchanged)))
    return subtotals


@remembered
def _items(catalogue: Catalogue, day: date, codes: tuple[str, ...]) -> list[ItemSpec]:
    return list({item.code: item for item in with_included(catalogue.on(day), codes)}.values())


def _exact(
    subscriber: Subscriber, period: Period, lines: LineTallies
) -> Iterator[tuple[Charge, Fraction]]:
    holdings, last_day = subscriber.holdings, period.last_day
    edition = subscriber.catalogue.on(last_day)
    buyers = {pk: holdings.buyer(pk) for pk in holdings.places}
    lineages, codes = defaultdict(list), defaultdict(list)
    for held in holdings.subscriptions:
        if max(held.first_day, period.start) <= min(held.last_day, last_day):
            line_id = subscriber.original(held.parent_id or held.id)
            codes[line_id].append(held.item_code)
            if held.parent_id is None:
                lineages[line_id].append(held)
    for line_id, tallies in lines.items():
        lineage = lineages[line_id] or [subscriber.services[line_id]]
        line = lineage[-1]
        items = _items(subscriber.catalogue, last_day, tuple(codes[line_id]))
        buyer = buyers[line.location_id]
        days = max(period.start, lineage[0].first_day), min(last_day, line.last_day)
        subtotals = line_subtotals(
            list(tallies.values()), items, edition, holdings, buyer, last_day
        )
        for (code, jurisdiction), subtotal in subtotals.items():
            ratings = [tally.rating for tally in subtotal.tallies]
            rating = ratings[-1]
            usual = jurisdiction == edition.item(code).jurisdiction
            charge = Charge(
                key=f"{KEY}{line_id}:{code}:{jurisdiction}",
                period=period.start,
                total=Total.USAGE,
                item_code=code,
                description=rating.description
                if usual
                else f"{rating.description}, {jurisdiction}",
                cents=0,
                section="; ".join(dict.fromkeys(each.section for each in ratings))[:120],
                working=f"{subtotal.working} = {format_exact(subtotal.dollars)}",
                basket=rating.basket,
                jurisdiction=jurisdiction,
                first_day=days[0],
                last_day=days[1],
                quantity=sum(tally.calls for tally in subtotal.tallies),
                filing_id=rating.filing_id,
                location_id=line.location_id,
                service_id=line.id,
                number=line.number,
                tax_included=rating.tax_included,
            )
            yield charge, subtotal.dollars
