from datetime import date

from tests.builders import add_line
from tests.support.trouble import at, order_to_build, report, visit


def parameters(world):
    ticket = report(add_line(world.account, date(2026, 1, 1)), at(1, 5))
    return {
        "ticket_id": ticket.pk,
        "visit_id": visit(ticket, at(1, 5, 9), 30).pk,
        "order_id": order_to_build(world.account, date(2026, 2, 1), cost_cents=50_000).pk,
    }
