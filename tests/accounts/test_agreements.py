"""Contracts and surcharge choices, on real bills."""

from datetime import date
from decimal import Decimal

import pytest

from common import clock
from common.errors import Refusal
from orders.customers.contracts import add_contract, end_contract
from orders.customers.surcharges import choose_surcharge, end_choice
from tests.builders import ACTOR, add_line, bill, make_account
from tests.support.customers import billed

JAN, FEB, MAR = date(2026, 1, 1), date(2026, 2, 1), date(2026, 3, 1)


def contract(account, starts_on=JAN, **price):
    prices = [{"item_code": "line-flat", **price}]
    fields = {"reference": "C-1", "section": "7.3", "starts_on": starts_on, "prices": prices}
    return add_contract(actor=ACTOR, account=account, **fields)


def test_a_volume_discount_from_the_page_starts_with_the_second_line(supervisor):
    account = make_account()
    fields = {"reference": "C-1", "section": "7.3", "starts_on": JAN}
    fields |= {"form-TOTAL_FORMS": 2, "form-INITIAL_FORMS": 0, "form-0-rate": "line-flat monthly"}
    fields |= {"form-0-discount_percent": "20", "form-0-minimum_quantity": 2}
    supervisor.post(f"/desk/accounts/{account.pk}/contracts/new/", fields)
    add_line(account, JAN)
    assert billed(bill(account, JAN), "line-flat") == [3225]
    add_line(account, FEB, "3045550102")
    assert billed(bill(account, FEB), "line-flat") == [2580, 2580]  # $32.25 less 20%.
    assert "20% off per month with 2" in supervisor.get(f"/desk/accounts/{account.pk}/terms/").text


def test_a_term_discount_needs_its_term():
    account = make_account()
    contract(account, amount=Decimal(28), minimum_term_months=24)
    add_line(account, JAN, term_months=12)
    add_line(account, JAN, "3045550102", term_months=24)
    assert billed(bill(account, JAN), "line-flat") == [3225, 2800]


def test_backdating_a_contract_and_ending_it_correct_the_next_bill():
    account = make_account()
    add_line(account, JAN)
    bill(account, JAN)
    signed = contract(account, amount=Decimal(30))
    assert sorted(billed(bill(account, FEB), "line-flat")) == [-225, 3000]
    end_contract(actor=ACTOR, contract=signed, last_day=date(2026, 2, 10), reason="Asked to")
    # February becomes 10/30 at $30.00 and 20/30 at $32.25, which is $31.50.
    assert sorted(billed(bill(account, MAR), "line-flat")) == [150, 3225]


def test_a_case_by_case_item_is_billed_by_its_contract_which_cannot_end_under_it():
    account = make_account("hardy-wv")
    with pytest.raises(Refusal, match="no price to discount"):
        contract(account, item_code="line-off-net", discount_percent=Decimal(5))
    signed = contract(account, item_code="line-off-net", amount=Decimal(400))
    contract(account, date(2025, 12, 1), item_code="line-off-net", element="one_time", amount=0)
    add_line(account, date(2026, 1, 15), item="line-off-net")
    assert billed(bill(account, date(2026, 1, 15)), "line-off-net") == [40000]
    with pytest.raises(Refusal, match="needs a contract price"):
        end_contract(actor=ACTOR, contract=signed, last_day=FEB, reason="Over")
    signed.refresh_from_db()
    assert signed.ends_on is None


@pytest.mark.parametrize(
    "price",
    [
        {},
        {"amount": 1, "discount_percent": 1},
        {"amount": -1},
        {"discount_percent": 101},
        {"amount": 1, "element": "per_minute"},
        {"amount": 1, "item_code": "no-such-item"},
    ],
)
def test_a_bad_price_refuses_the_whole_contract(price):
    account = make_account()
    with pytest.raises(Refusal):
        contract(account, **price)
    assert not account.contracts.exists()


def test_an_exemption_takes_a_certificate_and_a_supervisor_to_backdate(rep, supervisor):
    account = make_account("citynet-tn")
    add_line(account, JAN, "6155550101")
    assert billed(bill(account, JAN), "e911") == [125]
    url = f"/desk/accounts/{account.pk}/surcharges/exempt/"
    fields = {"surcharge_code": "e911", "starts_on": JAN, "certificate": "TN-44"}
    with clock.pretend(date(2026, 1, 20)):
        assert "required" in supervisor.post(url, fields | {"certificate": ""}).text
        assert "takes a supervisor" in rep.post(url, fields).text
        supervisor.post(url, fields)
        assert "covers those days" in supervisor.post(url, fields).text
    february = bill(account, FEB)
    assert billed(february, "e911") == [-125] and billed(february, "picc") == [431]


def test_tennessee_takes_its_four_monthly_gifts_and_any_single_one(rep):
    account = make_account("citynet-tn")
    add_line(account, JAN, "6155550101")
    gift = {"kind": "gift", "surcharge_code": "utsap", "starts_on": JAN}
    with pytest.raises(Refusal, match=r"\$1.00, \$5.00, \$10.00, \$25.00"):
        choose_surcharge(actor=ACTOR, account=account, gift_cents=700, **gift)
    base = f"/desk/accounts/{account.pk}/surcharges"
    rep.post(f"{base}/give-monthly/", {"gift_cents": 500, **gift})
    rep.post(f"{base}/give-once/", {"cents": "7.50", **gift})
    assert sorted(billed(bill(account, JAN), "utsap")) == [500, 750]
    assert billed(bill(account, FEB), "utsap") == [500]
    end_choice(actor=ACTOR, choice=account.surcharge_choices.get(), last_day=date(2026, 2, 20))
    assert billed(bill(account, MAR), "utsap") == []


def test_a_hardy_refusal_is_said_on_the_bill_and_listed_for_the_county(rep):
    account = make_account("hardy-wv", name="=Refuser")
    account.locations.update(county="Hardy")
    add_line(account, JAN, "3045550141", item="line-basic")
    add_line(make_account("hardy-wv", name="Payer"), JAN, "3045550142", item="line-basic")
    refusal = {"certificate": "Form of Jan 1", "starts_on": JAN}
    with pytest.raises(Refusal, match="may refuse"):
        choose_surcharge(
            actor=ACTOR, account=account, kind="refused", surcharge_code="trs", **refusal
        )
    rep.post(
        f"/desk/accounts/{account.pk}/surcharges/refuse/", {"surcharge_code": "e911", **refusal}
    )
    assert "refused" in str(bill(account, date(2026, 1, 15)).copy)
    export = rep.get("/desk/accounts/surcharges/refusals/?county=hardy&export=csv")
    assert export.getvalue().decode().splitlines()[1:] == [
        "Hardy,'=Refuser,(304) 555-0141,Enhanced 911 fee,2026-01-01"
    ]
    assert "Enhanced 911 fee" in rep.get("/desk/accounts/surcharges/?q=enhanced").text
