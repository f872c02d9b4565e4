"""Checking a port-out against the account. A check gives a reason's code, and never a fact."""

import re
from collections.abc import Sequence
from datetime import date, timedelta

from common import audit, clock
from common.actors import Actor
from common.models import AuditEvent
from orders.carriers.contents import Lsr
from orders.carriers.models import CONFIRMED_STATES, CarrierRequest, RequestedNumber
from orders.carriers.passcodes import passcode_is_right
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.numbers.models import Assignment, not_ended_before
from orders.presubscription.freezes import has_local_freeze
from orders.workflow.fulfilment.changes import DIGITAL
from tariffs.kinds import ItemKind, LineType

MOST_MISMATCHES_A_DAY = 5
_MISMATCH = "port_out.mismatched"


def holders(numbers: Sequence[str], day: date) -> dict[str, Service]:
    """The line or block that has each number on that day. Numbers with none are left out."""
    held = Assignment.objects.filter(not_ended_before(day), number__in=numbers, starts_on__lte=day)
    held = held.select_related("service__account", "service__location")
    return {assignment.number: assignment.service for assignment in held}


def fault_in_request(lsr: Lsr) -> str | None:
    faults = {
        "TYPE": lsr.reqtyp != "CB",
        "ACTIVITY": lsr.act not in ("V", "W"),
        "AUTHORITY": not lsr.is_authorised,
        "DATE": lsr.desired_on < clock.today(),
    }
    return next((code for code, is_wrong in faults.items() if is_wrong), None)


def fault_in_identity(
    actor: Actor, request: CarrierRequest, lsr: Lsr, held: dict[str, Service], passcode: str
) -> str | None:
    """Only the first field to fail is named, and tries are limited, so it cannot be guessed."""
    account = request.end_user
    if account is None or len(held) < len(lsr.numbers):
        return "NUMBER"
    mismatches = AuditEvent.objects.filter(
        account_id=account.pk,
        action=_MISMATCH,
        at__gt=clock.now() - timedelta(days=1),
        subject_id__in=request.account.carrier_requests.values("pk"),
    )
    if mismatches.count() >= MOST_MISMATCHES_A_DAY:
        return "ATTEMPTS"
    if code := _mismatch(account, lsr, list(held.values()), passcode):
        summary = f"{request.account.name} asked to port numbers out, and failed on {code.lower()}"
        audit.record(actor, _MISMATCH, summary, subject=request, account_id=account.pk)
    return code


def _mismatch(account: Account, lsr: Lsr, services: list[Service], passcode: str) -> str | None:
    is_one_account = all(service.account_id == account.pk for service in services)
    if not is_one_account or _plain(lsr.account_number) != _plain(account.number):
        return "ACCOUNT"
    zip_codes = {service.location.zip_code[:5] for service in services}
    zip_codes.update(re.findall(r"\b([0-9]{5})(?:-[0-9]{4})?\s*\Z", account.billing_address))
    if lsr.zip_code[:5] not in zip_codes:
        return "ZIP"
    return None if passcode_is_right(account, passcode) else "PASSCODE"


def _plain(text: str) -> str:
    return re.sub(r"[\W_]", "", text.casefold())


def fault_in_lines(
    request: CarrierRequest, numbers: Sequence[str], held: dict[str, Service], day: date
) -> str | None:
    """What can change after a request is received, and so is checked at each later step."""
    services = set(held.values())
    if len(held) < len(numbers) or {each.account_id for each in services} != {request.end_user_id}:
        return "NUMBER"
    if any(has_local_freeze(service.parent or service) for service in services):
        return "FROZEN"
    theirs = Assignment.objects.filter(not_ended_before(day), starts_on__lte=day)
    if set(theirs.filter(service__in=services).values_list("number", flat=True)) - set(numbers):
        return "BLOCK"
    rivals = RequestedNumber.objects.filter(
        number__in=numbers,
        request__kind=CarrierRequest.Kind.PORT_OUT,
        request__state__in=(CarrierRequest.State.PENDING, *CONFIRMED_STATES),
    )
    return "PENDING" if rivals.exclude(request=request).exists() else None


def is_simple(held: dict[str, Service], day: date) -> bool:
    """One ordinary line. Trunks and blocks of numbers take complex switch translations."""
    line, *others = held.values()
    if others or line.kind != ItemKind.LINE:
        return False
    line_type = line.account.catalogue().on(day).item(line.item_code).line_type
    return line_type not in (*DIGITAL, LineType.TRUNK)
