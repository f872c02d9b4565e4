"""An id in a query string that no database can hold is refused, and is no server error."""

import pytest
from django.urls import reverse

from tests.people import client_for, make_member, make_staff
from tests.support.arrears import billed_account, on
from tests.support.selfservice import address

TOO_LONG = "9" * 30


def test_a_line_to_change_carriers_on(db):
    account = billed_account()
    with on(1, 20):
        owner = client_for(make_member(account))
        response = owner.get(address("sign_carriers", account), {"lines": TOO_LONG})
    assert response.url == address("choose_carriers", account)


@pytest.mark.parametrize(
    ("route", "name", "text"),
    [
        ("usage:dismiss", "rating_id", "Held calls of a withheld number: 0"),
        ("numbers:list", "block", "Numbers"),
    ],
)
def test_on_the_desk(db, route, name, text):
    response = client_for(make_staff("billing")).get(reverse(route), {name: TOO_LONG})
    assert response.status_code == 200 and text in response.text
