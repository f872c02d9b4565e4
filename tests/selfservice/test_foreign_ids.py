"""Forms under one of a stranger's own objects, posted with the id of somebody else's."""

from common.models import AuditEvent
from orders.listings.entries import entries_of
from orders.workflow.drafting import start_order
from orders.workflow.models import OrderLine
from tests.people import client_for, make_member
from tests.support.arrears import billed_account, day
from tests.support.ordering import stock_numbers
from tests.support.selfservice import CUSTOMER, address, customer_draft

WHEN = day(1, 26)


def test_no_form_accepts_another_accounts_id(account):
    own = billed_account(name="Stranger", number="3045550150")
    stock_numbers(own, first=3045550160)
    stranger = client_for(make_member(own))

    def build(kind, tool):
        order = start_order(actor=CUSTOMER, account=own, kind=kind, effective_on=WHEN)
        return f"{address('orders:build', own, order.pk)}?tool={tool}"

    def attempts(of, number):
        """Each form, filled in with the objects of one account."""
        line, place = of.services.get(kind="line").pk, of.locations.get().pk
        signed = {"authorised_by": "A stranger"}
        letter = f"?lines={line}&interlata=none&effective_on={WHEN}"
        draft = customer_draft(of, WHEN, number)
        own_draft = draft if of == own else customer_draft(own, WHEN, "3045550159")
        new_line = {"location": place, "item": "line-flat", "count": 1}
        return [
            (build("add", "lines"), new_line),
            (build("change", "features"), {"line": line, "features": "call-waiting"}),
            (build("disconnect", "disconnect"), {"services": line}),
            (build("move", "move"), {"services": own.services.get(kind="line").pk, "to": place}),
            (address("orders:drop", own, own_draft.pk), {"line_id": draft.lines.get().pk}),
            (
                address("open_dispute", own, own.invoices.get().pk),
                {"line": of.invoices.get().lines.first().pk, "reason": "Wrong"},
            ),
            (
                address("listing", own, entries_of(own)[0].service.pk, 1),
                {"name": "Another", "line": line, **signed},
            ),
            (address("sign_carriers", own) + letter, {"shown": 375, "interlata": "on", **signed}),
        ]

    def state():
        return AuditEvent.objects.count(), OrderLine.objects.count()

    for path, body in attempts(account, "3045550102"):
        before = state()
        assert "555-0101" not in stranger.post(path, body, follow=True).text, path
        assert state() == before, path
    # The same forms do act on the stranger's own objects, so nothing else was refused.
    for path, body in attempts(own, "3045550151"):
        before = state()
        stranger.post(path, body)
        assert state() != before or "tool=move" in path, path
