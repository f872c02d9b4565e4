import io
from datetime import date
from decimal import Decimal

import pytest

from billing.payments.models import Payment
from billing.payments.receiving import match_payment, move_payment, record_payment
from billing.payments.returning import return_payment
from billing.receivables.loading import position_of
from common import clock
from common.errors import Refusal
from common.tables import write_xlsx
from tests.builders import ACTOR, make_account
from tests.support.paying import billed_account, book, owed, upload

pytestmark = pytest.mark.django_db
HEAD = "Date,Amount,Account,Invoice,Check No,Memo\n"


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(date(2026, 1, 20)):
        yield


def outcomes(file):
    return [row.outcome for row in file.rows.all()]


def bai2(*details, currency="USD", status="1"):
    total = sum(int(each.split(",")[2]) for each in details if each.startswith("16")) + 900
    count = len(details) + 2
    lines = [
        "01,123456780,1000000000,260116,0600,1,,,2/",
        f"02,1000000000,123456780,{status},260115,,{currency},2/",
        "03,5550009999,,015,900,,/",
        *details,
        f"49,{total},{count}/",
        f"98,{total},1,{count + 2}/",
        f"99,{total},1,{count + 4}/",
    ]
    return "\r\n".join(lines)


def test_every_row_has_an_outcome():
    account, invoice = billed_account()
    other = make_account(name="Other")
    file = upload(
        f"{HEAD}1/15/2026,$10.00,{account.number},,1,\n"
        f"1/15/2026,11,,{invoice.number.lower()},2,\n"
        f"1/15/2026,12,,,3,for {invoice.number.replace('-', ' ')} thanks\n"
        f"1/15/2026,13,{other.number},{invoice.number},4,\n"
        "1/15/2026,14,42,,5,\n"
        f"1/15/2026,(15.00),{account.number},,6,\n"
        f"1/15/2027,16,{account.number},,7,\n"
        f"1/15/2026,1.005,{account.number},,8,\n"
        "Total,61.00,,,,\n"
    )
    assert outcomes(file) == ["posted"] * 3 + ["unmatched"] * 2 + ["rejected"] * 3 + ["skipped"]
    assert owed(account) == invoice.amount_due - 3300
    assert (book("cash"), book("unmatched")) == (6000, -2700)


def test_a_file_posts_once_in_any_form_and_two_equal_checks_are_both_real():
    account = make_account()
    row = f"2026-01-15,20.00,{account.number},,,\n"
    first = HEAD + row * 2 + "2026-01-15,1234.50,42,,00771,\n"
    assert outcomes(upload(first)) == ["posted", "posted", "unmatched"]
    workbook, day = io.BytesIO(), date(2026, 1, 15)
    rows = [[771, 42, Decimal("1234.5"), day], *[[None, int(account.number), 20, day]] * 2]
    write_xlsx(workbook, ["REF", "Acct #", "Paid", "Received"], rows)
    for again in (first, first.replace(",", "\t").encode("utf-16"), workbook.getvalue()):
        assert outcomes(upload(again)) == ["duplicate"] * 3
    assert outcomes(upload(HEAD + row * 3)) == ["duplicate", "duplicate", "posted"]
    assert owed(account) == -6000


def test_an_account_number_that_lost_its_zeros_still_matches():
    account = make_account(number="004417")
    upload(f"{HEAD}1/15/2026,14,4417,,5,\n")
    assert owed(account) == -1400


def test_a_check_entered_at_the_desk_is_not_posted_again():
    account, other = make_account(), make_account()
    day = date(2026, 1, 15)
    entered = [
        record_payment(actor=ACTOR, account=account, cents=cents, received_on=day, reference=check)
        for cents, check in [(100, "1"), (200, "2"), (300, "")]
    ]
    rows = [("1/15/26", 1, 1), ("1/17/26", 2, 2), ("1/15/26", 3, 3), ("1/15/26", 4, 4)]
    text = HEAD + "".join(f"{d},{a},{account.number},,{c},\n" for d, a, c in rows)
    assert outcomes(upload(text)) == ["duplicate", "unmatched", "unmatched", "posted"]
    move_payment(actor=ACTOR, payment=entered[0], account=other, reason="Misread")
    assert outcomes(upload(text)) == ["duplicate"] * 4


def test_a_matched_payment_counts_from_its_own_date_and_its_return_empties_the_books():
    account = make_account()
    upload(f"{HEAD}1/15/2026,14,42,,5,\n")
    payment = Payment.objects.get()
    match_payment(actor=ACTOR, payment=payment, account=account)
    with pytest.raises(Refusal, match="no longer waiting"):
        match_payment(actor=ACTOR, payment=payment, account=account)
    assert position_of(account.pk, date(2026, 1, 15)).credit == 1400
    assert book("unmatched") == 0
    return_payment(actor=ACTOR, payment=payment, reason="Stopped")
    assert (book("cash"), book("unmatched"), owed(account)) == (0, 0, 0)


def test_a_bai2_statement_posts_its_credits_and_a_lockbox_once():
    account, invoice = billed_account()
    text = bai2(
        "16,115,3000,Z,,,LOCKBOX/",
        f"16,116,1000,S,1000,0,0,B1,0000501,ACCT {account.number}",
        "16,116,2000,V,260116,,B2/",
        "88,502,THANKS, AND A/C UNKNOWN",
        f"88,{invoice.number}",
        "16,195,4000,D,1,0,4000,FED/77,,NOBODY WE KNOW",
        "16,475,50,0,,9001/",
        "16,555,60,0,,,RETURNED",
    )
    file = upload(text, "bank.bai")
    assert outcomes(file) == ["skipped", "posted", "posted", "unmatched", "skipped", "rejected"]
    assert list(Payment.objects.order_by("id").values_list("cents", "method", "reference")) == [
        (1000, "cheque", "0000501"),
        (2000, "cheque", "502"),
        (4000, "wire", "FED/77"),
    ]
    assert outcomes(upload(text)).count("duplicate") == 3
    assert outcomes(upload(f"{HEAD}1/15/26,10,{account.number},,501,")) == ["duplicate"]


def test_foreign_money_and_test_statements_are_not_posted():
    assert outcomes(upload(bai2("16,195,4000,0,,,X", currency="CAD"))) == ["rejected"]
    assert outcomes(upload(bai2("16,195,4000,0,,,X", status="4"))) == ["skipped"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (bai2("16,195,4000,0,,,X").replace("16,195,4000", "16,195,4001"), "control total"),
        (bai2("16,195,4000,0,,,X").rsplit("\r\n", 1)[0], "cut short"),
        (bai2("16,195,4000,0,,,X").replace("16,195,4000", "16,195,40.00"), "amount in cents"),
        ("date,account\n1/15/2026,1\n", "no “amount” column"),
        (f"{HEAD}1/2/2026,1,1,,,\n15/1/2026,1,1,,,\n", "day before the month"),
        (HEAD, "no payments"),
    ],
)
def test_a_damaged_file_posts_nothing(text, cause):
    with pytest.raises(Refusal, match=cause):
        upload(text)
    assert not Payment.objects.exists()
