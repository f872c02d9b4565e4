"""The `asr` and `lsr` steps."""

from collections.abc import Iterator
from contextlib import suppress
from datetime import date

from django.db import transaction

from common.errors import Refusal
from common.models import Counter
from orders.carriers.access_requests import submit_asr
from orders.carriers.changing import cancel_request
from orders.carriers.contents import Asr, Lsr
from orders.carriers.port_out import receive_lsr
from orders.carriers.responding import complete_request, confirm_request
from orders.customers.accounts import open_account_at
from orders.customers.models import Account
from orders.numbers.reserving import run_of
from orders.workflow.drafting import add_item, start_order
from orders.workflow.eligibility import why_not_offered
from orders.workflow.models import Order
from orders.workflow.states import see_through
from portal.simulate import schema
from portal.simulate.stage import Stage
from portal.simulate.steps.ordering import GIVEN
from tariffs.catalogues import load_catalogue
from tariffs.kinds import CustomerClass
from tariffs.models import Exchange, Tariff
from tariffs.pricing.edition import Edition

PHONE, ZIP_CODE = "3045550100", "00000"
FIRST_MADE_UP_NUMBER = 6815550000


def _next_pon(stage: Stage) -> str:
    return f"SIM-{stage.account.carrier_requests.count() + 1}"


def play_asr(stage: Stage, day: date, step: schema.Asr) -> None:
    """The order is expedited, so that all of it happens on the step's day."""
    actor, account = stage.actor, stage.account
    piu = step.piu
    if account.catalogue().on(day).item(step.item).access_service != "switched":
        piu = None
    elif piu is None and not account.piu_reports.exists():
        piu = 0
    asr = Asr.read(
        item_code=step.item,
        features=step.features,
        location_id=stage.location.pk,
        a=step.a,
        z=step.z,
        piu=piu,
        desired_on=day,
        is_expedited=True,
        ccna="SIM",
        contact=GIVEN,
        contact_phone=PHONE,
    )
    request = submit_asr(actor=actor, account=account, pon=_next_pon(stage), asr=asr)
    if step.outcome != "cancelled-before-foc":
        confirm_request(actor=actor, request=request)
    if step.outcome == "completed":
        complete_request(actor=actor, request=request)
    else:
        cancel_request(actor=actor, request=request, reason=GIVEN)


def play_lsr(stage: Stage, day: date, step: schema.Lsr) -> None:
    """On a date before any retail tariff the request is rejected, and charged all the same."""
    first = FIRST_MADE_UP_NUMBER + Counter.take("made-up number", step.lines)[0]
    numbers = run_of(str(first), step.lines)
    end_user = _make_end_user(stage, day, numbers)
    lsr = Lsr.read(
        numbers=numbers,
        account_number=end_user.number if end_user else "0",
        zip_code=ZIP_CODE,
        desired_on=day,
        ccna="SIM",
        company_code="0000",
        nnsp="0000",
        initiator_phone=PHONE,
        is_authorised=True,
    )
    receive_lsr(
        actor=stage.actor,
        account=stage.account,
        pon=_next_pon(stage),
        lsr=lsr,
        is_manual=step.manual,
    )


def _make_end_user(stage: Stage, day: date, numbers: list[str]) -> Account | None:
    for tariff, edition in _retail_tariffs(stage, day):
        with suppress(Refusal), transaction.atomic():
            return _connect(stage, day, tariff, edition, numbers)
    return None


def _retail_tariffs(stage: Stage, day: date) -> Iterator[tuple[Tariff, Edition]]:
    """Those in force, the access tariff's own company's first."""
    company_id = stage.account.tariff.company_id
    for tariff in sorted(Tariff.objects.all(), key=lambda each: each.company_id != company_id):
        with suppress(Refusal):
            edition = load_catalogue(tariff.pk).on(day)
            if any(item.is_voice_line for item in edition.items.values()):
                yield tariff, edition


def _connect(
    stage: Stage, day: date, tariff: Tariff, edition: Edition, numbers: list[str]
) -> Account:
    actor, rule = stage.actor, edition.service
    town = next(iter(rule.exchanges), "Anytown")
    account = open_account_at(
        actor=actor,
        tariff=tariff,
        name="Made-up end user",
        customer_class=CustomerClass.BUSINESS,
        email="end-user@example.com",
        location={
            "street": "2 Main Street",
            "city": town,
            "zip_code": ZIP_CODE,
            "exchange": Exchange.objects.get_or_create(name=town, state=tariff.state)[0],
            "territory": next(iter(rule.territories), ""),
        },
    )
    location = account.locations.get()
    offered = (
        item.code
        for item in edition.items.values()
        if item.is_voice_line and not why_not_offered(edition, item, account.buyer(location), None)
    )
    code = next(offered, "")
    order = start_order(
        actor=actor, account=account, kind=Order.Kind.NEW, effective_on=day, override_reason=GIVEN
    )
    for number in numbers:
        add_item(actor=actor, order=order, item_code=code, location=location, number=number)
    see_through(actor=actor, order=order, authorised_by=GIVEN)
    return account


STEPS = {"asr": play_asr, "lsr": play_lsr}
