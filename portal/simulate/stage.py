"""The account and reference data that a scenario is played on."""

from dataclasses import dataclass
from datetime import date

from common.actors import Actor
from common.errors import Refusal
from orders.customers.accounts import add_location, open_account
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from portal.simulate.schema import Scenario
from tariffs.models import Exchange, Prefix, ReferenceRate, Tariff


@dataclass
class Stage:
    actor: Actor
    account: Account
    location: Location

    def line(self, number: str, day: date) -> Service:
        """The account's line or circuit with that number."""
        line = self.account.services.on(day).filter(parent=None, number=number).first()
        if line is None:
            raise Refusal(f"The account has no line {number} in service.")
        return line


def set_stage(scenario: Scenario) -> Stage:
    actor = Actor.system("simulate")
    tariff = Tariff.objects.filter(code=scenario.tariff).first()
    if tariff is None:
        known = ", ".join(Tariff.objects.values_list("code", flat=True))
        raise Refusal(f"There is no tariff “{scenario.tariff}”. There are: {known}.")
    _store_exchanges(scenario)
    for kind, percent in scenario.reference_rates.items():
        ReferenceRate.objects.filter(kind=kind).delete()
        ReferenceRate.objects.create(kind=kind, effective_on=date(1990, 1, 1), percent=percent)
    account = open_account(
        actor=actor,
        tariff=tariff,
        name="Made-up customer",
        customer_class=scenario.customer_class,
        billing_address="1 Main Street",
        email="scenario@example.com",
    )
    exchange = None
    if scenario.exchange:
        exchange, _ = Exchange.objects.get_or_create(name=scenario.exchange, state=tariff.state)
    location = add_location(
        actor=actor,
        account=account,
        street="1 Main Street",
        city=scenario.exchange or "Anytown",
        state=tariff.state,
        zip_code="00000",
        exchange=exchange,
        territory=scenario.territory,
    )
    return Stage(actor, account, location)


def _store_exchanges(scenario: Scenario) -> None:
    by_name = {}
    for entry in scenario.exchanges:
        exchange, _ = Exchange.objects.update_or_create(
            name=entry.name, state=entry.state, defaults={"lata": entry.lata}
        )
        by_name[entry.name] = exchange
        for digits in entry.prefixes:
            prefix, _ = Prefix.objects.get_or_create(digits=digits, defaults={"exchange": exchange})
            if prefix.exchange != exchange:
                raise Refusal(f"Prefix {digits} is in both {prefix.exchange} and {exchange}.")
    for entry in scenario.exchanges:
        if unknown := set(entry.local_to) - set(by_name):
            raise Refusal(f"{entry.name} is local to {min(unknown)}, which is not in `exchanges`.")
        by_name[entry.name].local_to.set([by_name[name] for name in entry.local_to])
