"""Writing checked accounts in bulk, inside the caller's transaction.

Each account gets one completed order that opens its services, with no charges.
"""

from collections.abc import Sequence

from billing.deposits.receiving import carry_in_deposit
from billing.ledger.models import Book, Entry
from billing.movein.models import MovedAccount, MoveIn
from billing.movein.plans import AccountPlan
from billing.movein.reading import fingerprint
from common import clock
from common.actors import Actor
from common.models import AuditEvent
from common.periods import format_day
from orders.customers.models import (
    Account,
    AddressOfRecord,
    Contract,
    ContractPrice,
    Customer,
    Location,
)
from orders.inventory.models import Service
from orders.listings.moving_in import record_listed_names
from orders.numbers.availability import lock_numbers
from orders.numbers.models import Assignment
from orders.presubscription.moving_in import record_carriers
from orders.workflow.models import Order, OrderLine

REASON = "Moved in from the previous system"


def share_customers(plans: Sequence[AccountPlan]) -> None:
    """Accounts with one customer id take the first one's customer."""
    customers: dict[str, Customer] = {}
    for plan in plans:
        if plan.customer_key:
            plan.account.customer = customers.setdefault(plan.customer_key, plan.account.customer)


def store(plans: Sequence[AccountPlan], move_in: MoveIn, actor: Actor) -> None:
    _store_accounts(plans, move_in, actor)
    _store_services(plans, actor)
    _store_contracts([plan for plan in plans if plan.contract_prices])
    _store_money(plans, move_in, actor)


def _store_accounts(plans: Sequence[AccountPlan], move_in: MoveIn, actor: Actor) -> None:
    accounts = [plan.account for plan in plans]
    customers = {id(each.customer): each.customer for each in accounts if not each.customer.pk}
    Customer.objects.bulk_create(customers.values())
    Account.objects.bulk_create(accounts)
    Location.objects.bulk_create(location for plan in plans for location in plan.locations)
    AddressOfRecord.objects.bulk_create(
        AddressOfRecord(
            account=account,
            email=account.email,
            postal=account.notice_address or account.billing_address,
            given_on=account.opened_on,
        )
        for account in accounts
    )
    MovedAccount.objects.bulk_create(
        MovedAccount(account=plan.account, move_in=move_in, fingerprint=fingerprint(plan.rows))
        for plan in plans
    )
    AuditEvent.objects.bulk_create(
        AuditEvent(
            actor=actor.name,
            user_id=actor.user_id,
            action="account.moved_in",
            summary=f"{REASON} ({move_in}), whose last bill was on {format_day(plan.last_bill_on)}",
            subject_type=Account._meta.label_lower,
            subject_id=plan.account.pk,
            account_id=plan.account.pk,
        )
        for plan in plans
    )


def _store_services(plans: Sequence[AccountPlan], actor: Actor) -> None:
    orders, now = [], clock.now()
    for plan in (each for each in plans if each.services):
        order = Order(
            account=plan.account,
            kind=Order.Kind.NEW,
            state=Order.State.COMPLETED,
            effective_on=min(planned.service.starts_on for planned in plan.services),
            note=f"{REASON}. Each service keeps its own first day.",
            created_by=actor.name,
            completed_at=now,
            waive_charges_reason=REASON,
        )
        orders.append(order)
        for planned in plan.services:
            planned.service.opened_by = order
    Order.objects.bulk_create(orders)
    everything = [planned for plan in plans for planned in plan.services]
    lines: dict[int, OrderLine] = {}
    for is_child in (False, True):
        level = [each for each in everything if (each.service.parent is not None) == is_child]
        Service.objects.bulk_create(each.service for each in level)
        new = {
            each.service.pk: _order_line(each.service, lines) for each in level if each.is_ordered
        }
        OrderLine.objects.bulk_create(new.values())
        lines |= new
    lock_numbers(number for each in everything for number in each.numbers)
    Assignment.objects.bulk_create(
        Assignment(number=number, service=each.service, starts_on=each.service.starts_on)
        for each in everything
        for number in each.numbers
    )
    record_listed_names({e.service.pk: e.listed_name for e in everything if e.listed_name})
    choices = [(e.service, *choice) for e in everything for choice in e.carriers.items()]
    record_carriers(actor=actor, choices=choices)


def _order_line(service: Service, lines: dict[int, OrderLine]) -> OrderLine:
    return OrderLine(
        order=service.opened_by,
        action=OrderLine.Action.ADD,
        location=service.location,
        item_code=service.item_code,
        name=service.name,
        quantity=service.quantity,
        number="" if service.parent_id else service.number,
        miles=service.miles,
        parent=lines.get(service.parent_id or 0),
        certificate=service.certificate,
        result=service,
    )


def _store_contracts(plans: Sequence[AccountPlan]) -> None:
    for plan in plans:
        items = (plan.terms.edition.item(code) for code in plan.contract_prices)
        contract = Contract.objects.create(
            account=plan.account,
            reference=f"{plan.account.number} (moved in)",
            section="; ".join(dict.fromkeys(item.section for item in items))[:120],
            starts_on=plan.account.opened_on,
        )
        for price in plan.contract_prices.values():
            price.contract = contract
        ContractPrice.objects.bulk_create(plan.contract_prices.values())


def _store_money(plans: Sequence[AccountPlan], move_in: MoveIn, actor: Actor) -> None:
    Entry.objects.bulk_create(
        Entry(
            account=plan.account,
            posted_on=clock.today(),
            kind=Entry.Kind.OPENING,
            debit=Book.RECEIVABLE if plan.balance > 0 else Book.OPENING,
            credit=Book.OPENING if plan.balance > 0 else Book.RECEIVABLE,
            cents=abs(plan.balance),
            memo="Balance brought forward",
            source=f"move-in:{move_in.pk}",
            posted_by=actor.name,
        )
        for plan in plans
        if plan.balance
    )
    for plan in plans:
        if plan.deposit:
            carry_in_deposit(actor=actor, account=plan.account, **plan.deposit._asdict())
