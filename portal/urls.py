from django.urls import include, path

from portal.health import health, ready
from portal.pages.access import public
from portal.pages.jobs import progress
from portal.users.views.start import start

urlpatterns = [
    path("", start, name="start"),
    path("auth/", include("portal.users.sign_in_urls")),
    path("", include("portal.users.urls")),
    path("desk/", include("portal.desk.urls")),
    path("my/", include("portal.selfservice.urls")),
    path("carrier/", include("portal.carrier.urls")),
    path("api/", include("portal.api.urls")),
    path("prices/", include("portal.pricelist.urls")),
    path("impact/", include("portal.impact.urls")),
    path("healthz", public(health), name="health"),
    path("readyz", public(ready), name="ready"),
    path("jobs/<str:ticket>/", progress, name="job_progress"),
    path("admin/", include("portal.users.admin_urls")),
]

handler403 = "portal.pages.errors.forbidden"
handler404 = "portal.pages.errors.not_found"
