"""Access service requests: their intervals, circuit ids and cancellation fee."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q

from common import clock
from common.actors import Actor
from common.errors import Refusal
from common.models import Counter
from common.periods import add_months, format_day
from orders.carriers import access_drafting, history
from orders.carriers.contents import Activity, Asr, content_of
from orders.carriers.driving import complete_on, confirm_for, driving, empty_draft, order_of
from orders.carriers.models import CarrierRequest, PiuReport, RequestedNumber, Version
from orders.carriers.piu import file_piu
from orders.charges.charging import FeePricer
from orders.charges.models import OneTimeCharge
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.workflow.amending import reschedule_order
from orders.workflow.models import OrderLine
from orders.workflow.states import submit_order
from tariffs.schema.rules import AccessRule

Quote = dict[str, Any] | None
NO_INSTALLATION = (Activity.DISCONNECT, Activity.RECORD)
LONGEST_CIRCUIT_ID = 53


def access_rule(account: Account) -> AccessRule:
    if rule := account.catalogue().on(clock.today()).rules.access:
        return rule
    raise Refusal(f"{account.tariff} has no access services.")


def standard_date(account: Account) -> date:
    """The end of the standard interval, for an ASR sent today."""
    today, days = clock.today(), access_rule(account).standard_interval_days
    return account.catalogue().on(today).add_business_days(today, days)


@transaction.atomic
def submit_asr(
    *, actor: Actor, account: Account, pon: str, asr: Asr, quote: Quote = None, version: int = 0
) -> CarrierRequest:
    """`quote` is kept on the order as the one that was shown."""
    account = lock_account(account.pk)
    standard_on, asr = standard_date(account), access_drafting.checked(account, asr)
    kind = CarrierRequest.Kind.ACCESS
    request = history.open_request(account, kind, pon, asr, standard_on=standard_on)
    _check_date(request, asr)
    history.add_version(actor, request, asr, number=version)
    _draw_up(actor, request, asr, quote)
    return request


@transaction.atomic
def supplement_asr(
    *, actor: Actor, request: CarrierRequest, asr: Asr, quote: Quote = None, version: int = 0
) -> CarrierRequest:
    """The whole request again: SUP 4 before its first FOC, and SUP 3 after."""
    if request.kind != CarrierRequest.Kind.ACCESS:
        raise Refusal(f"{request} is not an ASR.")
    history.lock_open(request)
    before, asr = content_of(request), access_drafting.checked(request.account, asr)
    is_other_item = request.original_on and asr.item_code != before.item_code
    if asr.act != before.act or asr.reqtyp[0] != before.reqtyp[0] or is_other_item:
        raise Refusal("A supplement cannot change the activity or the service. Send a new ASR.")
    _check_date(request, asr)
    sup = Version.Sup.OTHER if request.original_on else Version.Sup.CORRECTION
    history.add_version(actor, request, asr, sup, version)
    _draw_up(actor, request, asr, quote)
    return request


def change_date(actor: Actor, request: CarrierRequest, asr: Asr, version: int) -> None:
    """Asking for a date inside the standard interval is itself a request to expedite."""
    asr = asr.but(is_expedited=_is_early(request, asr))
    _check_date(request, asr)
    history.add_version(actor, request, asr, Version.Sup.NEW_DATE, version)
    reschedule_order(actor=actor, order=order_of(request), effective_on=asr.desired_on)
    _await_foc(actor, request)


def _is_early(request: CarrierRequest, asr: Asr) -> bool:
    return asr.act not in NO_INSTALLATION and asr.desired_on < (request.standard_on or date.min)


def _check_date(request: CarrierRequest, asr: Asr) -> None:
    if asr.desired_on < clock.today():
        raise Refusal("The desired due date has passed.")
    if request.standard_on and _is_early(request, asr) and not asr.is_expedited:
        raise Refusal(
            f"The standard interval ends on {format_day(request.standard_on)}."
            " Choose that day or a later one, or ask to expedite."
        )
    _check_not_too_far(request, asr.desired_on)
    if (last_day := lapses_after(request)) and asr.desired_on > last_day:
        raise Refusal(
            f"A confirmed order must be accepted by {format_day(last_day)}."
            " For a later date, cancel it and order again."
        )


def _check_not_too_far(request: CarrierRequest, day: date) -> None:
    months = access_rule(request.account).negotiated_months
    if months and request.standard_on and day > (last := add_months(request.standard_on, months)):
        raise Refusal(
            f"A negotiated date can be at most {months} months past the standard one:"
            f" {format_day(last)}."
        )


def lapses_after(request: CarrierRequest) -> date | None:
    """The last day on which the customer can accept the service."""
    if request.original_on is None or content_of(request).act in NO_INSTALLATION:
        return None
    days = access_rule(request.account).lapse_days
    return request.original_on + timedelta(days=days) if days else None


def _draw_up(actor: Actor, request: CarrierRequest, asr: Asr, quote: Quote) -> None:
    account = request.account
    order = empty_draft(actor, request, access_drafting.ORDER_KINDS[asr.act])
    access_drafting.fill_order(actor, order, asr)
    with driving():
        submit_order(actor=actor, order=order, authorised_by=asr.contact, quote=quote)
    request.summary = f"{asr.act.label}: {access_drafting.item_for(account, asr).name}"
    if asr.act != Activity.NEW:
        history.index_numbers(request, [access_drafting.service_for(account, asr).number])
    _await_foc(actor, request)


def _await_foc(actor: Actor, request: CarrierRequest) -> None:
    request.save()
    history.acknowledge(actor, request)


def confirm(actor: Actor, request: CarrierRequest, day: date, circuit_ids: Sequence[str]) -> None:
    _check_not_too_far(request, day)
    order = order_of(request)
    if content_of(request).act == Activity.NEW:
        lines = list(order.lines.filter(parent=None))
        for line, circuit_id in zip(lines, _ids(request, len(lines), circuit_ids), strict=True):
            line.number = circuit_id
        OrderLine.objects.bulk_update(lines, ["number"])
        history.index_numbers(request, [line.number for line in lines])
    confirm_for(actor, order, day)


def _ids(request: CarrierRequest, count: int, given: Sequence[str]) -> list[str]:
    """Those given, or else those of an earlier FOC and as many new ones as it takes."""
    ids = list(dict.fromkeys(text.strip().upper() for text in given))
    if ids and (len(ids) != count or not all(0 < len(i) <= LONGEST_CIRCUIT_ID for i in ids)):
        raise Refusal(f"Give {count} different circuit ids of up to 53 characters, or none.")
    ids = ids or [known.number for known in request.numbers.all()[:count]]
    prefix = request.account.tariff.company.invoice_prefix
    ids += [f"{prefix}/CKT/{serial:06d}" for serial in Counter.take("circuit", count - len(ids))]
    working = Service.objects.not_ended_before(clock.today()).filter(number__in=ids)
    promised = RequestedNumber.objects.filter(
        ~Q(request=request), number__in=ids, request__in=CarrierRequest.objects.open()
    )
    if taken := working.first() or promised.first():
        raise Refusal(f"Circuit id {taken.number} is already in use.")
    return ids


def complete(actor: Actor, request: CarrierRequest, day: date) -> None:
    asr, account = content_of(request), request.account
    is_switched = access_drafting.item_for(account, asr).access_service == "switched"
    complete_on(actor, order_of(request), day)
    if is_switched and asr.piu is not None:
        file_piu(actor, account, asr.piu, PiuReport.Source.ORDER, day)


def cancellation_charge(request: CarrierRequest) -> OneTimeCharge | None:
    """What canceling today would cost, unsaved. A supplement does not undo an earlier FOC."""
    if request.kind != CarrierRequest.Kind.ACCESS or request.original_on is None:
        return None
    asr, pricer = content_of(request), FeePricer(request.account, clock.today())
    item = pricer.edition.items.get(asr.item_code)
    if asr.act != Activity.NEW or item is None or item.cancellation_fee is None:
        return None
    charge = pricer.item(item.cancellation_fee)
    charge.description += f", PON {request.pon}"
    charge.source = f"request:{request.pk}:canceled"
    return charge
