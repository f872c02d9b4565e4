from common import clock
from orders.workflow.drafting import add_item
from tests.builders import draft


def parameters(world):
    order = draft(world.account, clock.today())
    location = world.account.locations.first()
    add_item(
        actor=world.actor,
        order=order,
        item_code="line-flat",
        location=location,
        number="3045550101",
    )
    return {"order_id": order.pk}
