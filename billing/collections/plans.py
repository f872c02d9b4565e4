"""Payment plans. While one is kept, no notice goes out and nothing is cut."""

from datetime import date

from django.db import transaction

from billing.collections.cases import lock_case, note, review_case, tell
from billing.collections.models import CollectionCase, Instalment, PaymentPlan
from billing.corrections.reversing import required_reason
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import add_months, format_day

MOST_INSTALMENTS = 24


@transaction.atomic
def agree_plan(
    *, actor: Actor, case: CollectionCase, count: int, first_due_on: date
) -> PaymentPlan:
    """Spread all that is past due over monthly installments. The last takes the odd cents."""
    actor.require(Permission.POST_PAYMENTS)
    standing = lock_case(actor, case)
    cents, today = standing.arrears.cents, standing.today
    if standing.plan:
        raise Refusal("The account already has a plan. Cancel it first.")
    if not cents:
        raise Refusal("Nothing is past due.")
    if not 1 <= count <= min(MOST_INSTALMENTS, cents):
        raise Refusal(f"A plan has from 1 to {min(MOST_INSTALMENTS, cents)} installments.")
    if not today <= first_due_on <= add_months(today, 1):
        raise Refusal("The first installment must fall due within a month from today.")
    if case.plans.filter(state=PaymentPlan.State.BROKEN) and not actor.can(Permission.APPROVE):
        raise Refusal("A plan has been broken in this case, so another needs a supervisor.")
    plan = case.plans.create(cents=cents, agreed_on=today, agreed_by=actor.name)
    each, odd = divmod(cents, count)
    instalments = Instalment.objects.bulk_create(
        Instalment(
            plan=plan, due_on=add_months(first_due_on, n), cents=each + odd * (n == count - 1)
        )
        for n in range(count)
    )
    schedule = "; ".join(f"{format_cents(i.cents)} by {format_day(i.due_on)}" for i in instalments)
    tell(
        case,
        note(case, actor, "plan_agreed", f"Payment plan for {format_cents(cents)}: {schedule}."),
        f"Your payment plan for {format_cents(cents)}",
        f"You have agreed to pay {schedule}.",
        "While you keep to this, and pay your other bills when they are due, we will not cut "
        "your service. The tariff’s late charges still apply.",
    )
    review_case(actor=actor, case=case)
    return plan


@transaction.atomic
def cancel_plan(*, actor: Actor, case: CollectionCase, reason: str) -> PaymentPlan:
    actor.require(Permission.KEEP_BOOKS)
    reason = required_reason(reason)
    if (plan := lock_case(actor, case).plan) is None:
        raise Refusal("The account has no payment plan.")
    plan.state = PaymentPlan.State.CANCELLED
    plan.save()
    event = note(case, actor, "plan_cancelled", f"The payment plan was canceled. {reason}")
    tell(case, event, "Your payment plan has been canceled", reason)
    review_case(actor=actor, case=case)
    return plan
