"""The demo's exchanges and customers. All are made up, and use numbers reserved for fiction."""

from typing import NamedTuple

from common import clock
from orders.customers.accounts import add_location, open_account
from orders.customers.models import Account, Customer
from orders.workflow.drafting import add_item, start_order
from orders.workflow.models import Order
from orders.workflow.states import see_through
from portal.demo.timeline import Story
from tariffs.models import Company, Exchange, Tariff


class Town(NamedTuple):
    state: str
    lata: int
    county: str
    zip_code: str
    prefixes: tuple[str, ...]
    local_to: tuple[str, ...] = ()


TOWNS = {
    "Bridgeport": Town("WV", 256, "Harrison", "26330", ("304555010", "68155501"), ("Clarksburg",)),
    "Clarksburg": Town("WV", 256, "Harrison", "26301", ("304555011",), ("Bridgeport",)),
    "Morgantown": Town("WV", 256, "Monongalia", "26505", ("304555012",)),
    "Charleston": Town("WV", 254, "Kanawha", "25301", ("304555013",)),
    "Moorefield": Town("WV", 256, "Hardy", "26836", ("304555014", "304555018")),
    "Augusta": Town("WV", 256, "Hampshire", "26704", ("304555015",)),
    "Romney": Town("WV", 256, "Hampshire", "26757", ("304555016",)),
    "Wardensville": Town("WV", 256, "Hardy", "26851", ("304555017",)),
    "Columbus": Town("OH", 324, "Franklin", "43215", ("61455501",)),
    "Cincinnati": Town("OH", 922, "Hamilton", "45202", ("51355501",)),
    "Nashville": Town("TN", 470, "Davidson", "37203", ("61555501",)),
    "Memphis": Town("TN", 468, "Shelby", "38103", ("90155501",)),
}


class Site(NamedTuple):
    town: str
    street: str
    lines: dict[str, tuple[str, ...]]
    """By number: the line's item, then its features."""
    name: str = ""


class Member(NamedTuple):
    name: str
    tariff: str
    sites: tuple[Site, ...]
    customer_class: str = "business"
    delivery: str = "electronic"
    term_months: int = 0
    carrier_code: str = ""


def _flat(first: int, count: int) -> dict[str, tuple[str, ...]]:
    return {str(first + offset): ("line-flat",) for offset in range(count)}


def _one_site(town: str, street: str, lines: dict[str, tuple[str, ...]]) -> tuple[Site, ...]:
    return (Site(town, street, lines),)


CAST = {
    "bakery": Member(
        "Sample Street Bakery",
        "citynet-wv",
        (
            Site(
                "Bridgeport",
                "12 Sample Street",
                {"3045550101": ("line-flat", "call-waiting"), "3045550102": ("line-flat",)},
                "Bakery",
            ),
            Site("Clarksburg", "480 Market Row", {"3045550111": ("line-message",)}, "Shop"),
        ),
    ),
    "dentist": Member(
        "Placeholder Family Dental",
        "citynet-wv",
        _one_site("Morgantown", "7 Molar Lane", {"3045550121": ("line-message", "three-way")}),
        delivery="paper",
    ),
    "lawyers": Member(
        "Nguyễn & Peña <Sons>",
        "citynet-wv",
        _one_site("Charleston", "200 Fictional Plaza", _flat(3045550131, 4)),
        term_months=24,
    ),
    "garage": Member(
        "Make-Believe Motors",
        "citynet-wv",
        _one_site("Bridgeport", "91 Pretend Pike", _flat(3045550104, 2)),
    ),
    "florist": Member(
        "Imaginary Flowers",
        "citynet-wv",
        _one_site("Clarksburg", "3 Petal Court", _flat(3045550113, 2)),
    ),
    "printer": Member(
        "Lorem Ipsum Printing",
        "citynet-oh",
        _one_site("Columbus", "55 Galley Way", _flat(6145550100, 3)),
    ),
    "studio": Member(
        "Demo Tape Studios",
        "citynet-tn",
        _one_site("Nashville", "16 Chorus Avenue", _flat(6155550100, 6)),
    ),
    "feed_store": Member(
        "Mock Ridge Feed & Seed",
        "hardy-wv",
        _one_site("Moorefield", "8 Silo Road", {"3045550141": ("line-basic", "ld-smart-saver")}),
    ),
    "household": Member(
        "Example Household",
        "hardy-wv",
        _one_site("Augusta", "21 Invented Hollow", {"3045550151": ("line-basic", "lifeline")}),
        customer_class="residence",
        delivery="paper",
    ),
    "town_hall": Member(
        "Town of Nowhere",
        "hardy-wv",
        _one_site("Moorefield", "1 Civic Square", {"3045550143": ("line-government",)}),
        customer_class="government",
    ),
    "carrier": Member(
        "Notional Long Distance",
        "citynet-wv-access",
        _one_site("Charleston", "900 Tandem Drive", {}),
        customer_class="carrier",
        carrier_code="9901",
    ),
}


def set_the_scene(story: Story) -> None:
    _describe_companies()
    exchanges = _draw_exchanges()
    for key, member in CAST.items():
        story.accounts[key] = _sign_up(story, key, member, exchanges)


def _describe_companies() -> None:
    for company in Company.objects.all():
        town = f"Anytown, {company.tariffs.all()[0].state} 00000"
        company.address = f"100 Example Drive\n{town}"
        company.remittance_address = f"PO Box 100\n{town}"
        company.support_phone = "1-800-555-0100"
        company.support_email = "care@example.com"
        company.save()


def _draw_exchanges() -> dict[str, Exchange]:
    exchanges = {
        name: Exchange.objects.create(name=name, state=town.state, lata=town.lata)
        for name, town in TOWNS.items()
    }
    for name, town in TOWNS.items():
        exchanges[name].local_to.set([exchanges[other] for other in town.local_to])
        for digits in town.prefixes:
            exchanges[name].prefixes.create(digits=digits)
    return exchanges


def _sign_up(story: Story, key: str, member: Member, exchanges: dict[str, Exchange]) -> Account:
    actor, home = story.actor, member.sites[0]
    account = open_account(
        actor=actor,
        customer=Customer.objects.create(name=member.name, credit_standing="good", is_made_up=True),
        tariff=Tariff.objects.get(code=member.tariff),
        name=member.name,
        customer_class=member.customer_class,
        billing_address=(
            f"{home.street}\n{home.town}, {TOWNS[home.town].state} {TOWNS[home.town].zip_code}"
        ),
        email=f"{key.replace('_', '-')}@example.com",
        delivery=member.delivery,
        carrier_code=member.carrier_code,
    )
    for site in member.sites:
        _connect(story, account, site, exchanges[site.town], member.term_months)
    return account


def _connect(story: Story, account: Account, site: Site, exchange: Exchange, term: int) -> None:
    actor, town = story.actor, TOWNS[site.town]
    location = add_location(
        actor=actor,
        account=account,
        name=site.name,
        street=site.street,
        city=site.town,
        county=town.county,
        state=town.state,
        zip_code=town.zip_code,
        exchange=exchange,
        territory=next(iter(account.catalogue().on(clock.today()).service.territories), ""),
    )
    if not site.lines:
        return
    order = start_order(
        actor=actor,
        account=account,
        kind=Order.Kind.NEW,
        effective_on=story.start,
        term_months=term,
    )
    for number, (item, *features) in site.lines.items():
        line = add_item(actor=actor, order=order, item_code=item, location=location, number=number)
        for code in features:
            add_item(actor=actor, order=order, item_code=code, on=line, certificate="Made up")
    see_through(actor=actor, order=order, authorised_by="Made-up owner")
