"""Disputes, and the steps of collecting a debt."""

from collections.abc import Callable
from typing import Any

from billing.collections import disputes, enforcing, notices, plans
from billing.collections.cases import events_of
from billing.collections.models import CollectionCase, Dispute, Instalment, Notice, PaymentPlan
from billing.collections.standing import Standing
from common.actors import Actor
from common.errors import Refusal
from common.models import AuditEvent
from portal.api.kit.fields import Amount, Choice, Count, Day, Flag, Id, Money, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import APPROVE, BOOKS, PAY, POST, READ, VIEW
from portal.api.kit.shapes import REASON, computed, optional, shows, takes
from portal.api.resources import things
from portal.pages.responses import pdf_download

DISPUTE = shows(
    "Dispute",
    Dispute,
    "id number account_id invoice_id line_id kind state cents reason opened_on closed_on answer"
    " credited_cents",
)
NEW_DISPUTE = takes(
    "NewDispute",
    invoice=Related(things.BILL),
    line=optional(Related(things.BILL_LINE)),
    cents=optional(Money(help_text="Left out, it is the whole of the line.")),
    reason=Text(2000),
    kind=optional(Choice(Dispute.Kind.values)),
    after_report_cents=optional(Money(help_text="Card fraud after the card was reported.")),
)
RESOLUTION = takes("Resolution", credit_cents=Money(), answer=Text(2000))

NOTICE = shows(
    "CollectionNotice", Notice, "id number scope cents method issued_on served_on pay_by section"
)
PLAN = shows(
    "PaymentPlan",
    PaymentPlan,
    "id state cents agreed_on",
    instalments=shows("Installment", Instalment, "due_on cents")(many=True),
)
_CASE = "id number account_id stage opened_on closed_on overdue_cents agency assigned_on"
CASE = shows(
    "CollectionCase",
    CollectionCase,
    f"{_CASE} suspended",
    unpaid_of_notice=computed(Amount(), lambda case: Standing(case).noticed_cents),
    notice=NOTICE(allow_null=True),
    plans=PLAN(many=True),
)
CUT = takes(
    "Cutoff",
    unpaid_of_notice=Money(help_text="As the case showed it. Any change refuses the step."),
    no_payment_is_waiting=Flag(help_text="The approver has checked every office and agent."),
)


def step(action: Callable[..., Any]) -> Callable[..., None]:
    def take(actor: Actor, case: CollectionCase, **data: Any) -> None:
        action(actor=actor, case=case, **data)

    return take


def cutting(action: Callable[..., Any]) -> Callable[..., None]:
    def cut(unpaid_of_notice: int, no_payment_is_waiting: bool, **named: Any) -> None:
        if not no_payment_is_waiting:
            raise Refusal("Check first that no payment waits at any office or agent.")
        action(shown_cents=unpaid_of_notice, **named)

    return cut


def notice_pdf(notice: Notice) -> Any:
    with notice.pdf.open("rb") as file:
        return pdf_download(file.read(), f"{notice.number}.pdf")


routes = Routes("Disputes and collections")
dispute = routes.records(
    "disputes",
    things.DISPUTE,
    DISPUTE,
    company_wide=True,
    state=Choice(Dispute.State.values),
    bill_id=Id(source="invoice_id"),
)
routes.create(
    f"{ACCOUNT}disputes/",
    "open_dispute",
    PAY,
    disputes.open_dispute,
    NEW_DISPUTE,
    DISPUTE,
    about="While it is open, the amount bears no late charge and cannot lead to disconnection.",
)
dispute.post("withdraw/", "withdraw_dispute", PAY, disputes.withdraw_dispute, None, DISPUTE)
dispute.post(
    "resolve/",
    "resolve_dispute",
    POST,
    disputes.resolve_dispute,
    RESOLUTION,
    DISPUTE,
    needs_key=True,
)

notice = routes.records("collection-notices", things.NOTICE, NOTICE)
notice.file("pdf/", "get_collection_notice_pdf", READ, notice_pdf, "application/pdf")
case = routes.records(
    "collection-cases",
    things.CASE,
    shows("CollectionCaseSummary", CollectionCase, _CASE),
    rule=VIEW,
    detail=CASE,
    company_wide=True,
    stage=Choice(CollectionCase.Stage.values),
)
CASE_EVENT = shows("CaseEvent", AuditEvent, "at actor action summary")
case.page("events/", "list_case_events", VIEW, events_of, CASE_EVENT)

NEW_NOTICE = takes("NewCollectionNotice", method=Choice(Notice.Method.values))
SERVED = takes("NoticeService", served_on=Day(), evidence=Text(200))
NEW_PLAN = takes("NewPaymentPlan", count=Count(1, 60), first_due_on=Day())
RESTORING = takes("Restoring", waive_charges_reason=optional(Text(200)))
AGENCY = takes("Agency", agency=Text(200))
for at, name, rule, action, body in (
    ("notice/", "issue_notice", BOOKS, notices.issue_notice, NEW_NOTICE),
    ("notice/served/", "record_notice_served", BOOKS, notices.record_service, SERVED),
    ("notice/withdraw/", "withdraw_notice", BOOKS, notices.withdraw_notice, REASON),
    ("plan/", "agree_payment_plan", POST, plans.agree_plan, NEW_PLAN),
    ("plan/cancel/", "cancel_payment_plan", BOOKS, plans.cancel_plan, REASON),
    ("suspend/", "suspend_for_debt", APPROVE, cutting(enforcing.approve_suspension), CUT),
    ("terminate/", "terminate_for_debt", APPROVE, cutting(enforcing.terminate_service), CUT),
    ("restore/", "restore_after_debt", POST, enforcing.restore_service, RESTORING),
    ("assign/", "assign_to_agency", APPROVE, enforcing.assign_to_agency, AGENCY),
):
    makes_order = body in (CUT, RESTORING)
    case.post(at, name, rule, step(action), body, CASE, needs_key=makes_order)
