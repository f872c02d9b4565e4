from django.urls import path

from portal.desk.setup import views

app_name = "setup"
urlpatterns = [
    path("", views.Setup.as_view(), name="index"),
    path("tariffs/", views.ChooseTariffs.as_view(), name="tariffs"),
    path("surcharges/accept/", views.AcceptSurcharges.as_view(), name="accept_surcharges"),
    path("companies/<int:company_id>/", views.EditCompany.as_view(), name="company"),
]
