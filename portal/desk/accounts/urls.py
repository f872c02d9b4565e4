from django.urls import include, path
from django.views import View

from portal.desk.accounts import (
    applications,
    callers,
    contracts,
    editing,
    letters,
    opening,
    overview,
    surcharges,
)

_OF_AN_ACCOUNT: list[tuple[str, type[View], str]] = [
    ("", overview.AccountPage, "detail"),
    ("timeline/", overview.Timeline, "timeline"),
    ("notes/", overview.AddNote, "add_note"),
    ("verify/", callers.VerifyCaller, "verify"),
    ("verify/end/", callers.EndVerification, "end_call"),
    ("password/", callers.SetPassword, "password"),
    ("details/", editing.EditDetails, "edit"),
    ("name/", editing.Rename, "rename"),
    ("credit/", editing.EditCredit, "credit"),
    ("locations/", editing.Places, "places"),
    ("locations/new/", editing.AddLocation, "add_location"),
    ("locations/<int:location_id>/", editing.EditLocation, "edit_location"),
    ("locations/<int:location_id>/remove/", editing.RemoveLocation, "remove_location"),
    ("contacts/new/", editing.EditContact, "add_contact"),
    ("contacts/<int:contact_id>/", editing.EditContact, "edit_contact"),
    ("contacts/<int:contact_id>/remove/", editing.RemoveContact, "remove_contact"),
    ("terms/", contracts.Terms, "terms"),
    ("contracts/new/", contracts.AddContract, "add_contract"),
    ("contracts/<int:contract_id>/end/", contracts.EndContract, "end_contract"),
    ("surcharges/exempt/", surcharges.Exempt, "exempt"),
    ("surcharges/refuse/", surcharges.Refuse, "refuse"),
    ("surcharges/give-monthly/", surcharges.GiveMonthly, "give_monthly"),
    ("surcharges/give-once/", surcharges.GiveOnce, "give_once"),
    ("surcharges/<int:choice_id>/end/", surcharges.EndChoice, "end_choice"),
]

app_name = "accounts"
urlpatterns = [
    path(
        "<int:account_id>/",
        include([path(at, page.as_view(), name=name) for at, page, name in _OF_AN_ACCOUNT]),
    ),
    path("", opening.Accounts.as_view(), name="list"),
    path("new/", opening.OpenAccount.as_view(), name="open"),
    path("applications/", applications.Applications.as_view(), name="applications"),
    path("applications/<int:application_id>/", applications.Review.as_view(), name="application"),
    path(
        "applications/<int:application_id>/decline/", applications.Decline.as_view(), name="decline"
    ),
    path("letters/", letters.Letters.as_view(), name="letters"),
    path("letters/through/<int:letter_id>.pdf", letters.print_letters, name="print_letters"),
    path("letters/through/<int:letter_id>/mailed/", letters.MarkMailed.as_view(), name="mailed"),
    path("contracts/", contracts.Contracts.as_view(), name="contracts"),
    path("surcharges/", surcharges.Choices.as_view(), name="choices"),
    path("surcharges/refusals/", surcharges.Refusals.as_view(), name="refusals"),
]
