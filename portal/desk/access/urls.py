from django.urls import path

from portal.desk.access import views

app_name = "access"
urlpatterns = [
    path("held/", views.Held.as_view(), name="held"),
    path("held/release/", views.ReleaseHeld.as_view(), name="release"),
    path("bill/<int:invoice_id>/detail/", views.detail_csv, name="detail_csv"),
    path("<int:account_id>/", views.Traffic.as_view(), name="traffic"),
    path("<int:account_id>/enter/", views.RecordTotal.as_view(), name="record"),
    path(
        "<int:account_id>/withdraw/<int:tally_id>/", views.WithdrawTotal.as_view(), name="withdraw"
    ),
    path("<int:account_id>/bna/", views.BnaRequests.as_view(), name="bna_requests"),
    path("<int:account_id>/bna/new/", views.AnswerBna.as_view(), name="bna"),
    path("<int:account_id>/bna/<int:request_id>/", views.bna_csv, name="bna_csv"),
]
