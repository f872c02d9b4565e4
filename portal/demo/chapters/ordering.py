"""Orders of several kinds in the past, a running trial, and orders waiting at the desk today."""

from datetime import timedelta
from functools import partial

from billing.quotes import finish_order, sign_order
from common import clock
from common.actors import Actor
from orders.workflow.changing import change_type, move_service
from orders.workflow.drafting import add_item, start_order
from orders.workflow.models import Order
from orders.workflow.states import accept_order, confirm_order
from portal.demo.timeline import Story

SIGNER = "Made-up owner"


def plan(story: Story) -> None:
    story.on(story.month(1, 12), partial(_add_caller_id, story))
    story.on(story.month(2, 9), partial(_move_upstairs, story))
    story.on(story.month(2, 10), partial(_change_to_flat_rate, story))
    story.on(story.days_ago(9), partial(_start_trial, story))
    story.on(story.days_ago(4), partial(_take_orders, story))
    story.on(story.today, partial(_order_online, story))


def _start(story: Story, key: str, kind: str, days_ahead: int = 0) -> Order:
    day = clock.today() + timedelta(days=days_ahead)
    return start_order(actor=story.actor, account=story.accounts[key], kind=kind, effective_on=day)


def _complete(story: Story, order: Order) -> None:
    sign_order(actor=story.actor, order=order, authorised_by=SIGNER, complete=True)


def _add_caller_id(story: Story) -> None:
    order = _start(story, "bakery", Order.Kind.CHANGE)
    add_item(actor=story.actor, order=order, item_code="caller-id", on=story.line("bakery"))
    _complete(story, order)


def _move_upstairs(story: Story) -> None:
    order = _start(story, "lawyers", Order.Kind.MOVE)
    move_service(actor=story.actor, order=order, service=story.line("lawyers", 1))
    _complete(story, order)


def _change_to_flat_rate(story: Story) -> None:
    order = _start(story, "dentist", Order.Kind.CHANGE, (story.month(4) - clock.today()).days)
    change_type(
        actor=story.actor, order=order, service=story.line("dentist"), item_code="line-flat"
    )
    sign_order(actor=story.actor, order=order, authorised_by=SIGNER)
    story.on(order.effective_on, partial(finish_order, actor=story.actor, order=order))


def _start_trial(story: Story) -> None:
    trial = story.accounts["lawyers"].tariff.promotions.create(
        name="Try voice mail (made up)",
        item_code="voicemail-basic",
        offered_from=clock.today(),
        offered_until=story.today + timedelta(days=90),
        days=30,
    )
    order = _start(story, "lawyers", Order.Kind.ADD)
    line = story.line("lawyers")
    add_item(actor=story.actor, order=order, item_code=trial.item_code, on=line, promotion=trial)
    _complete(story, order)


def _take_orders(story: Story) -> None:
    """One is due today, and one was due yesterday."""
    for key, code, days_ahead in (("studio", "speed-dialing", 4), ("printer", "call-return", 3)):
        order = _start(story, key, Order.Kind.CHANGE, days_ahead)
        add_item(actor=story.actor, order=order, item_code=code, on=story.line(key))
        sign_order(actor=story.actor, order=order, authorised_by=SIGNER)
        accept_order(actor=story.actor, order=order)
        confirm_order(actor=story.actor, order=order)


def _order_online(story: Story) -> None:
    customer, day = Actor(SIGNER), story.today + timedelta(days=5)
    account = story.accounts["bakery"]
    order = start_order(actor=customer, account=account, kind=Order.Kind.CHANGE, effective_on=day)
    add_item(actor=customer, order=order, item_code="call-transfer", on=story.line("bakery"))
    sign_order(actor=customer, order=order, authorised_by=SIGNER)
