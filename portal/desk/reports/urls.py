from django.urls import path

from portal.desk.reports import audits, views

app_name = "reports"
urlpatterns = [
    path("", views.Ageing.as_view(), name="ageing"),
    path("revenue/", views.Revenue.as_view(), name="revenue"),
    path("surcharges/", views.Surcharges.as_view(), name="surcharges"),
    path("deposits/", views.Deposits.as_view(), name="deposits"),
    path("form-499/", views.Form499.as_view(), name="form_499"),
    path("trial-balance/", views.TrialBalance.as_view(), name="trial_balance"),
    path("journal/", views.Journal.as_view(), name="journal"),
    path("audit/", audits.LatestAudit.as_view(), name="audit"),
    path("audit/start/", audits.StartAudit.as_view(), name="start_audit"),
]
