from django.urls import URLPattern, URLResolver

app_name = "pricelist"
urlpatterns: list[URLPattern | URLResolver] = []
