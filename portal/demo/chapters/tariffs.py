"""Reference rates, illustrative surcharges, a price rise, a trial and a draft filing."""

from datetime import date
from decimal import Decimal
from functools import partial
from typing import Any

from common import clock
from common.periods import add_months
from orders.workflow.drafting import add_item, start_order
from orders.workflow.models import Order
from orders.workflow.states import see_through
from portal.demo.cast import TOWNS
from portal.demo.timeline import MONTHS, Story
from tariffs.catalogues import load_catalogue
from tariffs.filings import drafting
from tariffs.filings.publishing import publish_filing
from tariffs.models import Filing, Promotion, ReferenceRate, Tariff
from tariffs.reference.records import save_record
from tariffs.schema.surcharges import SurchargeSpec

ILLUSTRATIVE = "Illustrative, for the demo. Not a filed or published figure."
_FEDERAL: dict[str, dict[str, Any]] = {
    "eucl": {"amount": "6.50", "multi_line_amount": "9.20"},
    "usf": {"factor": "usf", "round_down": True},
    "federal-excise": {"percent": "3"},
}
# By tariff and surcharge. The others stay unset, to show how that is reported.
SURCHARGES: dict[str, dict[str, dict[str, Any]]] = {
    "citynet-wv": {**_FEDERAL, "relay": {"amount": "0.10"}, "e911": {"withdrawn": True}},
    "citynet-oh": {**_FEDERAL, "e911": {"amount": "0.40"}},
    "hardy-wv": {"e911": {"amount": "3.00"}},
}
COUNTY_911_FEES = {"Bridgeport": "2.00", "Morgantown": "1.50", "Charleston": "4.00"}


def plan(story: Story) -> None:
    story.on(story.start, partial(_enter_reference_rates, story))
    story.on(story.start, partial(_file_surcharges, story))
    story.on(story.days_ago(25), partial(_offer_a_trial, story))
    story.on(story.month(MONTHS - 2, 12), partial(_raise_a_price, story))
    story.on(story.today, partial(_draft_the_next_filing, story))


def _enter_reference_rates(story: Story) -> None:
    year = date(story.start.year - 1, 1, 1)
    quarters = [
        day for n in range(16) if (day := add_months(year, 3 * n)) <= story.month(MONTHS + 6)
    ]
    rates = [("prime", year, "7"), ("deposit_interest", year, "3")]
    for kind, day, percent in rates + [("usf", quarter, "36") for quarter in quarters[3:]]:
        if not ReferenceRate.objects.filter(kind=kind, effective_on=day).exists():
            rate = ReferenceRate(
                kind=kind, effective_on=day, percent=Decimal(percent), source=ILLUSTRATIVE
            )
            save_record(record=rate, actor=story.actor)


def _file_surcharges(story: Story) -> None:
    for code, amounts in SURCHARGES.items():
        filing = _draft(story, code, story.start, "Illustrative surcharges")
        filed = load_catalogue(filing.tariff_id).on(story.start).surcharges
        specs = [_illustrative(filed[name], **terms) for name, terms in amounts.items()]
        if code == "citynet-wv":
            specs += [_county_fee(filed["e911"], *fee) for fee in COUNTY_911_FEES.items()]
        for spec in specs:
            drafting.put_surcharge(filing=filing, spec=spec, actor=story.actor)
        publish_filing(filing=filing, actor=story.actor)


def _county_fee(general: SurchargeSpec, town: str, amount: str) -> SurchargeSpec:
    county = TOWNS[town].county
    place = {"level": "county", "state": TOWNS[town].state, "county": county}
    named = {"code": f"e911-{county.lower()}", "name": f"{county} County 911 fee"}
    return _illustrative(general, amount=amount, **place, **named)


def _illustrative(filed: SurchargeSpec, **terms: Any) -> SurchargeSpec:
    values = filed.model_dump() | terms | {"note": ILLUSTRATIVE}
    return SurchargeSpec.model_validate(values | {"name": f"{values['name']} (illustrative)"})


def _offer_a_trial(story: Story) -> None:
    trial = Promotion(
        tariff=Tariff.objects.get(code="citynet-wv"),
        name="Call Waiting free for 60 days (made up)",
        item_code="call-waiting",
        offered_from=clock.today(),
        offered_until=story.month(MONTHS + 6),
        days=60,
    )
    actor, line = story.actor, story.line("lawyers")
    save_record(record=trial, actor=actor)
    order = start_order(
        actor=actor, account=line.account, kind=Order.Kind.ADD, effective_on=clock.today()
    )
    add_item(actor=actor, order=order, item_code=trial.item_code, on=line, promotion=trial)
    see_through(actor=actor, order=order, authorised_by="Made-up owner")


def _raise_a_price(story: Story) -> None:
    filing = _draft(story, "citynet-wv", story.month(MONTHS), "Illustrative price rise")
    _reprice(story, filing, {"call-waiting": "5.50"})
    publish_filing(filing=filing, actor=story.actor)


def _draft_the_next_filing(story: Story) -> None:
    filing = _draft(story, "citynet-wv", story.month(MONTHS + 2), "Illustrative rate review")
    _reprice(story, filing, {"line-flat": "33.75", "three-way": "2.50"})


def _draft(story: Story, code: str, effective_on: date, case_number: str) -> Filing:
    return drafting.draft_filing(
        tariff=Tariff.objects.get(code=code),
        effective_on=effective_on,
        case_number=case_number,
        note=ILLUSTRATIVE,
        actor=story.actor,
    )


def _reprice(story: Story, filing: Filing, prices: dict[str, str]) -> None:
    for code, amount in prices.items():
        drafting.set_rate(filing=filing, item_code=code, amount=Decimal(amount), actor=story.actor)
