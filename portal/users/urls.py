from django.urls import URLPattern, include, path
from django.views import View

from common.actors import Permission
from portal.pages import access
from portal.users.roles import Level
from portal.users.views import audit, enrolment, people, staff, start


def _people(rule: access.Rule, prefix: str) -> list[URLPattern]:
    pages: list[tuple[str, type[View], str]] = [
        ("", people.People, "people"),
        ("invite/", people.Invite, "invite"),
        ("invitations/<int:invitation_id>/withdraw/", people.Withdraw, "withdraw"),
        ("<int:membership_id>/", people.ChangeLevel, "change_level"),
        ("<int:membership_id>/remove/", people.Remove, "remove"),
    ]
    return [path(at, page.as_view(access=rule), name=prefix + name) for at, page, name in pages]


app_name = "users"
urlpatterns = [
    path("invitation/<str:token>/", enrolment.Accept.as_view(), name="accept"),
    path("your-accounts/", start.accounts, name="accounts"),
    path("people/<int:account_id>/", include(_people(access.member(Level.OWNER), ""))),
    path(
        "desk/accounts/<int:account_id>/online-users/",
        include(_people(access.staff(Permission.TAKE_ORDERS), "desk_")),
    ),
    path("desk/staff/", staff.StaffList.as_view(), name="staff"),
    path("desk/staff/invite/", staff.InviteStaff.as_view(), name="invite_staff"),
    path(
        "desk/staff/invitations/<int:invitation_id>/withdraw/",
        staff.WithdrawInvitation.as_view(),
        name="withdraw_staff",
    ),
    path("desk/staff/reset-two-factor/", staff.ResetTwoFactor.as_view(), name="reset_two_factor"),
    path("desk/staff/<int:user_id>/", staff.ChangeStaff.as_view(), name="change_staff"),
    path("desk/audit/", audit.AuditTrail.as_view(), name="audit"),
]
