"""A carrier's trunks and circuits, and ports in both directions."""

from datetime import timedelta
from functools import partial
from typing import Any

from common import clock
from orders.carriers.access_requests import standard_date, submit_asr
from orders.carriers.changing import cancel_request
from orders.carriers.contents import Asr, Lsr, PortIn
from orders.carriers.models import CarrierRequest
from orders.carriers.piu import report_piu
from orders.carriers.port_in import request_port_in
from orders.carriers.port_out import receive_lsr, supplement_lsr
from orders.carriers.responding import complete_request, confirm_request, put_in_jeopardy
from portal.carrier.quotes import quote_request
from portal.demo.timeline import Story

PHONE = "3045550194"
VISITOR, NEWCOMER = "3045550191", "3045550192"
CIRCUIT = {"a": (6174, 1976), "z": (6152, 2174), "far_end": "1 Made-up Junction, Clarksburg"}


def plan(story: Story) -> None:
    carrier = story.accounts["carrier"]
    story.on(story.start, partial(_connect_carrier, story))
    story.on(story.month(1, 9), partial(_port_in, story, VISITOR, complete=True))
    story.on(story.month(2, 12), partial(_cancel_trunks, story))
    revise = partial(report_piu, actor=story.actor, account=carrier, percent=45)
    story.on(story.month(3, 18), revise)
    story.on(story.days_ago(6), partial(_delay_circuit, story))
    story.on(story.days_ago(3), partial(_port_out, story))
    story.on(story.days_ago(2), partial(_port_in, story, NEWCOMER))
    story.on(story.today, partial(_leave_work, story))


def _asr(story: Story, pon: str, **fields: Any) -> CarrierRequest:
    account = story.accounts["carrier"]
    asr = Asr.read(
        **{"desired_on": standard_date(account), **fields},
        location_id=account.locations.all()[0].pk,
        ccna="NLD",
        contact="Made-up Provisioner",
        contact_phone=PHONE,
    )
    send = partial(submit_asr, actor=story.actor, account=account, pon=pon, asr=asr)
    return send(quote=quote_request(story.actor, send).model_dump(mode="json"))


def _see_through(story: Story, request: CarrierRequest) -> None:
    confirm_request(actor=story.actor, request=request, committed_on=clock.today())
    complete_request(actor=story.actor, request=request)


def _connect_carrier(story: Story) -> None:
    now = {"desired_on": story.start, "is_expedited": True}
    _see_through(story, _asr(story, "NLD-1001", item_code="switched-access", piu=40, **now))
    _see_through(story, _asr(story, "NLD-1002", item_code="ds1", **CIRCUIT, **now))


def _cancel_trunks(story: Story) -> None:
    request = _asr(story, "NLD-1003", item_code="switched-access", quantity=24)
    cancel_request(actor=story.actor, request=request, reason="The forecast changed")


def _delay_circuit(story: Story) -> None:
    request = _asr(story, "NLD-1004", item_code="ds1", features=["mux-ds1-voice"], **CIRCUIT)
    confirm_request(actor=story.actor, request=request)
    put_in_jeopardy(actor=story.actor, request=request, code="FACILITIES")


def _fields(number: str, account_number: str, zip_code: str) -> dict[str, Any]:
    return {
        "numbers": [number],
        "account_number": account_number,
        "zip_code": zip_code,
        "desired_on": clock.today(),
        "initiator_phone": PHONE,
        "is_authorised": True,
    }


def _lsr(story: Story, number: str) -> Lsr:
    account = story.accounts["florist"]
    fields = _fields(number, account.number, account.locations.all()[0].zip_code)
    return Lsr.read(**fields, ccna="NLD", company_code="9901", nnsp="9901")


def _port_in(story: Story, number: str, *, complete: bool = False) -> None:
    account = story.accounts["florist"]
    location = account.locations.all()[0]
    fields = _fields(number, "MADE-UP-77", location.zip_code)
    fields["desired_on"] += timedelta(days=0 if complete else 9)
    port = PortIn.read(
        **fields,
        ccna="CWV",
        company_code="0000",
        nnsp="0000",
        other_carrier="Hypothetical Bell",
        location_id=location.pk,
        item_code="line-flat",
        consent_method="letter",
        authorised_by="Made-up owner",
        authorised_on=clock.today(),
    )
    request = request_port_in(actor=story.actor, account=account, port=port)
    if complete:
        _see_through(story, request)


def _port_out(story: Story) -> None:
    """The carrier gets the ZIP code wrong at first."""
    lsr = _lsr(story, VISITOR).but(desired_on=story.today)
    send = partial(receive_lsr, actor=story.actor, account=story.accounts["carrier"])
    request = send(pon="NLD-2001", lsr=lsr.but(zip_code="26000"))
    supplement_lsr(actor=story.actor, request=request, lsr=lsr.but(remarks="Corrected the ZIP"))
    if request.state == request.State.PENDING:
        confirm_request(actor=story.actor, request=request)


def _leave_work(story: Story) -> None:
    lsr = _lsr(story, "3045550114").but(desired_on=story.today + timedelta(days=7))
    receive_lsr(actor=story.actor, account=story.accounts["carrier"], pon="NLD-2002", lsr=lsr)
    _asr(story, "NLD-1005", item_code="transport-911", **CIRCUIT)
