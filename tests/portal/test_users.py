import re
import time
from datetime import timedelta
from io import StringIO

import pytest
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes
from allauth.mfa.totp.internal.auth import format_hotp_value, hotp_value
from django.core.management import call_command

from common import clock
from common.actors import Permission
from common.errors import NotPermitted, Refusal
from common.models import AuditEvent, Mail
from portal.users.actors import accounts_of, actor_for
from portal.users.demo import DEMO_PASSWORD, create_demo_users
from portal.users.invitations import invite_member, invite_staff
from portal.users.memberships import change_level, remove_member
from portal.users.models import Invitation, User
from portal.users.roles import PERMISSIONS, Role
from portal.users.staff import change_staff
from tests.builders import make_account
from tests.people import PASSWORD, TOTP_SECRET, client_for, make_member, make_staff

pytestmark = pytest.mark.django_db
ENROLMENT = {"name": "Made-up Newcomer", "password": PASSWORD, "again": PASSWORD}
NEW_PASSWORD = "some other test words"


@pytest.fixture
def account():
    """With no email address, its notices are letters."""
    return make_account(email="", delivery="paper")


def sign_in(client, email, password=PASSWORD):
    return client.post("/auth/login/", {"login": email, "password": password})


def is_signed_in(client):
    return not client.get("/").url.startswith("/auth/login/")


def code(secret):
    return {"code": format_hotp_value(hotp_value(secret, int(time.time()) // 30))}


def letters(account):
    return [letter.text.partition(" If you")[0] for letter in account.letters.order_by("pk")]


def test_only_the_tariff_admin_publishes_and_only_a_supervisor_approves():
    def holders(permission):
        return {role for role in Role if permission in PERMISSIONS[role]}

    assert holders(Permission.PUBLISH_FILINGS) == {Role.TARIFF_ADMIN}
    assert holders(Permission.APPROVE) == holders(Permission.OVERRIDE_RULES) == {Role.SUPERVISOR}
    assert holders(Permission.KEEP_BOOKS) == {Role.BILLING, Role.SUPERVISOR}
    assert all(map(holders, Permission))


def test_nobody_can_sign_up(client):
    client.post(
        "/auth/signup/", {"email": "a@example.com", "password1": PASSWORD, "password2": PASSWORD}
    )
    assert not User.objects.exists()


def test_an_invitation_works_once_and_is_notified(client, account, actor, run_queued, mailoutbox):
    with run_queued():
        link = invite_member(actor=actor, account=account, email="New@Example.com", level="orders")
    assert link in mailoutbox[0].body
    stored = [list(model.objects.values()) for model in (Invitation, Mail, AuditEvent)]
    assert link.split("/")[-2] not in str(stored)
    assert "too short" in client.post(link, ENROLMENT | {"password": "a", "again": "a"}).text
    client.post(link, ENROLMENT)
    assert client.post(link, ENROLMENT).status_code == 410
    assert letters(account) == ["An online user was added."]
    sign_in(client, "new@example.com")
    assert client.get("/").url == f"/my/{account.pk}/"
    assert AuditEvent.objects.filter(action="user.signed_in", actor="new@example.com").count() == 1


def test_an_invitation_expires_and_a_newer_one_replaces_it(client, actor):
    first, second = (invite_staff(actor=actor, email="a@example.com", roles=["rep"]) for _ in "ab")
    assert [client.get(link).status_code for link in (first, second)] == [410, 200]
    with clock.pretend(clock.now() + timedelta(days=7, seconds=1)):
        assert client.get(second).status_code == 410


def test_an_invitation_never_sets_an_existing_users_password(client, account, actor):
    user = make_member(make_account())
    link = invite_member(actor=actor, account=account, email=user.email, level="billing")
    client.post(link, ENROLMENT | {"password": NEW_PASSWORD, "again": NEW_PASSWORD})
    assert User.objects.get(pk=user.pk).check_password(PASSWORD)
    assert account not in accounts_of(user)
    client_for(user).post(link)
    assert account in accounts_of(user)
    assert client_for(user).get("/").url == "/your-accounts/"


def test_only_an_owner_or_a_rep_invites(account):
    for user in (make_member(account, "orders"), make_member(make_account())):
        with pytest.raises(NotPermitted):
            invite_member(
                actor=actor_for(user), account=account, email="a@example.com", level="owner"
            )


def test_an_account_keeps_an_owner_and_a_leavers_invitations_lapse(client, account):
    owner, colleague = make_member(account), make_member(account, "billing")
    as_owner, membership = actor_for(owner), owner.memberships.get()
    link = invite_member(actor=as_owner, account=account, email="me@example.com", level="owner")
    with pytest.raises(Refusal, match="needs an owner"):
        remove_member(actor=as_owner, membership=membership)
    change_level(actor=as_owner, membership=colleague.memberships.get(), level="owner")
    client_for(colleague).post(f"/people/{account.pk}/{membership.pk}/remove/")
    assert client_for(owner).get(f"/my/{account.pk}/").status_code == 404
    assert client.get(link).status_code == 410
    assert letters(account) == ["An online user’s access changed.", "An online user was removed."]


def test_changing_or_resetting_a_password_is_notified(client, account):
    user = make_member(account)
    new = {"password1": NEW_PASSWORD, "password2": NEW_PASSWORD}
    client_for(user).post("/auth/password/change/", {"oldpassword": PASSWORD, **new})
    client.post("/auth/password/reset/", {"email": user.email})
    link = re.search(r"http\S+/reset/key/\S+", Mail.objects.get(secret=True).text)[0]
    client.post(client.get(link).url, {"password1": PASSWORD, "password2": PASSWORD})
    assert [text.partition(" for ")[0] for text in letters(account)] == [
        "The password was changed",
        "The password was reset",
    ]


@pytest.mark.django_db(transaction=True)  # allauth sends this notice on commit.
def test_turning_on_two_factor_is_notified_and_ends_other_sessions(client, account):
    user = make_member(account)
    elsewhere = client_for(user)
    sign_in(client, user.email)
    client.post("/auth/reauthenticate/", {"password": PASSWORD})
    secret = client.get("/auth/two-factor/totp/activate/").context["form"].secret
    client.post("/auth/two-factor/totp/activate/", code(secret))
    assert secret not in client.session.values()
    assert letters(account)[0].startswith("Two-factor sign-in was turned on")
    assert (is_signed_in(client), is_signed_in(elsewhere)) == (True, False)


def test_staff_see_nothing_until_they_have_a_second_factor():
    client = client_for(make_staff("rep", "tariff_admin", two_factor=False))
    for address in ("/", "/desk/", "/admin/", "/admin/login/"):
        assert client.get(address).url == "/auth/two-factor/totp/activate/"


def test_a_password_alone_opens_neither_the_desk_nor_the_admin_site(client):
    user = make_staff("tariff_admin")
    client.post("/admin/login/", {"username": user.email, "password": PASSWORD})
    assert sign_in(client, user.email).url == "/auth/two-factor/authenticate/"
    assert not is_signed_in(client)
    client.post("/auth/two-factor/authenticate/", code(TOTP_SECRET))
    assert client.get("/admin/").status_code == 200


def test_second_factors_are_encrypted_and_outlast_a_change_of_key(client, settings):
    settings.ENCRYPTION_KEYS = ["old"]
    user = make_staff("rep")
    codes = RecoveryCodes.activate(user).get_unused_codes()
    assert TOTP_SECRET not in str(list(user.authenticator_set.values("data")))
    settings.ENCRYPTION_KEYS = ["new", "old"]
    call_command("rotate_keys", stdout=StringIO())
    settings.ENCRYPTION_KEYS = ["new"]
    assert user.authenticator_set.get(type="recovery_codes").wrap().get_unused_codes() == codes
    sign_in(client, user.email)
    client.post("/auth/two-factor/authenticate/", code(TOTP_SECRET))
    assert is_signed_in(client)


def test_a_wrong_two_factor_code_is_in_the_audit_trail(client):
    user = make_staff("rep")
    sign_in(client, user.email)
    client.post("/auth/two-factor/authenticate/", {"code": "wrong"})
    client.post("/auth/two-factor/authenticate/", code(TOTP_SECRET))
    event = AuditEvent.objects.get(action="user.two_factor_failed")
    assert event.summary == f"Wrong two-factor code for {user.email} from 127.0.0.1"


def test_repeated_wrong_passwords_lock_the_sign_in(client, account):
    user = make_member(account)
    for _ in range(5):
        sign_in(client, user.email, "wrong")
    assert "Too many failed" in sign_in(client, user.email).text
    assert AuditEvent.objects.filter(action="user.sign_in_failed").count() == 5


def test_demo_sign_ins_work_only_in_demo_mode(client, account, settings):
    with pytest.raises(Refusal):
        create_demo_users()
    settings.DEMO_MODE = True
    assert create_demo_users(customer=account) == create_demo_users(customer=account)
    sign_in(client, "rep@example.com", DEMO_PASSWORD)
    assert client.get("/desk/").status_code == 200
    settings.DEMO_MODE = False
    assert not is_signed_in(client)
    sign_in(client, "customer@example.com", DEMO_PASSWORD)
    assert not is_signed_in(client)


def test_the_first_administrator_comes_from_a_command_and_cannot_be_lost(client, actor):
    output = StringIO()
    call_command("create_administrator", "first@example.com", stdout=output)
    client.post(output.getvalue().split()[-1], ENROLMENT)
    user = User.objects.get(roles=["administrator"])
    with pytest.raises(Refusal, match="only administrator"):
        change_staff(actor=actor, user=user, name="A", roles=["rep"], is_active=True)


def test_an_administrator_disables_staff_and_resets_a_lost_device():
    administrator, leaver, loser = (
        client_for(make_staff("administrator")),
        make_staff(),
        make_staff(),
    )
    sessions = [client_for(leaver), client_for(loser)]
    administrator.post(f"/desk/staff/{leaver.pk}/", {"name": "Left", "roles": ["rep"]})
    administrator.post("/desk/staff/reset-two-factor/", {"email": loser.email, "reason": "Lost"})
    assert not any(map(is_signed_in, sessions))
    assert loser.owes_two_factor
    assert "is_active: True → False" in administrator.get("/desk/audit/?q=changed").text


def test_an_id_too_large_for_the_database_is_not_found(account):
    assert client_for(make_member(account)).get(f"/my/{10**30}/").status_code == 404


def test_company_details_are_the_administrators_and_filings_are_not():
    administrator = client_for(make_staff("administrator"))
    assert administrator.get("/admin/tariffs/company/").status_code == 200
    assert administrator.get("/admin/tariffs/filing/").status_code == 403
    assert client_for(make_staff("tariff_admin")).get("/admin/tariffs/company/").status_code == 403
