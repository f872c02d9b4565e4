from django.db.models import QuerySet
from django.urls import reverse

from common.actors import Permission
from common.periods import format_day
from orders.customers.models import Application, Contract, Letter, SurchargeChoice
from portal.desk.accounts import finders
from portal.desk.accounts.contracts import ending_soon, terms_panel
from portal.desk.accounts.letters import waiting_letters
from portal.desk.accounts.overview import details_panel, timeline_panel
from portal.desk.areas import (
    THIS_ACCOUNT,
    AccountAction,
    Area,
    Finder,
    MenuEntry,
    Panel,
    Queue,
    Row,
    Section,
)
from portal.pages.templatetags.components import day

VIEW, KEEP = Permission.VIEW_ACCOUNTS, Permission.TAKE_ORDERS


def waiting_applications() -> QuerySet[Application]:
    return Application.objects.filter(state=Application.State.WAITING)


def application_row(application: Application) -> Row:
    url = reverse("accounts:application", args=[application.pk])
    return Row(application.name, url, application.city, day(application.received_at))


def letter_row(letter: Letter) -> Row:
    return Row(letter.account.name, reverse("accounts:letters"), note=format_day(letter.written_on))


def contract_row(contract: Contract) -> Row:
    url = reverse("accounts:terms", args=[contract.account_id])
    return Row(contract.account.name, url, contract.reference, day(contract.ends_on))


AREA = Area(
    menu=[MenuEntry("Accounts", "accounts:list", VIEW, Section.CUSTOMERS, "people", 10)],
    queues=[
        Queue(
            "Applications for service",
            KEEP,
            waiting_applications,
            application_row,
            "accounts:applications",
            "state=waiting",
            position=35,
        ),
        Queue(
            "Letters to mail", KEEP, waiting_letters, letter_row, "accounts:letters", position=70
        ),
        Queue(
            "Contracts ending soon",
            Permission.OVERRIDE_RULES,
            ending_soon,
            contract_row,
            "accounts:contracts",
            "ending=soon",
            position=80,
        ),
    ],
    finders=[
        Finder("Accounts", VIEW, finders.by_name_or_number, 10),
        Finder("Telephone numbers", VIEW, finders.by_phone_number, 11),
        Finder("Circuits", VIEW, finders.by_circuit, 12),
        Finder("Addresses", VIEW, finders.by_address, 90),
    ],
    panels=[
        Panel("desk/accounts/details_panel.html", VIEW, details_panel, side=True, position=25),
        Panel(
            "desk/accounts/terms_panel.html",
            VIEW,
            terms_panel,
            side=True,
            position=70,
            shown_by=(
                Contract.objects.filter(account=THIS_ACCOUNT),
                SurchargeChoice.objects.filter(account=THIS_ACCOUNT),
            ),
        ),
        Panel("desk/accounts/timeline_panel.html", VIEW, timeline_panel, position=99),
    ],
    actions=[
        AccountAction("Verify the caller", "accounts:verify", Permission.VIEW_CALLS, position=5),
        AccountAction("Contracts and surcharges", "accounts:terms", VIEW, position=75),
    ],
)
