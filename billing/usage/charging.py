"""An account's usage for one period, as the lines of a bill."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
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
from tariffs.rating.sharing import Share, reshare_cents
from tariffs.rating.totals import format_exact, line_subtotals
from tariffs.schema.items import ItemSpec

KEY = "usage:"


def period_charges(
    subscriber: Subscriber, period: Period, lines: LineTallies, billed: Sequence[Charge] = ()
) -> Iterator[Charge]:
    """All that is due. What was `billed` only decides which lines take the odd cents."""
    history = defaultdict(list)
    for line in billed:
        if line.period == period.start and line.key.startswith(KEY):
            history[line.key].append(line)
    due = {charge.key: (charge, dollars) for charge, dollars in _exact(subscriber, period, lines)}
    gone = history.keys() - due.keys()
    for key in gone:
        due[key] = (history[key][0]._replace(working="No calls are now due"), Fraction())
    keys, shares = sorted(due, key=lambda key: (due[key][0].number, key)), []
    for key in keys:
        charge, dollars = due[key]
        earlier = history.get(key)
        unchanged = bool(earlier and earlier[-1].working.startswith(charge.working))
        cents = sum(line.cents for line in earlier) if earlier else None
        shares.append(Share(dollars, cents, unchanged))
    for key, cents in zip(keys, reshare_cents(shares), strict=True):
        charge, dollars = due[key]
        working = charge.working
        if dollars.numerator * 100 != cents * dollars.denominator:
            working += f", or {format_cents(cents)} once the period's total is rounded"
        if cents or key not in gone:
            yield charge.costing(cents, working)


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
