from billing.corrections.credits import issue_credit
from billing.runs.running import run_here
from tests.builders import ACTOR, bill, disconnect
from tests.support.arrears import day, on
from tests.support.selfservice import address, words


def test_a_credit_on_a_bill_in_review_shows_nowhere(account, owner):
    with on(2, 1):
        run_here(actor=ACTOR, bill_date=day(2, 1))
        unsent = account.invoices.first()
        issue_credit(actor=ACTOR, invoice=unsent, cents=500, reason="Seen in review")
        home = words(owner.get(address("home", account)))
        assert "Your balance $125.25" in home and "in dispute" not in home
        assert unsent.number not in words(owner.get(address("activity", account)))


def test_a_final_bill_in_review_that_is_a_credit_takes_nothing_off_yet(account, owner):
    bill(account, day(2, 1))
    disconnect(account.services.get(kind="line"), day(2, 10))
    with on(3, 1):
        run_here(actor=ACTOR, bill_date=day(3, 1))
        assert account.invoices.first().new_charges < 0
        owing = owner.get(address("home", account)).context["owing"]
    assert (owing.balance, owing.due, owing.disputed) == (15750, 15750, 0)
