"""The queue of credits and write-offs that wait for a supervisor."""

from typing import Any

from django.db import transaction

from billing.corrections.credits import NeedsApproval, issue_credit
from billing.corrections.models import ApprovalRequest, WriteOff
from billing.corrections.reversing import required_reason
from billing.corrections.writeoffs import check_write_off, write_off
from billing.invoices.models import CreditNote, Invoice, InvoiceLine
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from orders.customers.changes import lock_account
from orders.customers.models import Account

Kind, State = ApprovalRequest.Kind, ApprovalRequest.State


@transaction.atomic
def credit_or_request(
    *, actor: Actor, invoice: Invoice, cents: int, reason: str, line: InvoiceLine | None = None
) -> CreditNote | ApprovalRequest:
    """Issue the credit if the actor may, or else ask a supervisor."""
    account = lock_account(invoice.account_id)
    try:
        return issue_credit(actor=actor, invoice=invoice, cents=cents, reason=reason, line=line)
    except NeedsApproval:
        return _ask(
            actor, account, reason, kind=Kind.CREDIT, invoice=invoice, line=line, cents=cents
        )


@transaction.atomic
def write_off_or_request(
    *, actor: Actor, account: Account, cents: int, reason: str
) -> WriteOff | ApprovalRequest:
    if actor.can(Permission.APPROVE):
        return write_off(actor=actor, account=account, cents=cents, reason=reason)
    actor.require(Permission.KEEP_BOOKS)
    lock_account(account.pk)
    check_write_off(account, cents)
    return _ask(actor, account, reason, kind=Kind.WRITE_OFF, cents=cents)


def _ask(actor: Actor, account: Account, reason: str, **fields: Any) -> ApprovalRequest:
    if account.approval_requests.filter(state=State.WAITING, **fields).exists():
        raise Refusal("The same request is already waiting for a supervisor.")
    request = account.approval_requests.create(
        reason=required_reason(reason), requested_by=actor.name, **fields
    )
    summary = f"{request}: {format_cents(request.cents)}. {request.reason}"
    audit.record(actor, "approval.requested", summary, subject=request, account_id=account.pk)
    return request


@transaction.atomic
def approve_request(*, actor: Actor, request: ApprovalRequest) -> ApprovalRequest:
    _take_up(actor, request)
    cents, reason = request.cents, request.reason
    if request.invoice:
        request.note = issue_credit(
            actor=actor, invoice=request.invoice, cents=cents, reason=reason, line=request.line
        )
    else:
        write_off(actor=actor, account=request.account, cents=cents, reason=reason)
    return _decide(actor, request, State.APPROVED)


@transaction.atomic
def decline_request(*, actor: Actor, request: ApprovalRequest, reason: str) -> ApprovalRequest:
    _take_up(actor, request)
    request.answer = required_reason(reason)
    return _decide(actor, request, State.DECLINED)


def _take_up(actor: Actor, request: ApprovalRequest) -> None:
    actor.require(Permission.APPROVE)
    lock_account(request.account_id)
    request.refresh_from_db()
    if request.state != State.WAITING:
        raise Refusal(f"{request} was already {request.state} by {request.decided_by}.")


def _decide(actor: Actor, request: ApprovalRequest, state: str) -> ApprovalRequest:
    request.state, request.decided_by = state, actor.name
    request.save()
    summary = f"{request} {state}. {request.answer}".strip()
    audit.record(
        actor, f"approval.{state}", summary, subject=request, account_id=request.account_id
    )
    return request
