from django.urls import path

from portal.desk.movein import views

app_name = "movein"
urlpatterns = [
    path("", views.MoveIns.as_view(), name="list"),
    path("upload/", views.Upload.as_view(), name="upload"),
    path("template.csv", views.template, {"kind": "csv"}, name="template_csv"),
    path("template.xlsx", views.template, {"kind": "xlsx"}, name="template_xlsx"),
    path("<int:move_in_id>/", views.Outcomes.as_view(), name="detail"),
    path("<int:move_in_id>/check/", views.Start.as_view(dry_run=True), name="check"),
    path("<int:move_in_id>/import/", views.Start.as_view(), name="import"),
]
