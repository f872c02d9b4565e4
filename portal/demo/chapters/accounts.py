"""Contacts and notes, a contract, an exemption, a gift and an application for service."""

from decimal import Decimal
from functools import partial

from common import clock
from common.actors import Actor
from orders.customers.applications import apply_for_service
from orders.customers.contacts import save_contact
from orders.customers.contracts import add_contract
from orders.customers.editing import add_note, change_details
from orders.customers.offering import accept_unset_surcharges, choose_tariffs
from orders.customers.surcharges import choose_surcharge
from portal.demo.timeline import Story
from tariffs.models import Tariff


def plan(story: Story) -> None:
    story.on(story.start, partial(_settle_in, story))
    story.on(story.month(2), partial(_agree_terms, story))
    story.on(story.days_ago(3), partial(_take_calls, story))
    story.on(story.days_ago(1), _receive_applications)


def _settle_in(story: Story) -> None:
    actor = story.actor
    choose_tariffs(actor=actor, tariffs=list(Tariff.objects.all()))
    accept_unset_surcharges(actor=actor)
    for key, name, role, phone in (
        ("bakery", "Made-up Owner", "Orders and repairs", "3045550198"),
        ("bakery", "Made-up Bookkeeper", "Accounts payable", ""),
        ("lawyers", "Made-up Office Manager", "Orders", "3045550197"),
    ):
        account = story.accounts[key]
        save_contact(actor=actor, account=account, name=name, role=role, phone=phone)


def _agree_terms(story: Story) -> None:
    today, actor = clock.today(), story.actor
    add_contract(
        actor=actor,
        account=story.accounts["printer"],
        reference="DEMO-1",
        section="7.3",
        starts_on=today,
        prices=[{"item_code": "line-flat", "discount_percent": Decimal(10), "minimum_quantity": 3}],
    )
    choose = partial(choose_surcharge, actor=actor, starts_on=today)
    choose(account=story.accounts["studio"], kind="gift", surcharge_code="utsap", gift_cents=500)
    for key, kind, code, paper in (
        ("feed_store", "refused", "e911", "Made-up form 1"),
        ("town_hall", "exempt", "gross-receipts", "Made-up certificate 7"),
    ):
        choose(account=story.accounts[key], kind=kind, surcharge_code=code, certificate=paper)


def _take_calls(story: Story) -> None:
    text = "Asked about a third line for holiday orders. Prefers calls after 2 PM."
    add_note(actor=story.actor, account=story.accounts["bakery"], text=text)
    address = "PO Box 7\nMorgantown, WV 26505"
    change_details(actor=story.actor, account=story.accounts["dentist"], billing_address=address)


def _receive_applications() -> None:
    apply_for_service(
        actor=Actor("An applicant"),
        tariff=Tariff.objects.get(code="citynet-wv"),
        name="Hypothetical Coffee House",
        contact_name="Made-up Applicant",
        email="coffee@example.com",
        phone="3045550196",
        street="5 Supposed Street",
        city="Clarksburg",
        zip_code="26301",
        needs="Two lines with hunting, by the first of next month.",
    )
