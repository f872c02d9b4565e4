"""LSRs and ASRs, their supplements and notices, and PIU reports."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from rest_framework.serializers import DictField

from billing.quotes import Quote
from common.actors import Actor
from common.errors import Refusal
from orders.carriers import access_requests, changing, piu, port_in, port_out, responding
from orders.carriers.contents import Asr, Lsr, PortIn
from orders.carriers.models import CarrierRequest, Notice, PiuReport, Reason, Version
from orders.carriers.reasons import reasons_for
from orders.customers.models import Account
from portal.api.kit.fields import Amount, Choice, Count, Day, Flag, Many, Text, public_word
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import TAKE, VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import computed, optional, shows, staff_only, takes
from portal.api.resources import things
from portal.api.resources.carrier_contents import fields_of, take_content
from portal.api.resources.orders import QUOTE
from portal.carrier.quotes import quote_request
from portal.pages.access import StaffOrMember, member
from portal.pages.responses import pdf_download
from portal.users.roles import Level

Kind = CarrierRequest.Kind
READ = StaffOrMember(VIEW, member(carrier=True))
SEND = StaffOrMember(TAKE, member(Level.ORDERS, carrier=True))
REPORT = StaffOrMember(TAKE, member(Level.BILLING, carrier=True))


def _cancellation_fee(request: CarrierRequest) -> int:
    charge = access_requests.cancellation_charge(request) if request.is_open else None
    return charge.cents if charge else 0


# A port-out's end user and order are the customer's, so no shape here names them.
_REQUEST = (
    "id account_id kind pon version state summary received_at is_simple desired_on standard_on"
    " foc_due_at committed_on closed_on"
)
NOTICE = shows("Notice", Notice, "id request_id version kind code field text sent_at")
VERSION = shows(
    "RequestVersion",
    Version,
    "number sup sent_at",
    content=computed(DictField(), lambda v: {public_word(n): x for n, x in v.content.items()}),
)
SUMMARY = shows("CarrierRequestSummary", CarrierRequest, _REQUEST)
REQUEST = shows(
    "CarrierRequest",
    CarrierRequest,
    _REQUEST,
    numbers=computed(
        Many(Text(), help_text="Telephone numbers, or circuit ids."),
        lambda request: [each.number for each in request.numbers.all()],
    ),
    cancellation_fee=computed(Amount(help_text="If it were canceled now."), _cancellation_fee),
    versions=VERSION(many=True),
    notices=computed(
        NOTICE(many=True), lambda request: request.notices.exclude(kind=Notice.Kind.LOSS)
    ),
)
REASON = shows("NoticeReason", Reason, "kind code field text")
PIU = shows("PiuReport", PiuReport, "id account_id percent effective_on source reported_on")

PON = Text(16, help_text="The sender's own order number.")
NEXT = optional(Count(1, 99, help_text="VER. Left out, it is the next."))
SEEN = optional(Count(1, 99, help_text="The version that this answers. A later one refuses it."))
PASSCODE = optional(Text(40, help_text="The end user's, if they have set one."))
AGREED = optional(Text(64, help_text="If given, any other price refuses the request."))
LSR = {"version": NEXT, "passcode": PASSCODE, **fields_of(Lsr)}
ASR = {"version": NEXT, "quote_fingerprint": AGREED, **fields_of(Asr)}
PORT_IN = {"passcode": PASSCODE, "quote_fingerprint": AGREED, **fields_of(PortIn)}
NEW_ASR, NEW_PORT_IN = takes("NewAsr", pon=PON, **ASR), takes("NewPortIn", **PORT_IN)
ASR_SUPPLEMENT = takes("AsrSupplement", **ASR)
REMARKS = optional(Text(500))
ANSWER = takes("Answer", code=Text(20), remarks=REMARKS, version=SEEN)
Send = Callable[..., CarrierRequest]


def _need(request: CarrierRequest, kind: str) -> CarrierRequest:
    """A fresh copy, since a rehearsal changes the one that it is given."""
    if request.kind != kind:
        raise Refusal(f"{request} takes a supplement of its own kind.")
    return CarrierRequest.objects.get(pk=request.pk)


def send_lsr(call: Call, account: Account, **data: Any) -> CarrierRequest:
    lsr = take_content(Lsr, data)
    return port_out.receive_lsr(
        actor=call.actor, account=account, lsr=lsr, is_manual=call.is_staff, **data
    )


def supplement_lsr(actor: Actor, request: CarrierRequest, **data: Any) -> CarrierRequest:
    lsr, request = take_content(Lsr, data), _need(request, Kind.PORT_OUT)
    return port_out.supplement_lsr(actor=actor, request=request, lsr=lsr, **data)


def send_asr(call: Call, **data: Any) -> CarrierRequest:
    asr = take_content(Asr, data)
    if "request" not in call.named:
        return access_requests.submit_asr(actor=call.actor, account=call.account, asr=asr, **data)
    request = _need(call.subject, Kind.ACCESS)
    return access_requests.supplement_asr(actor=call.actor, request=request, asr=asr, **data)


def send_port_in(call: Call, **data: Any) -> CarrierRequest:
    port = take_content(PortIn, data)
    if "request" not in call.named:
        return port_in.request_port_in(actor=call.actor, account=call.account, port=port, **data)
    request = _need(call.subject, Kind.PORT_IN)
    return port_in.supplement_port_in(actor=call.actor, request=request, port=port, **data)


def quoting(send: Send) -> Callable[..., Quote]:
    def price(call: Call, quote_fingerprint: str = "", **data: Any) -> Quote:
        return quote_request(call.actor, lambda: send(call, **data))

    return price


def at_its_quote(send: Send) -> Send:
    def send_priced(call: Call, quote_fingerprint: str = "", **data: Any) -> CarrierRequest:
        quote = quoting(send)(call, **data)
        if quote_fingerprint not in ("", quote.fingerprint):
            raise Refusal("The price has changed. Check the new quote, then send the request.")
        return send(call, quote=quote.model_dump(mode="json"), **data)

    return send_priced


def notices(account: Account) -> QuerySet[Notice]:
    ours = Notice.objects.filter(request__account=account).exclude(request__kind=Kind.PORT_IN)
    return ours.exclude(kind=Notice.Kind.LOSS).order_by("-pk")


def pdf(request: CarrierRequest) -> Any:
    if request.kind != Kind.PORT_IN:
        raise Refusal("Only a port-in is printed for another carrier.")
    return pdf_download(port_in.request_pdf(request), f"{request.pon}.pdf")


routes = Routes("Carrier requests")
account = routes.under(ACCOUNT)
new = account.under("carrier-requests/")
request = routes.records(
    "carrier-requests",
    things.REQUEST,
    SUMMARY,
    rule=READ,
    detail=REQUEST,
    company_wide=True,
    kind=Choice(Kind.values),
    state=Choice(CarrierRequest.State.values),
    pon=Text(16, source="pon__iexact"),
)
new.create(
    "lsr/",
    "send_lsr",
    SEND,
    send_lsr,
    takes("NewLsr", pon=PON, **LSR),
    REQUEST,
    needs_key=True,
    about="Asks to port numbers from us, and is charged on receipt. One that fails its check is "
    "made all the same, in the state `rejected`, with a notice that names the field.",
)
LSR_SUPPLEMENT = takes("LsrSupplement", **LSR)
request.post(
    "lsr/", "supplement_lsr", SEND, supplement_lsr, LSR_SUPPLEMENT, REQUEST, needs_key=True
)
for at, rule, send, first, again in (
    ("asr", SEND, send_asr, NEW_ASR, ASR_SUPPLEMENT),
    ("port-in", TAKE, send_port_in, NEW_PORT_IN, NEW_PORT_IN),
):
    name, priced = at.replace("-", "_"), at_its_quote(send)
    new.create(f"{at}/", f"send_{name}", rule, priced, first, REQUEST, needs_key=True)
    new.post(f"{at}/quote/", f"quote_{name}", rule, quoting(send), first, QUOTE)
    request.post(f"{at}/", f"supplement_{name}", rule, priced, again, REQUEST, needs_key=True)
    request.post(f"{at}/quote/", f"quote_{name}_supplement", rule, quoting(send), again, QUOTE)

CANCELING = takes("Canceling", reason=Text(500), version=NEXT, waive_fee=staff_only(Flag()))
FOC = takes(
    "FirmOrderConfirmation",
    committed_on=optional(Day()),
    circuit_ids=optional(Many(Text(53), help_text="Left out, they are made up in sequence.")),
    remarks=REMARKS,
    version=SEEN,
)
DUE_DATE = takes("DueDate", desired_on=Day(), version=NEXT)
COMPLETION = takes("Completion", completed_on=optional(Day()), version=SEEN)
for verb, rule, action, body in (
    ("reschedule", SEND, changing.change_due_date, DUE_DATE),
    ("cancel", SEND, changing.cancel_request, CANCELING),
    ("confirm", TAKE, responding.confirm_request, FOC),
    ("reject", TAKE, responding.reject_request, ANSWER),
    ("jeopardize", TAKE, responding.put_in_jeopardy, ANSWER),
    ("complete", TAKE, responding.complete_request, COMPLETION),
):
    may_charge = verb in ("reschedule", "cancel", "confirm", "complete")
    request.post(
        f"{verb}/",
        f"{verb}_carrier_request",
        rule,
        action,
        body,
        REQUEST,
        needs_key=may_charge,
    )
request.file("pdf/", "get_port_in_pdf", TAKE, pdf, "application/pdf")

account.page(
    "carrier-notices/",
    "list_carrier_notices",
    READ,
    notices,
    NOTICE,
    filters={"after_id": Count(0, 2**63 - 1, source="pk__gt"), "kind": Choice(Notice.Kind.values)},
    about="Of all the account's LSRs and ASRs.",
)
account.page(
    "notice-reasons/", "list_notice_reasons", READ, lambda account: reasons_for(account), REASON
)
account.page(
    "piu-reports/",
    "list_piu_reports",
    READ,
    lambda account: account.piu_reports.order_by("-pk"),
    PIU,
)
account.create(
    "piu-reports/",
    "report_piu",
    REPORT,
    piu.report_piu,
    takes("NewPiuReport", percent=Count(0, 100)),
    PIU,
    about="A revision applies from the next bill date.",
)
