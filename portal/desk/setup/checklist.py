"""The steps from an empty database to a first real bill."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from django.urls import reverse

from billing.invoices.models import Invoice
from common import clock
from common.actors import Actor, Permission
from orders.customers.models import Account, TariffInUse
from orders.customers.offering import offered_tariffs, served_exchanges
from orders.numbers.models import Block
from portal.pages.access import PageRequest
from portal.users.roles import PERMISSIONS, Role
from tariffs.catalogues import load_catalogue
from tariffs.models import Company, Prefix, Tariff


class Step(NamedTuple):
    title: str
    done: bool
    advice: str
    permission: Permission
    url: str = ""
    optional: bool = False
    may_accept: bool = False

    @property
    def role(self) -> str:
        """The least role that may take the step."""
        return next(role.label for role in Role if self.permission in PERMISSIONS[role]).lower()


def steps() -> Iterator[Step]:
    """They cover only the tariffs that the operator has chosen, and those tariffs' companies."""
    chosen = {row.tariff_id: row for row in TariffInUse.objects.all()}
    tariffs = [tariff for tariff in offered_tariffs() if tariff.pk in chosen]
    advice = ", ".join(map(str, tariffs)) or "The steps that follow depend on them."
    url = reverse("setup:tariffs")
    yield Step("Choose your tariffs", bool(tariffs), advice, Permission.ADMINISTER, url)
    if not tariffs:
        for title in ("Company details and logo", "Remittance address", "Numbering data"):
            yield Step(title, False, "", Permission.ADMINISTER)
        yield Step("Surcharges and taxes", False, "", Permission.ADMINISTER)
    for company in dict.fromkeys(tariff.company for tariff in tariffs):
        yield from _company_steps(company)
    if tariffs:
        yield _numbering(tariffs)
        yield Step(
            "Your telephone numbers",
            Block.objects.exists(),
            "The blocks that orders draw on. Without them, a rep types each number.",
            Permission.TAKE_ORDERS,
            reverse("numbers:add_block"),
            optional=True,
        )
    for tariff in tariffs:
        yield _surcharges(tariff, chosen[tariff.pk])
    yield Step(
        "Open an account",
        Account.objects.exists(),
        "Then complete its order. Or bring your customers from a file, under Moving in.",
        Permission.TAKE_ORDERS,
        reverse("accounts:open"),
    )
    advice = "Preview the run, review it and release it."
    yield Step(
        "Run the first bill", is_set_up(), advice, Permission.RUN_BILLS, reverse("bills:runs")
    )


def _company_steps(company: Company) -> Iterator[Step]:
    url, admin = reverse("setup:company", args=[company.pk]), Permission.ADMINISTER
    advice = f"The address of {company}, and the toll-free number that each bill must show."
    yield Step(
        "Company details", bool(company.address and company.support_phone), advice, admin, url
    )
    advice = f"Where customers mail payments to {company}."
    yield Step("Remittance address", bool(company.remittance_address), advice, admin, url)
    yield Step("Logo", bool(company.logo), "For bills and letters.", admin, url, optional=True)


def _numbering(tariffs: list[Tariff]) -> Step:
    prefixes = Prefix.objects.filter(exchange__lata__isnull=False)
    lacking = [
        tariff.name
        for tariff in tariffs
        if not prefixes.filter(exchange__in=served_exchanges(tariff)).exists()
    ]
    advice = "Exchanges with their LATAs and prefixes, by which calls are classed."
    if lacking:
        advice += f" There are none yet for {', '.join(lacking)}."
    url = reverse("admin:tariffs_exchange_import")
    return Step("Numbering data", not lacking, advice, Permission.EDIT_TARIFFS, url)


def _surcharges(tariff: Tariff, use: TariffInUse) -> Step:
    surcharges = load_catalogue(tariff.pk).on(clock.today()).surcharges.values()
    unset = [surcharge.name for surcharge in surcharges if surcharge.needs_rate]
    done = not unset or use.surcharges_reviewed_on is not None
    advice = f"Each surcharge of {tariff} has a rate."
    if unset:
        advice = f"{tariff} gives no rate for these, so they are not billed: {', '.join(unset)}."
    url = f"{reverse('admin:tariffs_surcharge_changelist')}?price=unset"
    return Step(
        "Surcharges and taxes", done, advice, Permission.EDIT_TARIFFS, url, may_accept=not done
    )


def is_set_up() -> bool:
    """A bill that can be paid has been issued."""
    return Invoice.objects.exclude(company__remittance_address="").exists()


def checklist(actor: Actor) -> dict[str, Any]:
    listed = list(steps())
    needed = [step for step in listed if not step.optional]
    return {
        "steps": [(step, actor.can(step.permission)) for step in listed],
        "heading": f"Set up Dialtone: {sum(s.done for s in needed)} of {len(needed)} done",
    }


def home_panel(request: PageRequest) -> dict[str, Any] | None:
    return None if is_set_up() else checklist(request.actor)
