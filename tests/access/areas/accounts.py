from common import clock
from orders.customers.applications import apply_for_service
from orders.customers.contacts import save_contact
from orders.customers.contracts import add_contract
from orders.customers.surcharges import choose_surcharge
from tests.support.customers import APPLICATION, tariff


def parameters(world):
    today, own = clock.today(), {"actor": world.actor, "account": world.account}
    prices = [{"item_code": "line-flat", "amount": 30}]
    contract = add_contract(**own, reference="C-1", section="7.3", starts_on=today, prices=prices)
    choice = choose_surcharge(
        **own, kind="exempt", surcharge_code="sales-tax", certificate="E-1", starts_on=today
    )
    letter = world.account.letters.create(address="1 Main Street", text="Hello", written_on=today)
    return {
        "location_id": world.account.locations.first().pk,
        "contact_id": save_contact(**own, name="Made-up Contact").pk,
        "contract_id": contract.pk,
        "choice_id": choice.pk,
        "letter_id": letter.pk,
        "application_id": apply_for_service(actor=world.actor, tariff=tariff(), **APPLICATION).pk,
    }


def may_be_missing(route):
    """The walked account's tariff has no gift, and no fee that can be refused."""
    return route.name.rpartition(":")[2] in ("refuse", "give_monthly", "give_once")
