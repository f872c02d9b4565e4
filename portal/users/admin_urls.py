"""The admin site, without its own sign-in and password forms.

They would skip the rate limits, the second factor and the notice of a changed password.
"""

from django.contrib import admin
from django.urls import path
from django.views.generic import RedirectView

from common.actors import Permission
from portal.pages.access import declare, staff

_REPLACED = {
    "login": "admin:index",
    "password_change": "account_change_password",
    "password_change_done": "admin:index",
}
# Company details are the administrator's, and every admin page loads the script catalogue.
_RULES = {"tariffs/company/": staff(Permission.ADMINISTER), "jsi18n/": staff()}

app_name = "admin"
urlpatterns = [
    *(
        path(f"{name}/", RedirectView.as_view(pattern_name=target), name=name)
        for name, target in _REPLACED.items()
    ),
    *(route for route in admin.site.get_urls() if getattr(route, "name", None) not in _REPLACED),
]
for _route in urlpatterns:
    declare(_RULES.get(str(_route.pattern), staff(Permission.EDIT_TARIFFS)), [_route])
