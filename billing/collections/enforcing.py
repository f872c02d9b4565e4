"""Suspending, restoring and ending service for nonpayment, and handing a debt to an agency."""

from django.db import transaction

from billing.collections.cases import lock_case, note, review_case, tell
from billing.collections.models import CollectionCase, Scope
from billing.collections.notices import charges_named
from billing.collections.standing import Standing
from billing.payments.models import Payment
from common import clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from orders.workflow.models import Order
from orders.workflow.suspending import discontinue_services, restore_services, suspend_services

Stage = CollectionCase.Stage


def _verified(actor: Actor, case: CollectionCase, shown_cents: int) -> tuple[Standing, str]:
    """Check every protection at this moment. Also gives the finding, for the record."""
    actor.require(Permission.APPROVE)
    if actor.user_id is None:
        raise Refusal("A person must approve this, not a task or a command.")
    standing = lock_case(actor, case)
    notice, rule = case.notice, standing.rule
    if (obstacle := standing.why_not_cut()) or notice is None or rule is None:
        raise Refusal(obstacle)
    unpaid = format_cents(standing.noticed_cents)
    if standing.noticed_cents != shown_cents:
        raise Refusal(f"What is unpaid has changed, to {unpaid}. Look at the case again.")
    unmatched = Payment.objects.filter(state=Payment.State.UNMATCHED).count()
    return standing, (
        f"Checked for payment: {unpaid} of the {charges_named(rule, notice.scope)} that {notice} "
        f"demanded by {format_day(notice.pay_by)} is unpaid and undisputed. No ACH payment is on "
        f"its way. Unmatched payments of any customer: {unmatched}."
    )


@transaction.atomic
def approve_suspension(*, actor: Actor, case: CollectionCase, shown_cents: int) -> Order:
    """`shown_cents` is what the approver saw as unpaid of the notice."""
    standing, finding = _verified(actor, case, shown_cents)
    if standing.is_notice_acted_on or case.notice is None:
        raise Refusal("The service is already suspended.")
    scope = case.notice.scope
    order = suspend_services(
        actor=actor,
        account=standing.account,
        day=standing.today,
        reason=f"Nonpayment: {case}, {case.notice}",
        toll_only=scope == Scope.TOLL,
    )
    case.suspended = scope
    case.save()
    if scope == Scope.TOLL:
        what, kept = "long-distance calling", "Local and 911 calls still work."
    else:
        is_soft = standing.rule and standing.rule.soft_dial_tone
        what, kept = "service", "Lines still reach 911 and our business office." if is_soft else ""
    text = f"{finding} Approved: {what} suspended by {order}. {kept}".strip()
    tell(
        case,
        note(case, actor, "suspended", text),
        f"Your {what} has been suspended",
        f"We did not receive {format_cents(shown_cents)} by the date in our notice. {kept}".strip(),
        "Pay that amount or call us to agree on a plan, and we will restore it. "
        "The tariff’s restoration charges apply.",
    )
    review_case(actor=actor, case=case)
    return order


@transaction.atomic
def restore_service(*, actor: Actor, case: CollectionCase, waive_charges_reason: str = "") -> Order:
    """Once the notice is paid or a plan agreed; before then, only with approval."""
    actor.require(Permission.POST_PAYMENTS)
    standing = lock_case(actor, case)
    if not standing.cut_services:
        raise Refusal("No service is suspended.")
    if not standing.may_be_restored and not actor.can(Permission.APPROVE):
        raise Refusal("The notice is not paid, so only a supervisor can restore the service.")
    order = restore_services(
        actor=actor,
        account=standing.account,
        day=standing.today,
        reason=f"Restored: {case}",
        services=standing.cut_services,
        waive_charges_reason=waive_charges_reason.strip(),
    )
    case.suspended, case.notice = "", None
    case.save()
    cents = sum(charge.cents for charge in order.charges.all())
    charged = f"Restoration charges of {format_cents(cents)} will be on the next bill."
    charged = charged if cents else "There is no restoration charge."
    event = note(case, actor, "restored", f"Restored by {order}. {charged}")
    tell(case, event, "Your service has been restored", f"Your service is back on. {charged}")
    review_case(actor=actor, case=case)
    return order


@transaction.atomic
def terminate_service(*, actor: Actor, case: CollectionCase, shown_cents: int) -> Order:
    """End the suspended services for cause, with today as their last day."""
    standing, finding = _verified(actor, case, shown_cents)
    if not standing.is_notice_acted_on or case.suspended != Scope.SERVICE:
        raise Refusal("Service can be ended for nonpayment only after it has been suspended.")
    order = discontinue_services(
        actor=actor,
        account=standing.account,
        day=standing.today,
        reason=f"Nonpayment: {case}, {case.notice}",
        services=[
            service
            for service in standing.cut_services
            if service.suspensions.on(standing.today).filter(toll_only=False).exists()
        ],
    )
    case.suspended, case.notice = "", None
    case.save()
    tell(
        case,
        note(case, actor, "terminated", f"{finding} Approved: service ended by {order}."),
        "Your service has been ended",
        f"Your suspended service ended on {format_day(standing.today)}, for nonpayment. Your next "
        "bill will show any termination charges that the tariff sets.",
    )
    review_case(actor=actor, case=case)
    return order


def why_no_agency(standing: Standing) -> str:
    case = standing.case
    if case.assigned_on:
        return f"The account is already with {case.agency}."
    if standing.stage not in (Stage.SUSPENDED, Stage.NO_SERVICE):
        return "A debt goes to an agency only after service is suspended or ended, with no plan."
    return ""


@transaction.atomic
def assign_to_agency(*, actor: Actor, case: CollectionCase, agency: str) -> CollectionCase:
    """Where the tariff has a collection fee, it runs from today."""
    actor.require(Permission.APPROVE)
    if not (agency := " ".join(agency.split())) or len(agency) > 200:
        raise Refusal("Give the agency’s name, in at most 200 characters.")
    standing = lock_case(actor, case)
    if obstacle := why_no_agency(standing):
        raise Refusal(obstacle)
    case.agency, case.assigned_on = agency, clock.today()
    case.save()
    amount, rule = format_cents(standing.arrears.cents), standing.edition.rules.late_payment
    fee = ""
    if rule and rule.method == "monthly_at_agency":
        fee = f" A collection fee of {rule.percent}% a month runs from today ({rule.section})."
    tell(
        case,
        note(case, actor, "assigned", f"{amount} assigned to {agency}.{fee}"),
        "Your account has gone to a collection agency",
        f"We have asked {agency} to collect the {amount} that is past due.{fee}",
    )
    review_case(actor=actor, case=case)
    return case
