"""Published tariffs and their prices, which are public."""

from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from common import clock
from orders.customers.offering import served_exchanges
from portal.api.kit.fields import Day, Exact, Flag, Many, Text
from portal.api.kit.routes import Routes
from portal.api.kit.shapes import computed, optional, shows
from portal.pages.access import public
from tariffs.catalogues import load_catalogue
from tariffs.filings import wording
from tariffs.kinds import Element
from tariffs.models import Exchange, Tariff
from tariffs.schema.items import ItemSpec, RateSpec

TARIFF = shows("Tariff", Tariff, "code name state commission", company=Text(source="company.name"))
EXCHANGE = shows("Exchange", Exchange, "id name state lata")
RATE = shows(
    "Rate",
    RateSpec,
    "element section",
    amount=Exact(allow_null=True, help_text="Null where the tariff gives no price."),
    is_icb=Flag(source="icb", help_text="Priced by contract."),
    conditions=Text(help_text="Whom and where this rate is for, if not everybody."),
)
ITEM = shows(
    "Item",
    ItemSpec,
    "code name kind group section description minimum_quantity maximum_quantity",
    is_orderable=computed(Flag(), lambda item: item["orderable"] and not item["withdrawn"]),
    classes=Many(Text(), help_text="Who may have it. Empty for every class."),
    needs=Many(Text(), help_text="It takes one of these items."),
    excludes=Many(Text()),
    includes=Many(Text()),
    parts=shows("Part", item_code=Text(source="item"), quantity=Exact(0), per_mile=Flag())(
        many=True
    ),
    rates=RATE(many=True),
)
SURCHARGE = shows(
    "Surcharge", code=Text(), name=Text(), section=Text(), place=Text(), charge=Text()
)
PRICE_LIST = shows(
    "PriceList", effective_on=Day(), items=ITEM(many=True), surcharges=SURCHARGE(many=True)
)


def published() -> QuerySet[Tariff]:
    return Tariff.objects.filter(filings__serial=1).select_related("company")


def tariff(code: str) -> Tariff:
    return get_object_or_404(published(), code=code)


def price_list(code: str, on: date | None = None) -> dict[str, Any]:
    edition = load_catalogue(tariff(code).pk).on(on or clock.today())

    def rates(item: ItemSpec) -> list[dict[str, Any]]:
        specs = [r.spec for each in Element for r in edition.rates.get((item.code, each), ())]
        places = edition.service.territories
        return [dict(spec, conditions=wording.conditions_of(spec, places)) for spec in specs]

    return {
        "effective_on": edition.effective_on,
        "items": [dict(item, rates=rates(item)) for item in edition.items.values()],
        "surcharges": [
            dict(each, place=wording.place_of(each), charge=wording.charge_of(each))
            for each in edition.surcharges.values()
            if not each.needs_rate
        ],
    }


routes = Routes("Tariffs", "tariffs/")
routes.page("", "list_tariffs", public, published, TARIFF)
routes.get("<slug:code>/", "get_tariff", public, tariff, TARIFF)
routes.get(
    "<slug:code>/prices/",
    "get_price_list",
    public,
    price_list,
    PRICE_LIST,
    asks={"on": optional(Day(help_text="Today unless given."))},
)
routes.page(
    "<slug:code>/exchanges/",
    "list_exchanges",
    public,
    lambda code: served_exchanges(tariff(code)),
    EXCHANGE,
)
