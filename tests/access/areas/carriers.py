from datetime import date

from common import clock
from tests.builders import add_line
from tests.support.carriers import DS1, send_asr, send_lsr, send_port_in

DAY = date(2026, 1, 1)


def parameters(world):
    with clock.pretend(DAY):
        add_line(world.account, DAY)
        port_out = {"request_id": send_lsr(world.carrier, world.account).pk}
        port_in = {"request_id": send_port_in(world.account).pk}
        access = {"request_id": send_asr(world.carrier, **DS1).pk}
    carrier = {"account_id": world.carrier.pk}
    return {
        **port_out,
        "carriers:change_access": access,
        "carriers:change_port_in": port_in,
        "carriers:pdf": port_in,
        **dict.fromkeys(["carriers:new_lsr", "carriers:new_asr", "carriers:piu"], carrier),
    }
