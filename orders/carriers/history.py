"""What every kind of request records: its PON, its versions and its notices."""

from collections.abc import Iterable
from typing import Any

from django.urls import reverse

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.mail import queue_mail
from common.periods import add_months
from common.validation import save_valid
from orders.carriers.contents import Content, content_of
from orders.carriers.models import CarrierRequest, Notice, Reason, RequestedNumber, Version
from orders.customers.changes import lock_accounts
from orders.customers.models import Account
from tariffs.kinds import CustomerClass

PON_REUSE_MONTHS = 24


def open_request(
    account: Account, kind: str, pon: str, content: Content, **fields: Any
) -> CarrierRequest:
    """The caller holds the account's lock, and adds the first version."""
    pon = pon.strip().upper()
    if earlier := account.carrier_requests.filter(pon=pon, is_pon_reused=False).first():
        if earlier.is_open or clock.today() < add_months(earlier.due_on, PON_REUSE_MONTHS):
            advice = "Send a supplement to it" if earlier.is_open else "Choose another"
            raise Refusal(f"PON {pon} is already used. {advice}.")
        earlier.is_pon_reused = True
        earlier.save(update_fields=["is_pon_reused"])
    return save_valid(
        CarrierRequest(account=account, kind=kind, pon=pon, desired_on=content.desired_on, **fields)
    )


def lock_open(request: CarrierRequest, *others: int | None) -> None:
    """Lock a request through its accounts, refresh it, and refuse if it is closed."""
    lock_accounts(filter(None, (request.account_id, request.end_user_id, *others)))
    request.refresh_from_db()
    if not request.is_open:
        raise Refusal(f"{request} is {request.get_state_display().lower()}, so it cannot change.")


def add_version(
    actor: Actor, request: CarrierRequest, content: Content, sup: str = "", number: int = 0
) -> None:
    """Each version voids any FOC and waits for its own. `number` is by default the next."""
    number = number or request.version + 1
    if number <= request.version:
        raise Refusal(f"{request} is at version {request.version:02d}. Send a higher one.")
    if sup in (Version.Sup.OTHER, Version.Sup.CORRECTION) and not content.remarks:
        raise Refusal("Say in the remarks what the supplement changes.")
    request.version, request.desired_on = number, content.desired_on
    request.state, request.committed_on = CarrierRequest.State.PENDING, None
    save_valid(request)
    version = request.versions.create(
        number=number, sup=sup, content=content.stored(), sent_by=actor.name
    )
    _audit(actor, request, "sent", f"{version}, {version.get_sup_display()}")


def index_numbers(request: CarrierRequest, numbers: Iterable[str]) -> None:
    request.numbers.all().delete()
    RequestedNumber.objects.bulk_create(
        RequestedNumber(request=request, number=number) for number in numbers if number
    )


def acknowledge(actor: Actor, request: CarrierRequest) -> None:
    send_notice(actor, request, Notice.Kind.ACKNOWLEDGMENT, "We have received your request.")


def send_reason(actor: Actor, request: CarrierRequest, reason: Reason, remarks: str = "") -> None:
    """Reject a request or put it in jeopardy, by the reason's kind."""
    is_rejection = reason.kind == Reason.Kind.REJECT
    request.state = request.State.REJECTED if is_rejection else request.State.JEOPARDY
    request.save()
    text = f"{reason.text} {remarks.strip()}".strip()
    facts = {"code": reason.code, "field": reason.field, "is_our_delay": reason.is_our_delay}
    send_notice(actor, request, reason.kind, text, **facts)


def send_notice(
    actor: Actor, request: CarrierRequest, kind: str, text: str, **fields: Any
) -> Notice:
    """Record and mail a notice. A loss notice goes to the end user, and not to the carrier."""
    notice = save_valid(
        Notice(
            request=request,
            version=request.version,
            kind=kind,
            text=text,
            sent_by=actor.name,
            **fields,
        )
    )
    if kind == Notice.Kind.LOSS and request.end_user:
        _mail(notice, request.end_user, "Your numbers have moved to another carrier")
        return notice
    if kind != Notice.Kind.ACKNOWLEDGMENT:
        _audit(actor, request, kind, f"{str(notice).lower()}. {text}")
    facts = [("PON", request.pon), ("Version", f"{request.version:02d}")]
    facts += [("Our number", request.number), ("Code", notice.code), ("Field", notice.field)]
    subject = f"{request}: {str(notice).lower()}"
    _mail(notice, request.account, subject, facts, content_of(request).email)
    return notice


def _mail(
    notice: Notice,
    account: Account,
    subject: str,
    facts: Iterable[tuple[str, str]] = (),
    copy_to: str = "",
) -> None:
    company, is_carrier = account.tariff.company, account.customer_class == CustomerClass.CARRIER
    page = reverse("carrier:request", args=[account.pk, notice.request_id])
    queue_mail(
        key=f"carrier-notice:{notice.pk}",
        to=[account.email, copy_to],
        subject=subject,
        context={
            "company": company,
            "paragraphs": [notice.text],
            "facts": [(label, value) for label, value in facts if value],
            "action_label": "See the request" if is_carrier else "See your account",
            "action_url": page if is_carrier else "/",
        },
        sender_name=company.name,
        reply_to=company.support_email,
        account_id=account.pk,
    )


def _audit(actor: Actor, request: CarrierRequest, event: str, text: str) -> None:
    summary = f"{request}: {text}"
    audit.record(actor, f"request.{event}", summary, subject=request, account_id=request.account_id)
