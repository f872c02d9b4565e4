"""Builders for numbers, carriers, hunt groups and listings."""

from common import clock
from orders.listings.directories import close_directory, plan_directory
from orders.listings.emergency import make_emergency_file
from orders.numbers.blocks import add_block
from orders.presubscription.carriers import save_carrier
from orders.presubscription.changing import change_carriers
from orders.presubscription.freezes import place_freeze
from orders.presubscription.hunting import arrange_hunt_group
from orders.presubscription.verification import Consent
from orders.workflow.changing import move_service
from orders.workflow.drafting import add_item
from tests.builders import ACTOR, add_feature, complete, draft


def add_lines(account, day, count, first=3045550101, item="line-flat", features=()):
    order, location = draft(account, day), account.locations.first()
    for number in range(first, first + count):
        line = add_item(
            actor=ACTOR, order=order, item_code=item, location=location, number=str(number)
        )
        for code in features:
            add_item(actor=ACTOR, order=order, item_code=code, on=line)
    complete(order)
    return list(order.opened_services.filter(kind="line"))


def move(line, day, to):
    order = draft(line.account, day, kind="move")
    move_service(actor=ACTOR, order=order, service=line, to=to)
    complete(order)
    return line.successor()


def letter(**fields):
    signed = {"method": "letter", "authorised_by": "Pat", "authorised_on": clock.today()}
    return Consent(**signed | fields)


def choose(lines, day, consent=None, **wanted):
    with clock.pretend(day):
        return change_carriers(
            actor=ACTOR,
            account=lines[0].account,
            lines=lines,
            consent=consent or letter(),
            **wanted,
        )


def print_directory(tariff, distributed_on, name="Made-up edition"):
    directory = plan_directory(actor=ACTOR, tariff=tariff, name=name, distributed_on=distributed_on)
    return close_directory(actor=ACTOR, directory=directory)


def one_of_everything(account):
    """The parameters of the desk's routes, from today."""
    today, location = clock.today(), account.locations.first()
    lines = add_lines(account, today, 3, first=3045550161)
    listing = add_feature(lines[1], today, "listing-additional")
    block = add_block(
        actor=ACTOR, first="3045550160", last="3045550169", exchange=location.exchange
    )
    carrier = save_carrier(actor=ACTOR, code="9901", name="Notional Long Distance")
    change = choose(lines[:2], today, interlata="9901")
    [freeze] = place_freeze(
        actor=ACTOR, account=account, lines=lines[:1], scope="local", consent=letter()
    )
    group = arrange_hunt_group(actor=ACTOR, location=location, lines=lines[:2], authorised_by="Pat")
    return {
        "number": lines[0].number,
        "block_id": block.pk,
        "service_id": lines[0].pk,
        "freeze_id": freeze.pk,
        "change_id": change.pk,
        "carrier_id": carrier.pk,
        "location_id": location.pk,
        "group_id": group.pk,
        "listing_id": listing.pk,
        "position": 1,
        "directory_id": print_directory(account.tariff, today).pk,
        "tariff_id": account.tariff_id,
        "file_id": make_emergency_file(actor=ACTOR, company=account.tariff.company).pk,
    }
