from django.urls import path
from django.views import View

from portal.desk.collections import cases, deposits, disputes, lists, steps

app_name = "collections"
_PAGES: dict[str, tuple[str, type[View]]] = {
    "cases": ("", lists.Cases),
    "case": ("cases/<int:case_id>/", cases.Case),
    "notice": ("cases/<int:case_id>/notice/", steps.SendNotice),
    "serve": ("cases/<int:case_id>/notice/served/", steps.RecordService),
    "withdraw_notice": ("cases/<int:case_id>/notice/withdraw/", steps.WithdrawNotice),
    "suspend": ("cases/<int:case_id>/suspend/", steps.Suspend),
    "restore": ("cases/<int:case_id>/restore/", steps.Restore),
    "terminate": ("cases/<int:case_id>/end-service/", steps.Terminate),
    "agency": ("cases/<int:case_id>/agency/", steps.AssignToAgency),
    "plan": ("cases/<int:case_id>/plan/", steps.AgreePlan),
    "cancel_plan": ("cases/<int:case_id>/plan/cancel/", steps.CancelPlan),
    "disputes": ("disputes/", lists.Disputes),
    "choose_bill": ("accounts/<int:account_id>/dispute/", disputes.ChooseBill),
    "new_dispute": ("bills/<int:invoice_id>/dispute/", disputes.NewDispute),
    "dispute": ("disputes/<int:dispute_id>/", disputes.DisputePage),
    "resolve": ("disputes/<int:dispute_id>/answer/", disputes.Resolve),
    "withdraw": ("disputes/<int:dispute_id>/withdraw/", disputes.Withdraw),
    "late_charges": ("late-charges/", lists.LateCharges),
    "waive": ("late-charges/<int:charge_id>/waive/", disputes.WaiveLateCharge),
    "deposits": ("deposits/", lists.Deposits),
    "statement": ("accounts/<int:account_id>/deposits/", deposits.StatementPage),
    "receive": ("accounts/<int:account_id>/deposits/new/", deposits.Receive),
    "require": ("orders/<int:order_id>/deposit/", deposits.Require),
    "receive_for": ("orders/<int:order_id>/deposit/receive/", deposits.ReceiveForOrder),
    "refund": ("deposits/<int:deposit_id>/refund/", deposits.Refund),
    "reverse": ("deposits/<int:deposit_id>/reverse/", deposits.Reverse),
}
urlpatterns = [
    *(path(route, view.as_view(), name=name) for name, (route, view) in _PAGES.items()),
    path("cases/<int:case_id>/pdf/", cases.record, name="record"),
    path("notices/<int:notice_id>/pdf/", cases.notice_pdf, name="notice_pdf"),
    path("accounts/<int:account_id>/deposits/pdf/", deposits.pdf, name="statement_pdf"),
]
