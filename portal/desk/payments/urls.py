from django.urls import path
from django.views import View

from portal.desk.payments.views import bank_accounts, credits, debits, imports, ledger, payments

app_name = "payments"
_PAGES: dict[str, tuple[str, type[View]]] = {
    "list": ("", payments.Payments),
    "unmatched": ("unmatched/", payments.Unmatched),
    "new": ("new/<int:account_id>/", payments.RecordPayment),
    "detail": ("<int:payment_id>/", payments.PaymentPage),
    "match": ("<int:payment_id>/match/", payments.MatchPayment),
    "move": ("<int:payment_id>/move/", payments.MovePayment),
    "return": ("<int:payment_id>/return/", payments.ReturnPayment),
    "cancel": ("<int:payment_id>/cancel/", payments.CancelPayment),
    "imports": ("imports/", imports.Imports),
    "import": ("imports/new/", imports.ImportFile),
    "import_detail": ("imports/<int:import_id>/", imports.ImportPage),
    "ledger": ("accounts/<int:account_id>/", ledger.Ledger),
    "refund": ("accounts/<int:account_id>/refund/", ledger.RefundCredit),
    "write_off": ("accounts/<int:account_id>/write-off/", ledger.WriteOffDebt),
    "recover": ("accounts/<int:account_id>/recover/", ledger.RecoverWriteOff),
    "reverse_refund": ("refunds/<int:refund_id>/reverse/", ledger.ReverseRefund),
    "credit": ("bills/<int:invoice_id>/credit/", credits.CreditBill),
    "void": ("bills/<int:invoice_id>/void/", credits.VoidBill),
    "credit_notes": ("credits/", credits.CreditNotes),
    "credit_note": ("credits/<int:note_id>/", credits.CreditNotePage),
    "reverse_credit": ("credits/<int:note_id>/reverse/", credits.ReverseCredit),
    "approvals": ("approvals/", credits.Approvals),
    "credit_limit": ("approvals/limit/", credits.CreditLimit),
    "approve": ("approvals/<int:request_id>/approve/", credits.Approve),
    "decline": ("approvals/<int:request_id>/decline/", credits.Decline),
    "bank": ("accounts/<int:account_id>/bank/", bank_accounts.BankPage),
    "add_bank_account": ("accounts/<int:account_id>/bank/add/", bank_accounts.AddBankAccount),
    "autopay": ("accounts/<int:account_id>/bank/autopay/", bank_accounts.StartAutopay),
    "debit_once": ("accounts/<int:account_id>/bank/debit/", bank_accounts.DebitOnce),
    "remove_bank_account": (
        "bank-accounts/<int:bank_account_id>/remove/",
        bank_accounts.RemoveBankAccount,
    ),
    "revoke": ("authorizations/<int:authorisation_id>/end/", bank_accounts.Revoke),
    "debit_files": ("ach/", debits.DebitFiles),
    "originator": ("ach/companies/<int:company_id>/", debits.SetOriginator),
    "write_file": ("ach/originators/<int:originator_id>/write/", debits.WriteFile),
    "debit_file": ("ach/files/<int:file_id>/", debits.FilePage),
    "withdraw_file": ("ach/files/<int:file_id>/withdraw/", debits.WithdrawFile),
    "debits": ("ach/debits/", debits.Debits),
    "notices": ("ach/notices/", debits.Notices),
    "import_notices": ("ach/notices/import/", debits.ImportNotices),
    "dismiss_notice": ("ach/notices/<int:notice_id>/dismiss/", debits.DismissNotice),
}
urlpatterns = [
    *(path(route, view.as_view(), name=name) for name, (route, view) in _PAGES.items()),
    path("ach/files/<int:file_id>/download/", debits.download_file, name="download_file"),
]
