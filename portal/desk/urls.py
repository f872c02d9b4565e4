from django.urls import include, path

from portal.desk.areas import NAMES

urlpatterns = [
    path("" if name == "home" else f"{name}/", include(f"portal.desk.{name}.urls"))
    for name in NAMES
]
