"""Which of the loaded tariffs the operator sells under."""

from collections.abc import Collection

from django.db import transaction

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from orders.customers.models import TariffInUse
from tariffs.catalogues import load_catalogue
from tariffs.models import Exchange, Tariff
from tariffs.schema.rules import ServiceRule


def offered_tariffs(customer_class: str = "") -> list[Tariff]:
    """Those in force that new accounts may be opened under, for one class if it is given."""
    tariffs = Tariff.objects.select_related("company")
    offered = []
    for tariff in list(tariffs.filter(in_use__isnull=False)) or tariffs:
        try:
            classes = service_rule(tariff).classes
        except Refusal:
            continue
        if not customer_class or customer_class in classes:
            offered.append(tariff)
    return offered


def service_rule(tariff: Tariff) -> ServiceRule:
    return load_catalogue(tariff.pk).on(clock.today()).service


def served_exchanges(tariff: Tariff) -> list[Exchange]:
    served = {name.casefold() for name in service_rule(tariff).exchanges}
    in_state = Exchange.objects.filter(state=tariff.state)
    return [exchange for exchange in in_state if not served or exchange.name.casefold() in served]


@transaction.atomic
def choose_tariffs(*, actor: Actor, tariffs: Collection[Tariff]) -> None:
    """Accounts under a tariff that is left out go on being billed."""
    actor.require(Permission.ADMINISTER)
    if not tariffs:
        raise Refusal("Choose at least one tariff.")
    TariffInUse.objects.exclude(tariff__in=tariffs).delete()
    for tariff in tariffs:
        TariffInUse.objects.get_or_create(tariff=tariff)
    audit.record(actor, "tariffs.chosen", f"Tariffs on offer: {', '.join(map(str, tariffs))}")


@transaction.atomic
def accept_unset_surcharges(*, actor: Actor) -> None:
    """Record that the surcharges which still have no rate are meant to go unbilled."""
    actor.require(Permission.ADMINISTER)
    if not TariffInUse.objects.update(surcharges_reviewed_on=clock.today()):
        raise Refusal("Choose your tariffs first.")
    audit.record(actor, "surcharges.reviewed", "Left the surcharges that have no rate unbilled")
