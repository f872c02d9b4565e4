from django.urls import path

from portal.desk.bills import invoices, lists, runs

app_name = "bills"
urlpatterns = [
    path("", lists.Bills.as_view(), name="list"),
    path("account/<int:account_id>/", lists.AccountBills.as_view(), name="of_account"),
    path("<int:invoice_id>/", invoices.Bill.as_view(), name="detail"),
    path("<int:invoice_id>/change/", invoices.BillChange.as_view(), name="change"),
    path("<int:invoice_id>/calls/", invoices.BillCalls.as_view(), name="calls"),
    path("<int:invoice_id>/pdf/", invoices.pdf, name="pdf"),
    path("<int:invoice_id>/pdf-with-calls/", invoices.pdf_with_calls, name="pdf_with_calls"),
    path("<int:invoice_id>/csv/", invoices.csv, name="csv"),
    path("runs/", lists.Runs.as_view(), name="runs"),
    path("runs/start/", runs.StartRun.as_view(), name="start"),
    path("runs/cautions/", runs.Cautions.as_view(), name="cautions"),
    path("runs/<int:run_id>/", runs.Run.as_view(), name="run"),
    path("runs/<int:run_id>/progress/", runs.progress, name="progress"),
    path("runs/<int:run_id>/accounts/", lists.RunAccounts.as_view(), name="run_accounts"),
    path("runs/<int:run_id>/resume/", runs.ResumeRun.as_view(), name="resume"),
    path("runs/<int:run_id>/release/", runs.ReleaseRun.as_view(), name="release"),
    path("print/<int:batch_id>/", runs.print_batch, name="print_batch"),
    path("settings/", runs.Settings.as_view(), name="settings"),
]
