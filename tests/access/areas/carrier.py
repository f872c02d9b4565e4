from datetime import date

from common import clock
from orders.carriers.access_requests import standard_date
from tests.builders import add_line, bill
from tests.support.carriers import DS1, fulfil, send_asr, send_lsr

DAY = date(2026, 1, 1)


def parameters(world):
    with clock.pretend(DAY):
        add_line(world.account, DAY)
        port_out = send_lsr(world.carrier, world.account)
        access = fulfil(send_asr(world.carrier, desired_on=DAY, is_expedited=True, **DS1))
    return {
        "request_id": port_out.pk,
        "invoice_id": bill(world.carrier, DAY).pk,
        "carrier:change_access": {"request_id": access.pk},
    }


def foreign_bodies(world):
    """A first post only draws a quote, so `tests/carriers/test_pages.py` follows these through."""
    asr = {"pon": "X1", "version": 1, "ccna": "XYZ", "contact": "X", "contact_phone": "3045550100"}
    asr |= {"desired_on": standard_date(world.carrier), "item_code": "switched-access", "piu": 0}
    return {
        "carrier:new_asr": asr | {"location_id": world.carrier.locations.get().pk, "shown": "x"}
    }
