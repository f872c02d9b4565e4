"""The django-allauth pages that Dialtone uses. Changing one's own address is not among them."""

from collections.abc import Iterable, Iterator

from allauth.account import urls as account_urls
from allauth.mfa import urls as two_factor_urls
from django.urls import URLPattern, URLResolver, include, path

from portal.pages.access import SignedIn, declare, public

PUBLIC = {
    "account_login",
    "account_logout",
    "account_inactive",
    "account_signup",
    "account_reset_password",
    "account_reset_password_done",
    "account_reset_password_from_key",
    "account_reset_password_from_key_done",
    "mfa_authenticate",
}
OWN_SIGN_IN = {"account_change_password", "account_set_password", "account_reauthenticate"}


def _routes(patterns: Iterable[URLPattern | URLResolver]) -> Iterator[URLPattern]:
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from _routes(pattern.url_patterns)
        else:
            yield pattern


_account = [route for route in account_urls.urlpatterns if route.name in PUBLIC | OWN_SIGN_IN]
urlpatterns = [*_account, path("two-factor/", include(two_factor_urls))]
for _route in _routes(urlpatterns):
    declare(public if _route.name in PUBLIC else SignedIn(before_two_factor=True), [_route])
