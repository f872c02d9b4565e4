import re
from datetime import date

import pytest
from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client

from common import clock
from common.errors import NotPermitted
from common.models import AuditEvent, Mail
from portal.api.models import Token
from portal.users.memberships import remove_member
from portal.users.models import User
from portal.users.security import reset_two_factor
from tests.builders import ACTOR
from tests.people import PASSWORD, TOTP_SECRET, client_for, make_member, make_staff
from tests.support.api import token_for


def status(secret, path="me/", method="get"):
    client = Client(headers={"Authorization": f"Bearer {secret}"})
    return getattr(client, method)(f"/api/v1/{path}", content_type="application/json").status_code


def signed_in(user):
    client = Client()
    client.post("/auth/login/", {"login": user.email, "password": PASSWORD})
    return client


def test_a_token_is_shown_once_kept_hashed_and_revoked(account):
    user = make_member(account)
    browser = signed_in(user)
    browser.post("/auth/reauthenticate/", {"password": PASSWORD})
    page = browser.post("/api/tokens/new/", {"name": "Bookkeeping", "days": 30})
    [secret] = re.findall(r"dt_[\w-]{43}", page.text)
    assert "no-store" in page["Cache-Control"]
    assert status(secret) == 200
    assert secret not in browser.get("/api/tokens/").text
    assert secret not in repr([list(m.objects.values()) for m in (Token, AuditEvent, Mail)])
    told = {address for mail in Mail.objects.all() for address in mail.to}
    assert told >= {user.email, "office@example.com"}

    revoke = f"/api/tokens/{Token.objects.get().pk}/revoke/"
    assert client_for(make_member(account)).post(revoke).status_code == 404
    browser.post(revoke)
    assert status(secret) == 401


def test_making_a_token_takes_the_password_again(account):
    page = client_for(make_member(account)).post("/api/tokens/new/", {"name": "X", "days": 30})
    assert page["Location"].startswith("/auth/reauthenticate/")
    assert not Token.objects.exists()


def test_a_session_is_no_token(account):
    assert client_for(make_member(account)).get("/api/v1/me/").status_code == 401


def test_a_token_expires(account):
    secret = token_for(make_member(account), days=30)
    with clock.pretend(date(2026, 1, 30)):
        assert status(secret) == 200
    with clock.pretend(date(2026, 1, 31)):
        assert status(secret) == 401


def test_a_read_only_token_changes_nothing(account):
    secret = token_for(make_member(account), is_read_only=True)
    assert status(secret, f"accounts/{account.pk}/") == 200
    assert status(secret, f"accounts/{account.pk}/", "patch") == 403


def test_a_token_ends_with_its_users_access(account):
    user = make_member(account)
    secret = token_for(user)
    remove_member(actor=ACTOR, membership=user.memberships.get())
    assert status(secret, f"accounts/{account.pk}/") == 404
    User.objects.update(is_active=False)
    assert status(secret) == 401


def test_a_new_password_ends_tokens_but_not_its_own_session(account):
    user = make_member(account)
    secret, browser, new = token_for(user), signed_in(user), "five other unrelated words"
    change = {"oldpassword": PASSWORD, "password1": new, "password2": new}
    assert browser.post("/auth/password/change/", change).status_code == 302
    assert status(secret) == 401
    assert browser.get("/api/tokens/").status_code == 200


def test_staff_tokens_need_the_second_factor(db):
    with pytest.raises(NotPermitted, match="second factor"):
        token_for(make_staff(two_factor=False))
    user = make_staff()
    secret = token_for(user)
    user.authenticator_set.all().delete()
    assert status(secret) == 403
    TOTP.activate(user, TOTP_SECRET)
    assert status(secret) == 200
    reset_two_factor(actor=ACTOR, user=user, reason="Lost telephone")
    TOTP.activate(user, TOTP_SECRET)
    assert status(secret) == 401


def test_a_demo_users_token_works_only_in_the_demo(db, settings):
    settings.DEMO_MODE = True
    secret = token_for(make_staff(is_demo=True))
    assert status(secret) == 200
    settings.DEMO_MODE = False
    assert status(secret) == 401


def test_requests_are_limited_for_each_user(account, settings):
    settings.API_RATES = settings.API_RATES | {"user": 2, "visitor": 1}
    user = make_member(account)
    assert [status(token_for(user), at) for at in ("me/", "bills/", "me/")] == [200, 403, 429]
    assert status(token_for(make_member(account))) == 200
    first, second = Client().get("/api/v1/"), Client().get("/api/v1/")
    assert (first.status_code, second.json()["error"]["code"]) == (200, "throttled")
    assert 0 < int(second["Retry-After"]) <= 60


def test_bad_tokens_are_limited_by_address(db, settings):
    settings.API_RATES = settings.API_RATES | {"failure": 2}

    def guess(**more):
        return Client(**more).get("/api/v1/me/", headers={"Authorization": "Bearer x"}).status_code

    assert [guess(), guess(), guess(HTTP_X_FORWARDED_FOR="192.0.2.9")] == [401, 401, 429]
    assert guess(REMOTE_ADDR="192.0.2.1") == 401
