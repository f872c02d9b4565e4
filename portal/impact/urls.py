from django.urls import path

from portal.impact import views

app_name = "impact"
urlpatterns = [
    path("<int:filing_id>/", views.ImpactPage.as_view(), name="filing"),
    path("<int:filing_id>/start/", views.StartImpact.as_view(), name="start"),
    path("<int:filing_id>/accounts.csv", views.export, name="export"),
]
