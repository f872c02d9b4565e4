from django.urls import path

from portal.desk.usage import alerts, batches, calls, held, sources

app_name = "usage"
urlpatterns = [
    path("", batches.Batches.as_view(), name="batches"),
    path("upload/", batches.Upload.as_view(), name="upload"),
    path("sample/", batches.sample, name="sample"),
    path("files/<int:batch_id>/", batches.BatchPage.as_view(), name="batch"),
    path("files/<int:batch_id>/rejected/", batches.RejectedRows.as_view(), name="rejected"),
    path("files/<int:batch_id>/rerate/", batches.Rerate.as_view(), name="rerate"),
    path("files/<int:batch_id>/again/", batches.ImportAgain.as_view(), name="again"),
    path("files/<int:batch_id>/back-out/", batches.BackOut.as_view(), name="back_out"),
    path("held/", held.HeldCalls.as_view(), name="held"),
    path("held/retry/", held.Retry.as_view(), name="retry"),
    path("held/dismiss/", held.Dismiss.as_view(), name="dismiss"),
    path("alerts/", alerts.Alerts.as_view(), name="alerts"),
    path("alerts/limit/", alerts.DefaultLimit.as_view(), name="limit"),
    path("alerts/<int:alert_id>/clear/", alerts.ClearAlert.as_view(), name="clear_alert"),
    path("traffic/", calls.Traffic.as_view(), name="traffic"),
    path("sources/", sources.Sources.as_view(), name="sources"),
    path("sources/new/", sources.EditSource.as_view(), name="new_source"),
    path("sources/<int:source_id>/", sources.EditSource.as_view(), name="source"),
    path("international/", sources.Rates.as_view(), name="rates"),
    path("international/import/", sources.ImportRates.as_view(), name="import_rates"),
    path("accounts/<int:account_id>/", calls.AccountUsage.as_view(), name="account"),
    path("accounts/<int:account_id>/calls/", calls.Calls.as_view(), name="calls"),
    path("accounts/<int:account_id>/calls/<int:call_id>/", calls.Waive.as_view(), name="waive"),
    path("accounts/<int:account_id>/record/", calls.RecordUse.as_view(), name="record"),
    path("accounts/<int:account_id>/limit/", alerts.AccountLimit.as_view(), name="account_limit"),
]
