"""Credits and write-offs, and the approvals that large ones wait for."""

from typing import Any

from django.db.models import Model

from billing.collections.late_charges import waive_late_charge
from billing.corrections import approvals
from billing.corrections.credits import reverse_credit
from billing.corrections.models import ApprovalRequest, WriteOff
from billing.invoices.models import CreditNote
from common.actors import Actor
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account
from portal.api.kit.fields import Choice, Id, Money, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import APPROVE, BOOKS, OVERRIDE, POST, VIEW
from portal.api.kit.shapes import REASON, optional, shows, takes
from portal.api.resources import things
from portal.api.resources.orders import CHARGE

CREDIT = shows(
    "Credit",
    CreditNote,
    "id invoice_id issued_on cents reason reversed_on",
    account_id=Id(source="invoice.account_id"),
)
WRITE_OFF = shows("WriteOff", WriteOff, "id account_id written_on cents recovered_cents reason")
APPROVAL = shows(
    "Approval",
    ApprovalRequest,
    "id account_id kind state invoice_id line_id cents reason requested_at requested_by decided_by"
    " answer",
    credit_id=Id(source="note_id", allow_null=True),
)
_WAITING = APPROVAL(allow_null=True, help_text="Made instead, if it needs a supervisor.")
CREDITED = shows("CreditOutcome", credit=CREDIT(allow_null=True), approval=_WAITING)
WRITTEN = shows("WriteOffOutcome", write_off=WRITE_OFF(allow_null=True), approval=_WAITING)
NEW_CREDIT = takes(
    "NewCredit",
    invoice=Related(things.BILL),
    line=optional(Related(things.BILL_LINE, help_text="Left out, it is shared over the bill.")),
    cents=Money(),
    reason=Text(500),
)


def _outcome(name: str, result: Model) -> dict[str, Model | None]:
    is_waiting = isinstance(result, ApprovalRequest)
    return {name: None if is_waiting else result, "approval": result if is_waiting else None}


def credit(actor: Actor, **data: Any) -> Any:
    return _outcome("credit", approvals.credit_or_request(actor=actor, **data))


def write_off(actor: Actor, account: Account, **data: Any) -> Any:
    return _outcome(
        "write_off", approvals.write_off_or_request(actor=actor, account=account, **data)
    )


def waive(actor: Actor, charge: OneTimeCharge, reason: str) -> None:
    waive_late_charge(actor=actor, charge=charge, reason=reason)


routes = Routes("Credits")
account = routes.under(ACCOUNT)
note = routes.records("credits", things.CREDIT, CREDIT, bill_id=Id(source="invoice_id"))
account.create("credits/", "issue_credit", POST, credit, NEW_CREDIT, CREDITED, needs_key=True)
note.post("reverse/", "reverse_credit", BOOKS, reverse_credit, REASON, CREDIT, needs_key=True)

routes.records("write-offs", things.WRITE_OFF, WRITE_OFF, rule=VIEW)
NEW_WRITE_OFF = takes("NewWriteOff", cents=Money(), reason=Text(500))
account.create("write-offs/", "write_off", BOOKS, write_off, NEW_WRITE_OFF, WRITTEN, needs_key=True)

approval = routes.records(
    "approvals",
    things.APPROVAL,
    APPROVAL,
    rule=POST,
    company_wide=True,
    state=Choice(ApprovalRequest.State.values),
)
approval.post(
    "approve/", "approve", APPROVE, approvals.approve_request, None, APPROVAL, needs_key=True
)
approval.post("decline/", "decline", APPROVE, approvals.decline_request, REASON, APPROVAL)
account.post(
    "charges/<int:charge_id>/waive/",
    "waive_late_charge",
    OVERRIDE,
    waive,
    REASON,
    CHARGE,
    needs_key=True,
)
