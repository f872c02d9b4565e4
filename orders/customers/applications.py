"""A new business's application for service."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import Q
from django.utils.crypto import salted_hmac

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.mail import queue_mail
from common.phones import parse_number
from common.validation import save_valid
from orders.customers.accounts import ZIP_CODE, open_account_at
from orders.customers.contacts import save_contact
from orders.customers.editing import add_note
from orders.customers.models import Account, Application
from orders.customers.offering import offered_tariffs
from tariffs.kinds import CustomerClass

DAILY_LIMIT = 5


@transaction.atomic
def apply_for_service(*, actor: Actor, source: str = "", **fields: Any) -> Application:
    """`fields` are those of `Application`. `source` is the sender's network address, if known."""
    application = Application(**fields)
    if application.tariff not in offered_tariffs(CustomerClass.BUSINESS):
        raise Refusal(f"{application.tariff} is not open to new businesses.")
    if not ZIP_CODE.fullmatch(application.zip_code):
        raise Refusal(f"“{application.zip_code}” is not a ZIP code.")
    application.email = application.email.strip().lower()
    application.phone = parse_number(application.phone)
    same_sender = Q(email=application.email)
    if source:
        application.source = salted_hmac("application", source, algorithm="sha256").hexdigest()
        same_sender |= Q(source=application.source)
    recent = Application.objects.filter(same_sender, received_at__gt=clock.now() - timedelta(1))
    if recent.count() >= DAILY_LIMIT:
        raise Refusal("We have had several applications from you today. Please call us instead.")
    save_valid(application)
    summary = f"{application} applied for service"
    audit.record(actor, "application.received", summary, subject=application)
    # Anybody can type any address into the form, so this repeats nothing that they wrote.
    _write_to(application, "We have your application for service, and will be in touch.")
    return application


@transaction.atomic
def open_applied_account(*, actor: Actor, application: Application, **fields: Any) -> Account:
    """Approve it. `fields` are those of `open_account_at`, as the rep has checked them."""
    application = _lock_waiting(actor, application)
    account = open_account_at(actor=actor, **fields)
    save_contact(
        actor=actor,
        account=account,
        name=application.contact_name,
        role="Applicant",
        phone=application.phone,
        email=application.email,
    )
    if application.needs:
        add_note(actor=actor, account=account, text=f"From the application: {application.needs}")
    application.state, application.account = Application.State.APPROVED, account
    application.save()
    summary = "Approved the application for service"
    audit.record(actor, "application.approved", summary, subject=application, account_id=account.pk)
    return account


@transaction.atomic
def decline_application(
    *, actor: Actor, application: Application, reason: str, tell_applicant: bool = True
) -> Application:
    application = _lock_waiting(actor, application)
    if not reason.strip():
        raise Refusal("Give a reason.")
    application.state, application.reason = Application.State.DECLINED, reason
    application.save()
    summary = f"Declined the application of {application}: {reason}"
    audit.record(actor, "application.declined", summary, subject=application)
    if tell_applicant:
        _write_to(application, "We are sorry that we cannot accept your application.", reason)
    return application


def _lock_waiting(actor: Actor, application: Application) -> Application:
    actor.require(Permission.TAKE_ORDERS)
    application = Application.objects.select_for_update().get(pk=application.pk)
    if application.state != Application.State.WAITING:
        raise Refusal(f"This application was already {application.state}.")
    return application


def _write_to(application: Application, *paragraphs: str) -> None:
    company = application.tariff.company
    queue_mail(
        key=f"application:{application.pk}:{application.state}",
        to=application.email,
        subject=f"Your application to {company.name}",
        context={"paragraphs": paragraphs, "company": company},
        sender_name=company.name,
        reply_to=company.support_email,
    )
