from django.urls import path

from portal.pricelist import views

app_name = "pricelist"
urlpatterns = [
    path("", views.index, name="index"),
    path("<slug:code>/", views.page, name="tariff"),
    path("<slug:code>.pdf", views.pdf, name="pdf"),
]
