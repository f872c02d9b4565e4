"""Builders for LSRs and ASRs. They act at whatever time the clock shows."""

from common import clock
from orders.carriers.access_requests import standard_date, submit_asr
from orders.carriers.contents import Asr, Lsr, PortIn
from orders.carriers.port_in import request_port_in
from orders.carriers.port_out import receive_lsr
from orders.carriers.responding import complete_request, confirm_request
from tests.builders import ACTOR

INDIANAPOLIS, MUNCIE = (6272, 2992), (6130, 2925)
DS1 = {"item_code": "ds1", "a": INDIANAPOLIS, "z": MUNCIE}
TRUNKS = {"item_code": "switched-access", "piu": 40}
SENDER = {"ccna": "ABC", "company_code": "1234", "nnsp": "1234", "initiator_phone": "3045550100"}


def lsr_for(end_user, **fields):
    usual = {"numbers": ["3045550101"], "zip_code": "26330", "desired_on": clock.today()}
    usual |= {"account_number": end_user.number, "is_authorised": True}
    return Lsr.read(**SENDER | usual | fields)


def send_lsr(carrier, end_user, *, pon="P1", passcode="", is_manual=False, **fields):
    lsr = lsr_for(end_user, **fields)
    return receive_lsr(
        actor=ACTOR, account=carrier, pon=pon, lsr=lsr, passcode=passcode, is_manual=is_manual
    )


def asr_for(account, **fields):
    usual = {"desired_on": standard_date(account), "location_id": account.locations.first().pk}
    usual |= {"ccna": "ABC", "contact": "Made-up Engineer", "contact_phone": "3045550100"}
    return Asr.read(**usual | fields)


def send_asr(account, *, pon="A1", **fields):
    return submit_asr(actor=ACTOR, account=account, pon=pon, asr=asr_for(account, **fields))


def port_in_for(account, **fields):
    usual = {
        **lsr_for(account, numbers=["3045550177"], account_number="OLD-77").stored(),
        "other_carrier": "Hypothetical Bell",
        "location_id": account.locations.first().pk,
        "item_code": "line-flat",
        "consent_method": "letter",
        "authorised_by": "Made-up Owner",
        "authorised_on": clock.today(),
    }
    return PortIn.read(**usual | fields)


def send_port_in(account, *, passcode="", **fields):
    port = port_in_for(account, **fields)
    return request_port_in(actor=ACTOR, account=account, port=port, passcode=passcode)


def fulfil(request):
    """Confirm a request, and complete it on its committed date."""
    confirm_request(actor=ACTOR, request=request)
    with clock.pretend(request.committed_on):
        return complete_request(actor=ACTOR, request=request)
