from billing.collections.disputes import open_dispute
from billing.deposits.receiving import receive_deposit
from tests.builders import add_line, bill, draft
from tests.support.arrears import day, noticed_case, on


def parameters(world):
    account, actor = world.account, world.actor
    with on(1, 1):
        add_line(account, day(1, 1))
        invoice = bill(account, day(1, 1))
        deposit = receive_deposit(actor=actor, account=account, cents=5000, received_on=day(1, 1))
        dispute = open_dispute(actor=actor, invoice=invoice, cents=100, reason="Wrong")
    case = noticed_case(account)
    bill(account, day(3, 1))
    return {
        "case_id": case.pk,
        "notice_id": case.notice_id,
        "invoice_id": invoice.pk,
        "dispute_id": dispute.pk,
        "deposit_id": deposit.pk,
        "charge_id": account.one_time_charges.get(basket="late").pk,
        "order_id": draft(account, day(3, 1)).pk,
    }
