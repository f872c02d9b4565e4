from django.urls import URLPattern, URLResolver

app_name = "movein"
urlpatterns: list[URLPattern | URLResolver] = []
