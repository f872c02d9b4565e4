"""Blocks of numbers, carrier changes, a hunt group, listings, a directory and 911 files."""

from datetime import timedelta
from functools import partial

from common import clock
from orders.inventory.models import Service
from orders.listings.directories import close_directory, plan_directory
from orders.listings.emergency import make_emergency_file, mark_sent
from orders.listings.entries import entries_of
from orders.listings.wording import reword_listing
from orders.numbers.availability import free_numbers
from orders.numbers.blocks import add_block
from orders.numbers.reserving import reserve_numbers
from orders.presubscription.carriers import save_carrier
from orders.presubscription.changing import change_carriers
from orders.presubscription.freezes import place_freeze
from orders.presubscription.hunting import arrange_hunt_group
from orders.presubscription.models import Method, Scope
from orders.presubscription.switching_back import dispute_change
from orders.presubscription.verification import Consent
from orders.workflow.drafting import add_item, start_order
from orders.workflow.models import Order
from orders.workflow.states import see_through
from portal.demo.cast import TOWNS
from portal.demo.timeline import Story
from tariffs.models import Company

OWNER = "Made-up owner"
CARRIERS = {"9901": "Notional Long Distance", "9902": "Fictional Toll Company"}


def plan(story: Story) -> None:
    for day, scene in (
        (story.month(0, 2), _set_up),
        (story.month(0, 9), _print_a_directory),
        (story.month(2, 12), _choose_a_carrier),
        (story.month(3, 6), _slam),
        (story.month(3, 13), _dispute),
    ):
        story.on(day, partial(scene, story))
    for month in range(6):
        story.on(story.month(month, 3), partial(_make_911_files, story, send=True), last=True)
    # Last of all, so that the blocks take in whichever numbers other chapters have used.
    story.on(story.today, partial(_stock_numbers, story), last=True)
    story.on(story.today, partial(_make_911_files, story, send=False), last=True)


def _consent(method: Method, reference: str = "") -> Consent:
    return Consent(method, OWNER, clock.today(), reference)


def _list(story: Story, line: Service, item_code: str) -> None:
    actor, kind = story.actor, Order.Kind.ADD
    order = start_order(actor=actor, account=line.account, kind=kind, effective_on=clock.today())
    add_item(actor=actor, order=order, item_code=item_code, on=line)
    see_through(actor=actor, order=order, authorised_by=OWNER)


def _set_up(story: Story) -> None:
    actor = story.actor
    for code, name in CARRIERS.items():
        save_carrier(actor=actor, code=code, name=name, phone="8005550199")
    lines = [story.line("lawyers", position) for position in range(4)]
    arrange_hunt_group(
        actor=actor, location=lines[0].location, lines=lines[:3], authorised_by=OWNER
    )
    _list(story, lines[3], "non-published")
    _list(story, story.line("feed_store"), "listing-additional")
    for key, name, designation in (
        ("lawyers", "Nguyễn & Peña", "attorneys"),
        ("feed_store", "Mock Ridge Grain Elevator", ""),
    ):
        entry = [each for each in entries_of(story.accounts[key]) if each.in_directory][-1]
        reword_listing(
            actor=actor,
            service=entry.service,
            name=name,
            designation=designation,
            authorised_by=OWNER,
        )


def _print_a_directory(story: Story) -> None:
    for key, name in (("feed_store", "Hardy County"), ("bakery", "North Central West Virginia")):
        first_day = clock.today() + timedelta(days=14)
        directory = plan_directory(
            actor=story.actor,
            tariff=story.accounts[key].tariff,
            name=f"{name} {first_day.year} (made up)",
            distributed_on=first_day if key == "feed_store" else story.today + timedelta(days=60),
        )
        if key == "feed_store":
            close_directory(actor=story.actor, directory=directory)


def _choose_a_carrier(story: Story) -> None:
    actor, account, lines = story.actor, story.accounts["lawyers"], [story.line("lawyers", 2)]
    consent = _consent(Method.LETTER, "Made-up letter")
    change_carriers(actor=actor, account=account, lines=lines, interlata="9902", consent=consent)
    place_freeze(actor=actor, account=account, lines=lines, scope=Scope.INTERLATA, consent=consent)


def _slam(story: Story) -> None:
    change_carriers(
        actor=story.actor,
        account=story.accounts["dentist"],
        lines=[story.line("dentist")],
        intralata="9901",
        consent=_consent(Method.CARRIER, "Made-up order 1234"),
    )


def _dispute(story: Story) -> None:
    change = story.accounts["dentist"].carrier_changes.all()[0]
    dispute_change(actor=story.actor, change=change, requested_by=OWNER)


def _make_911_files(story: Story, *, send: bool) -> None:
    for company in Company.objects.all():
        file = make_emergency_file(actor=story.actor, company=company)
        if file and send:
            mark_sent(actor=story.actor, file=file)


def _stock_numbers(story: Story) -> None:
    actor, bakery = story.actor, story.accounts["bakery"]
    for digits in [*(p for town in TOWNS.values() for p in town.prefixes), "80055501"]:
        first, last = digits.ljust(10, "0"), digits.ljust(10, "9")
        add_block(actor=actor, first=first, last=last, note="Reserved for fiction")
    spare = free_numbers(bakery.locations.all()[0], containing="681555019", limit=2)
    reserve_numbers(actor=actor, account=bakery, numbers=spare)
