from common import clock
from orders.construction.estimates import make_estimate
from tests.builders import add_line
from tests.support.arrears import day
from tests.support.paying import make_bank_account
from tests.support.selfservice import customer_draft, one_of_everything


def parameters(world):
    ids = one_of_everything(world.account)
    order = world.account.orders.get(pk=ids["order_id"])
    make_estimate(actor=world.actor, order=order, description="A pole", cost_cents=90000)
    draft = {"order_id": customer_draft(world.account, clock.today(), "3045550103").pk}
    pages = ("build", "preview", "drop", "sign", "discard")
    return ids | {f"selfservice:orders:{name}": draft for name in pages}


def foreign_bodies(world):
    """Forms under an object's own address are tried in `tests/selfservice/test_foreign_ids.py`."""
    make_bank_account(world.other_account)
    add_line(world.other_account, day(2, 17), "3045550150")
    signed = {"authorised_by": "A stranger", "agreed": "on"}
    debit = signed | {"bank_account": world.account.bank_accounts.get().pk}
    lines = {"lines": [world.account.services.get(kind="line").pk]}
    return {
        "selfservice:pay": debit | {"cents": "1.00", "extra_100": "on"},
        "selfservice:report_trouble": {
            "service": lines["lines"],
            "impact": "toll",
            "description": "x",
        },
        "selfservice:autopay": debit,
        "selfservice:freeze": signed | lines | {"scope": "local"},
        "selfservice:choose_carriers": lines | {"interlata": "none", "effective_on": clock.today()},
    }
