"""Services, and the orders that change them."""

from collections.abc import Callable
from datetime import date
from typing import Any

from django.db.models import QuerySet

from billing import quotes
from common.actors import Actor
from common.errors import Refusal
from common.models import AuditEvent
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.numbers.reserving import reserve_for_order
from orders.workflow import amending, drafting, hooks, states
from orders.workflow.models import Order, OrderLine
from portal.api.kit.fields import Choice, Count, Day, Flag, Id, Many, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import ORDER, OVERRIDE, READ, TAKE, VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, computed, optional, shows, staff_only, takes
from portal.api.resources import things
from portal.ordering.forms import kinds_for
from portal.ordering.viewing import PUBLIC_EVENTS, order_pdf
from portal.pages.responses import pdf_download
from portal.selfservice.orders import may_cancel
from tariffs.kinds import ItemKind, Total

SERVICE = shows(
    "Service",
    Service,
    "id account_id location_id parent_id follows_id item_code kind name quantity number miles"
    " starts_on ends_on minimum_ends_on term_months term_ends_on term_rate free_until",
)
CHARGE = shows(
    "Charge",
    OneTimeCharge,
    "id account_id charged_on item_code description cents section working order_id service_id"
    " cancelled_on",
    kind=Choice(Total.values, source="total"),
)
LINE = shows(
    "OrderLine",
    OrderLine,
    "id order_id action item_code name detail quantity number miles location_id service_id"
    " parent_id result_id",
)
_ORDER = (
    "id number account_id to_account_id kind source state effective_on term_months"
    " instalment_months notice_on note created_at authorised_by authorised_at completed_at"
    " deposit_required_cents deposit_received_cents advance_required_cents advance_received_cents"
)


def _waits(order: Order) -> list[str]:
    is_before_acceptance = order.state in (Order.State.DRAFT, Order.State.SUBMITTED)
    return hooks.waiting_on(order) if is_before_acceptance else []


ORDER_SUMMARY = shows("OrderSummary", Order, _ORDER)
ORDER_SHAPE = shows(
    "Order", Order, _ORDER, lines=LINE(many=True), waiting_on=computed(Many(Text()), _waits)
)
EVENT = shows("OrderEvent", AuditEvent, "at action summary")
QUOTE_LINE = shows(
    "QuoteLine",
    quotes.QuoteLine,
    "description number cents section working first_day last_day is_termination",
    kind=Choice(Total.values, source="total"),
)
_QUOTE = "bill_date one_time_cents termination_cents monthly_cents monthly_surcharge_cents"
_FIGURES = {
    "first_bill_lines": QUOTE_LINE(many=True, source="first_bill"),
    "each_month_lines": QUOTE_LINE(many=True, source="each_month"),
}
_TOTALS = "first_bill_cents monthly_total_cents"
QUOTE = shows(
    "Quote",
    quotes.Quote,
    f"fingerprint {_QUOTE} {_TOTALS}",
    notes=Many(Text()),
    receiving=shows("TransferQuote", quotes.Quote, f"{_QUOTE} {_TOTALS}", **_FIGURES)(
        allow_null=True, help_text="For a transfer: the account that takes over."
    ),
    **_FIGURES,
)

TERMS = {
    "term_months": optional(Count(0, 240, help_text="A signed term fixes the monthly rates.")),
    "instalment_months": optional(Count(0, 240)),
    "notice_on": staff_only(Day(help_text="If the customer gave notice before signing.")),
    "note": optional(Text(2000)),
}
NEW_ORDER = takes(
    "NewOrder",
    kind=Choice(Order.Kind.values),
    effective_on=Day(help_text="The first day of what is added, and the last of what is removed."),
    to_account=staff_only(Related(things.OTHER_ACCOUNT, help_text="For a transfer.")),
    **TERMS,
)
SIGNATURE = takes(
    "Signature",
    authorised_by=Text(200, help_text="The full name of whoever agreed. It is their signature."),
    quote_fingerprint=Text(64, help_text="Of the quote that they agreed to."),
    complete=staff_only(Flag(help_text="Also accept, confirm and complete it.")),
)
OVERRIDING = takes(
    "Override",
    reason=Text(500),
    notice=optional(Flag(help_text="Lift notice periods and number rules.")),
    charges=optional(Flag(help_text="Waive order and installation charges.")),
    termination=optional(Flag(help_text="Waive the termination charge.")),
)


def services(call: Call, on: date | None = None) -> QuerySet[Service]:
    every: Any = call.visible(things.SERVICE)
    return every.on(on) if on else every


def start(actor: Actor, account: Account, kind: str, **data: Any) -> Order:
    if kind not in (kinds := kinds_for(actor, account)):
        raise Refusal(f"An order for this account can now be of these kinds: {', '.join(kinds)}.")
    return drafting.start_order(actor=actor, account=account, kind=kind, **data)


def change_draft(actor: Actor, order: Order, **data: Any) -> None:
    drafting.update_draft(actor=actor, order=order, **data)
    reserve_for_order(actor=actor, order=order)


def quote(call: Call, order: Order) -> quotes.Quote:
    found = quotes.signed_quote(order) or quotes.quote_order(actor=call.actor, order=order)
    # The other account's figures are not this customer's to see.
    return found if call.is_staff else found.model_copy(update={"receiving": None})


def sign(actor: Actor, order: Order, quote_fingerprint: str, **data: Any) -> Order:
    return quotes.sign_order(actor=actor, order=order, shown=quote_fingerprint, **data)


def move(action: Callable[..., Order]) -> Callable[..., Order]:
    def make(actor: Actor, order: Order, **data: Any) -> Order:
        if order.source == Order.Source.CARRIER:
            raise Refusal(f"{order} follows a carrier's request. Work it from that request.")
        return action(actor=actor, order=order, **data)

    return make


def cancel(actor: Actor, order: Order, reason: str) -> Order:
    drafting.lock_order(order)
    if not (drafting.is_staff(actor) or order.state == Order.State.DRAFT or may_cancel(order)):
        raise Refusal(f"{order} is {order.status}, and cannot be canceled online.")
    return states.cancel_order(actor=actor, order=order, reason=reason)


def history(call: Call, order: Order) -> QuerySet[AuditEvent]:
    events = AuditEvent.objects.filter(
        account_id=order.account_id, subject_type=order._meta.label_lower, subject_id=order.pk
    ).order_by("-pk")
    return events if call.is_staff else events.filter(action__in=PUBLIC_EVENTS)


def pdf(actor: Actor, order: Order) -> Any:
    return pdf_download(order_pdf(actor, order), f"order-{order.number}.pdf")


routes = Routes("Orders")
account = routes.under(ACCOUNT)
account.page(
    "services/",
    "list_services",
    READ,
    services,
    SERVICE,
    asks={"on": optional(Day(help_text="Only those in service on this day."))},
    filters={
        "kind": Choice(ItemKind.values),
        "number": Text(53),
        "location_id": Id(),
        "parent_id": Id(),
    },
)
account.get("services/<int:service_id>/", "get_service", READ, lambda service: service, SERVICE)
routes.records("charges", things.CHARGE, CHARGE, rule=VIEW, order_id=Id())

order = routes.records(
    "orders",
    things.ORDER,
    ORDER_SUMMARY,
    detail=ORDER_SHAPE,
    company_wide=True,
    state=Choice(Order.State.values),
    kind=Choice(Order.Kind.values),
    since=Day(source="effective_on__gte"),
    until=Day(source="effective_on__lte"),
)
account.create(
    "orders/",
    "start_order",
    ORDER,
    start,
    NEW_ORDER,
    ORDER_SHAPE,
    needs_key=True,
    about="Makes an empty draft. Add its lines, get its quote, and sign it.",
)
DRAFT_CHANGE = takes("DraftChange", effective_on=optional(Day()), **TERMS)
order.patch("", "change_draft", ORDER, change_draft, DRAFT_CHANGE, ORDER_SHAPE)
order.get("quote/", "get_quote", READ, quote, QUOTE, about="As signed, or else as of now.")
order.file("pdf/", "get_order_pdf", READ, pdf, "application/pdf", about="A draft's is its quote.")
order.page("events/", "list_order_events", READ, history, EVENT)
order.post(
    "sign/",
    "sign_order",
    ORDER,
    sign,
    SIGNATURE,
    ORDER_SHAPE,
    needs_key=True,
    about="Submits a draft. It is refused if the quote has changed.",
)
order.post("cancel/", "cancel_order", ORDER, move(cancel), REASON, ORDER_SHAPE, needs_key=True)
order.post(
    "complete/",
    "complete_order",
    TAKE,
    move(quotes.finish_order),
    None,
    ORDER_SHAPE,
    needs_key=True,
    about="Makes any moves that come before completion too.",
)
for name, action, body in (
    ("accept", states.accept_order, None),
    ("confirm", states.confirm_order, None),
    ("hold", states.hold_order, REASON),
    ("resume", states.resume_order, None),
    ("revise", states.revise_order, None),
    ("reject", states.reject_order, REASON),
    ("reschedule", amending.reschedule_order, takes("ServiceDate", effective_on=Day())),
):
    order.post(f"{name}/", f"{name}_order", TAKE, move(action), body, ORDER_SHAPE)
order.post(
    "override/",
    "override_order_rules",
    OVERRIDE,
    amending.override_rules,
    OVERRIDING,
    ORDER_SHAPE,
    about="Whatever is not named applies again.",
)
