"""The written notice that must come before service is cut."""

from datetime import date, timedelta

from django.core.files.base import ContentFile
from django.db import transaction

from billing.collections.arrears import baskets_of
from billing.collections.cases import lock_case, note, review_case
from billing.collections.models import CollectionCase, Notice, Scope
from billing.collections.standing import AFTER_REMINDER, Standing
from common import clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.mail import queue_mail
from common.money import format_cents
from common.pdf import data_uri, render_pdf
from common.periods import format_day
from common.validation import save_valid
from orders.customers.links import portal_link
from tariffs.kinds import Basket
from tariffs.pricing.edition import Edition
from tariffs.schema.rules import CollectionsRule

Stage = CollectionCase.Stage


def waiting_days(rule: CollectionsRule, scope: str, method: str) -> int:
    if scope == Scope.TOLL and rule.toll_notice_days is not None:
        return rule.toll_notice_days
    if method == Notice.Method.MAIL and rule.mailed_notice_days is not None:
        return rule.mailed_notice_days
    return rule.notice_days


def last_day_to_pay(
    edition: Edition, rule: CollectionsRule, scope: str, method: str, served_on: date
) -> date:
    if method == Notice.Method.MAIL:
        served_on = edition.add_business_days(served_on, rule.mail_business_days)
    return served_on + timedelta(days=waiting_days(rule, scope, method))


def why_no_notice(standing: Standing) -> str:
    case = standing.case
    if standing.stage == Stage.NOTICE_DUE:
        return ""
    if standing.stage != Stage.REMINDED:
        return f"No notice is due. The case is at: {standing.stage.label.lower()}."
    if not standing.notice_scope:
        return "Nothing that is past due is a ground for cutting service under the tariff."
    return f"The reminder has until {format_day(case.opened_on + AFTER_REMINDER)} to be answered."


@transaction.atomic
def issue_notice(*, actor: Actor, case: CollectionCase, method: str) -> Notice:
    """Write the notice and email a copy. Ordinary mail counts as served today, so mail it today."""
    actor.require(Permission.KEEP_BOOKS)
    standing = lock_case(actor, case)
    rule, scope, today = standing.rule, standing.notice_scope, standing.today
    if (obstacle := why_no_notice(standing)) or rule is None:
        raise Refusal(obstacle)
    bills = standing.arrears.demandable(rule, scope)
    notice = Notice(
        case=case,
        scope=scope,
        cents=sum(cents for _, cents in bills),
        covers_through=max(debt.dated for debt, _ in bills),
        last_entry_id=standing.account.entries.latest("pk").pk,
        method=method,
        issued_on=today,
        issued_by=actor.name,
        served_on=today if method == Notice.Method.MAIL else None,
        pay_by=last_day_to_pay(standing.edition, rule, scope, method, today),
        section=rule.section,
        pdf="pending",
    )
    save_valid(notice)
    notice.pdf.save(f"{notice.number}.pdf", ContentFile(_letter(notice, standing, rule)))
    case.notice = notice
    case.save()
    account = standing.account
    address = ", ".join((account.notice_address or account.billing_address).splitlines())
    how = (
        "mailed"
        if notice.served_on
        else f"written, to serve: {Notice.Method(method).label.lower()},"
    )
    copy = f" Copy emailed to {account.email}." if account.email else ""
    text = (
        f"{notice} {how} to {address}. It demands {format_cents(notice.cents)} of "
        f"{charges_named(rule, scope)} by {format_day(notice.pay_by)} ({rule.section}).{copy}"
    )
    note(case, actor, "notice_issued", text)
    _email(notice)
    review_case(actor=actor, case=case)
    return notice


@transaction.atomic
def record_service(*, actor: Actor, case: CollectionCase, served_on: date, evidence: str) -> Notice:
    """The day on which the notice was handed over, signed for or refused starts the wait."""
    actor.require(Permission.KEEP_BOOKS)
    standing = lock_case(actor, case)
    notice = case.notice
    if notice is None or notice.served_on or standing.rule is None:
        raise Refusal("No notice is waiting to be served.")
    if not notice.issued_on <= served_on <= clock.today():
        raise Refusal(f"The date must be from {format_day(notice.issued_on)} to today.")
    if not evidence.strip():
        raise Refusal("Say who took or refused the notice, or give the receipt’s number.")
    notice.served_on = served_on
    notice.pay_by = last_day_to_pay(
        standing.edition, standing.rule, notice.scope, notice.method, served_on
    )
    notice.save()
    text = (
        f"{notice} served on {format_day(served_on)} ({notice.get_method_display().lower()}): "
        f"{evidence.strip()}. The customer has through {format_day(notice.pay_by)}."
    )
    note(case, actor, "notice_served", text)
    review_case(actor=actor, case=case)
    return notice


@transaction.atomic
def withdraw_notice(*, actor: Actor, case: CollectionCase, reason: str) -> CollectionCase:
    """For one that came back or could not be served. Another can then be sent."""
    actor.require(Permission.KEEP_BOOKS)
    if not reason.strip():
        raise Refusal("Give the reason, which is kept on record.")
    standing = lock_case(actor, case)
    if case.notice is None or standing.is_notice_acted_on:
        raise Refusal("There is no notice to withdraw.")
    note(case, actor, "notice_withdrawn", f"{case.notice} withdrawn. {reason.strip()}")
    case.notice = None
    case.save()
    review_case(actor=actor, case=case)
    return case


def charges_named(rule: CollectionsRule, scope: str) -> str:
    labels = sorted(Basket(basket).label.lower() for basket in baskets_of(rule, scope))
    return f"{' and '.join(labels)} charges"


def _threat(notice: Notice) -> str:
    return "long-distance calling" if notice.scope == Scope.TOLL else "service"


def _letter(notice: Notice, standing: Standing, rule: CollectionsRule) -> bytes:
    account = standing.account
    company = account.tariff.company
    context = {
        "title": "Restriction notice" if notice.scope == Scope.TOLL else "Disconnection notice",
        "company": company,
        "logo": data_uri(company.logo),
        "account": account,
        "notice": notice,
        "rule": rule,
        "threat": _threat(notice),
        "charges": charges_named(rule, notice.scope),
        "days": waiting_days(rule, notice.scope, notice.method),
        "bills": standing.arrears.demandable(rule, notice.scope),
        "other_cents": standing.arrears.cents - notice.cents,
        "disputed_cents": standing.arrears.disputed,
    }
    return render_pdf("collections/notice_pdf.html", context)


def _email(notice: Notice) -> None:
    account = notice.case.account
    company, amount, day = (
        account.tariff.company,
        format_cents(notice.cents),
        format_day(notice.pay_by),
    )
    queue_mail(
        key=f"notice:{notice.pk}",
        to=account.email,
        subject=f"Pay {amount} by {day} to keep your {_threat(notice)}",
        context={
            "company": company,
            "paragraphs": [
                f"Unless we receive {amount} by {day}, we may suspend your {_threat(notice)}. "
                "The attached notice gives the bills, and your rights.",
                "If you cannot pay it all, or think that a charge is wrong, please call us.",
            ],
            "facts": [("Account", account.number), ("Notice", notice.number)],
            **portal_link(account),
        },
        attachments={f"{notice.number}.pdf": str(notice.pdf.name)},
        sender_name=company.name,
        reply_to=company.support_email,
        account_id=account.pk,
    )
