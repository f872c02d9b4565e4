"""Telling the customer how an order is going."""

from common.money import format_cents
from common.periods import format_day
from common.phones import format_number
from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.workflow.models import Order

MOST_LINES = 20
NEWS = {
    "submitted": ("was received", "We have your order, and will write again once it is checked."),
    "accepted": ("was accepted", "We have accepted your order. Next we confirm its date."),
    "confirmed": ("is confirmed", "Your order is confirmed for {day}."),
    "completed": ("is complete", "Your order is complete, with a service date of {day}."),
    "held": ("is on hold", "Your order is on hold."),
    "resumed": ("is moving again", "Your order is no longer on hold."),
    "rejected": ("could not be accepted", "We could not accept your order."),
    "cancelled": ("was canceled", "Your order was canceled."),
    "rescheduled": ("has a new date", "Your order's service date is now {day}."),
    "secured": ("needs a payment", "Your order needs a payment before we can accept it."),
}


def notify(order: Order, event: str, entry_id: int, reason: str = "") -> None:
    """`entry_id` is the event's place in the order's history, which makes the mail unique."""
    if order.source not in (Order.Source.DESK, Order.Source.CUSTOMER):
        return
    if event not in NEWS or not order.authorised_at:
        return
    headline, sentence = NEWS[event]
    paragraphs = [sentence.format(day=format_day(order.effective_on))]
    if reason:
        paragraphs.append(f"Reason: {reason}")
    facts = [("Service date", format_day(order.effective_on))]
    if order.state == Order.State.SUBMITTED and order.security_owed_cents:
        facts.append(("To pay before acceptance", format_cents(order.security_owed_cents)))
    lines = list(order.lines.all())
    for line in lines[:MOST_LINES]:
        facts.append((line.get_action_display(), f"{line.name} {format_number(line.number)}"))
    if lines[MOST_LINES:]:
        facts.append(("And", f"{len(lines) - MOST_LINES} more"))
    subject = f"Order {order.number} {headline}"
    link = portal_link(order.account, "orders:detail", order.pk)
    mail_customer(order.account, f"order:{entry_id}", subject, paragraphs, facts, link)
    if order.to_account and event == Order.State.COMPLETED:
        taken = f"Services are transferred to your account from {format_day(order.effective_on)}."
        link = portal_link(order.to_account, "services")
        mail_customer(order.to_account, f"order:{entry_id}:to", subject, [taken], facts, link)
