"""Accounts, with their locations, contacts and notes."""

from typing import Any

from allauth.account.adapter import get_adapter
from django.db.models import Q, QuerySet
from rest_framework.exceptions import ValidationError
from rest_framework.serializers import EmailField

from common.actors import Actor
from common.models import AuditEvent
from orders.carriers.passcodes import set_port_passcode
from orders.customers import editing
from orders.customers.accounts import add_location, open_account_at
from orders.customers.applications import apply_for_service, decline_application
from orders.customers.callers import set_caller_password
from orders.customers.contacts import remove_contact, save_contact
from orders.customers.locations import correct_location, remove_location
from orders.customers.models import Account, Application, Contact, Customer, Location
from orders.customers.offering import offered_tariffs
from portal.api.kit.fields import Choice, Flag, Phone, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import ORDER, OWN, READ, TAKE, VIEW
from portal.api.kit.scope import Call
from portal.api.kit.shapes import optional, shows, staff_only, takes
from portal.api.resources import things
from portal.api.resources.verification import need_customer
from portal.desk.accounts.approval import approve_application
from portal.pages.access import StaffOrMember, member, public, signed_in
from portal.users.actors import accounts_of
from portal.users.roles import Level
from tariffs.kinds import CustomerClass
from tariffs.models import Tariff

ACCOUNT_SHAPE = shows(
    "Account",
    Account,
    "id number name customer_id customer_class billing_address notice_address email delivery"
    " carrier_code opened_on bill_day",
    tariff=Text(source="tariff.code"),
)
LOCATION = shows(
    "Location",
    Location,
    "id account_id name street city county state zip_code exchange_id territory time_zone",
)
CONTACT = shows("Contact", Contact, "id account_id name role phone email")
NOTE = shows("Note", AuditEvent, "id at", author=Text(source="actor"), text=Text(source="summary"))
EVENT = shows("Event", AuditEvent, "id at actor action summary")
CREDIT_STANDING = shows("CreditStanding", Customer, "credit_standing")
APPLICATION = shows(
    "Application",
    Application,
    "id state name contact_name email phone street city zip_code needs received_at reason"
    " account_id",
    tariff=Text(source="tariff.code"),
)

ADDRESS = {"street": Text(200), "city": Text(120), "zip_code": Text(10)}
PLACE = {
    "name": optional(Text(120)),
    "county": optional(Text(120)),
    "exchange": optional(Related(things.EXCHANGE, help_text="Telephone lines need one.")),
    "territory": optional(Text(60)),
    "time_zone": optional(Text(60, help_text="Such as America/New_York.")),
}
DETAILS = {
    "billing_address": optional(Text(500)),
    "notice_address": optional(Text(500)),
    "email": optional(EmailField(max_length=254)),
    "delivery": optional(Choice(Account.Delivery.values)),
    "carrier_code": staff_only(Text(4)),
}
PERSON = {
    "role": optional(Text(120)),
    "phone": optional(Phone()),
    "email": optional(EmailField(max_length=254)),
}
NEW_LOCATION = takes("NewLocation", **ADDRESS, **PLACE)
LOCATION_CHANGE = takes(
    "LocationChange",
    **{name: optional(field) for name, field in ADDRESS.items()},
    **PLACE,
    reprice_reason=optional(Text(500, help_text="For a change that prices depend on.")),
)
NEW_ACCOUNT = takes(
    "NewAccount",
    tariff=Text(60, help_text="Its code."),
    name=Text(200),
    customer_class=Choice(CustomerClass.values),
    location=NEW_LOCATION(),
    same_customer_as=optional(Related(things.OTHER_ACCOUNT)),
    **DETAILS,
)
NEW_APPLICATION = takes(
    "NewApplication",
    tariff=Text(60, help_text="Its code."),
    name=Text(200),
    contact_name=Text(200),
    email=EmailField(max_length=254),
    phone=Phone(),
    needs=optional(Text(2000)),
    **ADDRESS,
)


def list_accounts(call: Call, q: str = "") -> QuerySet[Account]:
    accounts = accounts_of(call.user).select_related("tariff").order_by("-pk")
    return accounts.filter(Q(number=q) | Q(name_words__has_words=q)) if q else accounts


def _offered(code: str) -> Tariff:
    offered = {tariff.code: tariff for tariff in offered_tariffs()}
    if code not in offered:
        raise ValidationError({"tariff": f"Choose from: {', '.join(offered)}."})
    return offered[code]


def _opening(tariff: str, same_customer_as: Account | None = None, **data: Any) -> dict[str, Any]:
    customer = same_customer_as.customer if same_customer_as else None
    return {"tariff": _offered(tariff), "customer": customer, **data}


def open_account(actor: Actor, **data: Any) -> Account:
    return open_account_at(actor=actor, **_opening(**data))


def approve(actor: Actor, application: Application, **data: Any) -> Account:
    return approve_application(actor=actor, application=application, **_opening(**data))


def apply(call: Call, tariff: str, **data: Any) -> Application:
    source = get_adapter().get_client_ip(call.request)
    applicant = Actor("An applicant")
    return apply_for_service(actor=applicant, source=source, tariff=_offered(tariff), **data)


def change_contact(actor: Actor, account: Account, contact: Contact, **data: Any) -> Contact:
    kept = {name: getattr(contact, name) for name in ("name", *PERSON)}
    return save_contact(actor=actor, account=account, contact=contact, **kept | data)


def set_credit_standing(actor: Actor, account: Account, credit_standing: str, reason: str) -> Any:
    editing.set_credit_standing(
        actor=actor, account=account, standing=credit_standing, reason=reason
    )
    return account.customer


def set_password(call: Call, account: Account, password: str) -> None:
    # An account with no service yet has no number to call back, and no calls to protect.
    if account.services.exists():
        need_customer(call)
    set_caller_password(actor=call.actor, account=account, password=password)


def set_passcode(call: Call, account: Account, passcode: str) -> None:
    need_customer(call)
    set_port_passcode(actor=call.actor, account=account, passcode=passcode)


def events(account: Account) -> QuerySet[AuditEvent]:
    return AuditEvent.objects.filter(account_id=account.pk).order_by("-pk")


routes = Routes("Accounts")
routes.page(
    "accounts/",
    "list_accounts",
    signed_in,
    list_accounts,
    ACCOUNT_SHAPE,
    asks={"q": optional(Text(100, help_text="A number, or words of a name."))},
    filters={
        "tariff": Text(60, source="tariff__code"),
        "customer_class": Choice(CustomerClass.values),
    },
    about="Those that the caller may see.",
)
routes.create("accounts/", "open_account", TAKE, open_account, NEW_ACCOUNT, ACCOUNT_SHAPE)

account = routes.under(ACCOUNT)
account.get("", "get_account", READ, lambda account: account, ACCOUNT_SHAPE)
account.patch(
    "",
    "change_account",
    OWN,
    editing.change_details,
    takes("AccountChange", **DETAILS),
    ACCOUNT_SHAPE,
    about="The address of record is told of a new address.",
)
account.post(
    "delivery/",
    "choose_delivery",
    StaffOrMember(TAKE, member(Level.BILLING)),
    editing.change_details,
    takes("Delivery", delivery=Choice(Account.Delivery.values)),
    ACCOUNT_SHAPE,
    about="Paper or paperless bills.",
)
account.post(
    "rename/",
    "rename_account",
    OWN,
    editing.rename_account,
    takes("NewName", name=Text(200), waive_reason=staff_only(Text(200))),
    ACCOUNT_SHAPE,
    needs_key=True,
    about="A new billing name can bring the tariff's record-order charge.",
)
account.post(
    "caller-password/",
    "set_caller_password",
    OWN,
    set_password,
    takes("CallerPassword", password=Text(100)),
    needs_verification=True,
    about="What a caller gives a rep before hearing call detail.",
)
account.post(
    "port-passcode/",
    "set_port_passcode",
    OWN,
    set_passcode,
    takes("PortPasscode", passcode=Text(40, allow_blank=True)),
    needs_verification=True,
    about="What another carrier must give to take the account's numbers. Empty removes it.",
)
account.get(
    "credit-standing/",
    "get_credit_standing",
    VIEW,
    lambda account: account.customer,
    CREDIT_STANDING,
)
account.post(
    "credit-standing/",
    "set_credit_standing",
    TAKE,
    set_credit_standing,
    takes("NewCreditStanding", credit_standing=Choice(Customer.Credit.values), reason=Text(500)),
    CREDIT_STANDING,
)
account.page("events/", "list_events", VIEW, events, EVENT, filters={"action": Text(60)})
account.page(
    "notes/", "list_notes", VIEW, lambda account: events(account).filter(action=editing.NOTE), NOTE
)
account.create(
    "notes/",
    "add_note",
    TAKE,
    editing.add_note,
    takes("NewNote", text=Text(editing.LONGEST_NOTE)),
    NOTE,
)

location = routes.records("locations", things.LOCATION, LOCATION)
account.create("locations/", "add_location", ORDER, add_location, NEW_LOCATION, LOCATION)
location.delete("", "remove_location", ORDER, remove_location, about="Only an unused one.")
location.post(
    "correct/",
    "correct_location",
    TAKE,
    correct_location,
    LOCATION_CHANGE,
    LOCATION,
    about="Mends the record. A customer who moves needs a move order.",
)

contact = routes.records("contacts", things.CONTACT, CONTACT)
NEW_CONTACT = takes("NewContact", name=Text(200), **PERSON)
CONTACT_CHANGE = takes("ContactChange", name=optional(Text(200)), **PERSON)
account.create("contacts/", "add_contact", OWN, save_contact, NEW_CONTACT, CONTACT)
contact.patch("", "change_contact", OWN, change_contact, CONTACT_CHANGE, CONTACT)
contact.delete("", "remove_contact", OWN, remove_contact)

application = routes.records(
    "applications",
    things.APPLICATION,
    APPLICATION,
    rule=VIEW,
    state=Choice(Application.State.values),
)
routes.create("applications/", "apply_for_service", public, apply, NEW_APPLICATION, APPLICATION)
application.create(
    "approve/",
    "approve_application",
    TAKE,
    approve,
    NEW_ACCOUNT,
    ACCOUNT_SHAPE,
    about="Opens the account as given here, and invites the applicant as its owner.",
)
application.post(
    "decline/",
    "decline_application",
    TAKE,
    decline_application,
    takes("Declining", reason=Text(500), tell_applicant=optional(Flag())),
    APPLICATION,
)
