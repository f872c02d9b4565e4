"""Where a case stands today, worked out afresh from the ledger, disputes and services."""

from datetime import timedelta
from functools import cached_property

from django.db.models import Q, Sum

from billing.bank.models import Debit
from billing.collections.arrears import arrears_of
from billing.collections.models import CollectionCase, PaymentPlan, Scope
from billing.ledger.models import Entry
from common import clock
from common.money import format_cents
from common.periods import format_day
from orders.inventory.models import Service, Suspension
from orders.workflow.suspending import suspendable_services

Stage = CollectionCase.Stage
AFTER_REMINDER = timedelta(days=10)
NOTICE_LAPSES = timedelta(days=60)
INSTALMENT_GRACE = timedelta(days=3)


class Standing:
    """Make a new one after anything changes. To act on it, hold the account's lock."""

    def __init__(self, case: CollectionCase) -> None:
        self.case, self.account, self.today = case, case.account, clock.today()
        self.edition = self.account.catalogue().on(self.today)
        self.rule = self.edition.rules.collections
        self.arrears = arrears_of(self.account)
        self.plan = case.plans.filter(state=PaymentPlan.State.ACTIVE).first()

    @cached_property
    def has_service(self) -> bool:
        later = Q(ends_on=None) | Q(ends_on__gt=self.today)
        return self.account.services.on(self.today).filter(later).exists()

    @cached_property
    def cut_services(self) -> list[Service]:
        """Those that this case has suspended, and that have not been restored or ended."""
        if not self.case.suspended:
            return []
        cuts = Suspension.objects.on(self.today).filter(
            service__account=self.account, for_cause=True
        )
        services = self.account.services.on(self.today).exclude(ends_on=self.today)
        return list(services.filter(pk__in=cuts.values("service")))

    def demandable(self, scope: str) -> int:
        bills = self.arrears.demandable(self.rule, scope) if self.rule else []
        return sum(cents for _, cents in bills)

    @property
    def other_cents(self) -> int:
        """Past due, but no ground for cutting anything."""
        return self.arrears.cents - sum(self.demandable(scope) for scope in Scope.values)

    @cached_property
    def notice_scope(self) -> str:
        """What a notice sent today would threaten. Empty if the tariff lets nothing be cut."""
        for scope in (Scope.SERVICE, Scope.TOLL):
            if self.demandable(scope) and self.cuttable_services(scope):
                return scope
        return ""

    def cuttable_services(self, scope: str) -> list[Service]:
        return suspendable_services(self.account, self.today, toll_only=scope == Scope.TOLL)

    @property
    def noticed_cents(self) -> int:
        """What is still unpaid of the notice in force. Later bills need a notice of their own.

        Paying the sum that it names always meets it, whichever charges the money is put to.
        """
        notice = self.case.notice
        if notice is None or self.rule is None:
            return 0
        demanded = self.arrears.demandable(self.rule, notice.scope)
        unpaid = sum(cents for debt, cents in demanded if debt.dated <= notice.covers_through)
        paid = self.account.entries.filter(
            kind=Entry.Kind.PAYMENT, pk__gt=notice.last_entry_id, reversal=None
        ).aggregate(sum=Sum("cents", default=0))["sum"]
        return max(0, min(unpaid, notice.cents - int(paid)))

    @property
    def is_notice_acted_on(self) -> bool:
        notice = self.case.notice
        return bool(notice and self.cut_services and self.case.suspended == notice.scope)

    @property
    def why_notice_is_spent(self) -> str:
        notice = self.case.notice
        if notice is None or self.is_notice_acted_on:
            return ""
        if not self.noticed_cents:
            return "what it demanded is paid, credited or in dispute"
        if notice.served_on and self.today > notice.pay_by + NOTICE_LAPSES:
            return f"it was not acted on within {NOTICE_LAPSES.days} days"
        return ""

    @property
    def plan_shortfall(self) -> int:
        """What is past due beyond the installments to come, newer bills included."""
        if self.plan is None:
            return 0
        coming = self.plan.instalments.filter(due_on__gte=self.today - INSTALMENT_GRACE)
        return max(0, self.arrears.cents - sum(each.cents for each in coming))

    @property
    def may_be_restored(self) -> bool:
        if not self.cut_services:
            return False
        if self.plan:
            return True
        if self.is_notice_acted_on:
            return not self.noticed_cents
        return not self.demandable(self.case.suspended)

    @property
    def stage(self) -> Stage:
        case, notice = self.case, self.case.notice
        if self.may_be_restored:
            return Stage.TO_RESTORE
        if not self.arrears.cents:
            return Stage.CLOSED
        if case.assigned_on:
            return Stage.AGENCY
        if self.plan:
            return Stage.PLAN
        if not self.has_service:
            return Stage.NO_SERVICE
        if notice and not self.is_notice_acted_on:
            if not notice.served_on:
                return Stage.SERVING
            return Stage.WAITING if self.today <= notice.pay_by else Stage.APPROVAL
        if self.notice_scope and self.today >= case.opened_on + AFTER_REMINDER:
            return Stage.NOTICE_DUE
        return Stage.SUSPENDED if self.cut_services else Stage.REMINDED

    def why_not_cut(self) -> str:
        """The protection that forbids suspending or ending service today, if one does."""
        notice = self.case.notice
        if self.rule is None:
            return f"{self.edition.tariff_name} has no rule for cutting off service."
        if self.plan:
            return "A payment plan is being kept."
        if notice is None:
            return "No written notice is in force."
        if not notice.served_on:
            return f"{notice} has not been served."
        if self.today <= notice.pay_by:
            return (
                f"The customer has through {format_day(notice.pay_by)} to pay ({notice.section})."
            )
        if not self.noticed_cents:
            return f"What {notice} demanded is paid, credited or in dispute."
        if self.rule.business_days_only and not self.edition.is_business_day(self.today):
            return f"This service is never cut on a weekend or holiday ({self.rule.section})."
        on_its_way = Q(state=Debit.State.FILED) | Q(
            state=Debit.State.SCHEDULED, debit_on__lte=self.today
        )
        if debit := Debit.objects.filter(on_its_way, account=self.account).first():
            return f"An ACH payment of {format_cents(debit.cents)} is on its way."
        return ""
