"""Every id in a body or a query, tried with a record of another account."""

import re

from orders.workflow.drafting import add_item
from portal.api.kit.fields import Related
from portal.api.urls import OPERATIONS
from tests.access.areas.api import parameters
from tests.access.world import World
from tests.api.conftest import JAN
from tests.builders import ACTOR, add_line, draft
from tests.support.api import Api
from tests.support.paying import make_bank_account


def fields_of(operation):
    shape = operation.query if operation.method == "get" else operation.takes
    return shape._declared_fields if shape else {}


def test_no_body_takes_a_bare_id():
    for operation in OPERATIONS:
        for name, field in fields_of(operation).items():
            if operation.method != "get" and name.endswith(("_id", "_ids")):
                is_looked_up = isinstance(getattr(field, "child", field), Related)
                assert is_looked_up or name == "circuit_ids", (operation.name, name)


def test_not_even_staff_can_name_another_accounts_record(db):
    world = World()
    line = add_line(world.other_account, JAN, "3045550155")
    ours = parameters(world)
    order, invoice = draft(world.other_account, JAN), world.other_account.invoices.first()
    foreign = {
        "location": line.location,
        "service": line,
        "order": order,
        "order_line": add_item(actor=ACTOR, order=order, item_code="call-waiting", on=line),
        "bill": invoice,
        "bill_line": invoice.lines.first(),
        "bank_account": make_bank_account(world.other_account),
    }
    api, tried = Api(world.users["supervisor"]), 0
    for operation in OPERATIONS:
        is_carriers = "carrier_request_id" in operation.path
        ours["account_id"] = (world.carrier if is_carriers else world.account).pk
        path = re.sub(r"<\w+:(\w+)>", lambda name: str(ours[name[1]]), operation.path)
        for name, field in fields_of(operation).items():
            related = getattr(field, "child", field)
            if isinstance(related, Related) and related.kind.account:
                pk = foreign[related.kind.name].pk
                send = getattr(api, operation.method)
                error = send(path, 400, **{name: pk if related is field else [pk]})
                [text] = error["fields"].get(name) or error["fields"][f"{name}.0"]
                assert text.startswith("There is no such"), (operation.name, name)
                tried += 1
    assert tried > 40
