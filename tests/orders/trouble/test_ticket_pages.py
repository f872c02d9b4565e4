import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from tests.builders import add_line, make_account
from tests.people import client_for, make_staff
from tests.support.ordering import day
from tests.support.trouble import at, order_to_build, report, set_prime

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("address", ["/desk/tickets/", "/desk/tickets/construction/"])
def test_lists_take_a_fixed_number_of_queries(address):
    rep, counts = client_for(make_staff("rep")), []
    rep.get(address)
    for index in range(2):
        account = make_account()
        report(add_line(account, day(1, 1), f"304555011{index}"), at(2, 2))
        order_to_build(account, day(2, 1), number=f"304555012{index}", cost_cents=100)
        with CaptureQueriesContext(connection) as queries:
            assert account.name in rep.get(address).text
        counts.append(len(queries))
    assert counts[0] == counts[1]


def test_the_cost_of_leaving_places_no_order():
    account, rep = make_account(), client_for(make_staff("rep"))
    add_line(account, day(1, 1), term_months=12)
    address = f"/desk/tickets/accounts/{account.pk}/leaving/?last_day=2026-06-30"
    assert "needs the prime rate" in rep.get(address).text
    set_prime(7)
    assert "$189.61" in rep.get(address).text
    assert account.orders.count() == 1
