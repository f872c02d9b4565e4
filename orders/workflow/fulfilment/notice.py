"""The notice that a customer must give. A supervisor's override lifts it."""

from datetime import date, timedelta

from common import clock
from common.errors import Refusal
from common.periods import format_day, next_bill_date
from orders.customers.models import ContractPrice
from orders.inventory.models import Service
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import Order
from tariffs.schema.rules import OrderingRule


def _binding_rule(work: Work) -> OrderingRule | None:
    order = work.order
    exempt = order.override_reason or order.for_cause or order.source == Order.Source.CARRIER
    return None if exempt else work.edition.rules.ordering


def earliest_type_change(order: Order, rule: OrderingRule) -> date:
    """The first day, from the order's own, on which a change of type may take effect."""
    day = order.effective_on
    if days := rule.type_change_notice_days:
        day = max(day, (order.notice_on or clock.today()) + timedelta(days=days))
    return next_bill_date(day, order.account.bill_day) if rule.type_change_on_bill_day else day


def check_type_change_notice(work: Work) -> None:
    rule = _binding_rule(work)
    if rule and (earliest := earliest_type_change(work.order, rule)) != work.day:
        needs = [f"takes {rule.type_change_notice_days} days' notice"] * bool(
            rule.type_change_notice_days
        ) + ["falls on the first day of a billing period"] * rule.type_change_on_bill_day
        raise Refusal(
            f"A change of service type {' and '.join(needs)}."
            f" The next possible date is {format_day(earliest)}."
        )


def check_contract_notice(work: Work, service: Service) -> None:
    rule = _binding_rule(work)
    if not rule or not rule.contract_end_notice_days or service.parent_id:
        return
    days = rule.contract_end_notice_days
    earliest = (work.order.notice_on or clock.today()) + timedelta(days=days)
    if work.day < earliest and _is_under_contract(service, work.day):
        raise Refusal(
            f"{service} is under contract, and ending it takes {days} days' notice."
            f" The earliest last day is {format_day(earliest)}."
        )


def _is_under_contract(service: Service, day: date) -> bool:
    prices = ContractPrice.objects.filter(
        contract__account=service.account_id,
        contract__starts_on__lte=day,
        item_code=service.item_code,
    ).exclude(contract__ends_on__lte=day)
    return bool(service.term_ends_on and day < service.term_ends_on) or prices.exists()
