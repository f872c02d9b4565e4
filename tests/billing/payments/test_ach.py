import io
from datetime import date

import pytest
from django.db import IntegrityError, connection, transaction

from billing.bank.authorising import (
    authorise_payment,
    autopay_of,
    remove_bank_account,
    revoke_authorisation,
    start_autopay,
)
from billing.bank.autopay import autopay_days, schedule_autopay
from billing.bank.debiting import settle_debits, withdraw_debit_file, write_debit_file
from billing.bank.models import Debit
from billing.bank.nacha.reading import read_entries
from billing.bank.notices import import_notices
from billing.collections.disputes import open_dispute
from billing.corrections.voids import void_invoice
from common import clock
from common.errors import Refusal
from common.models import AuditEvent, Mail
from tests.builders import ACTOR, add_line, bill, make_account, pay
from tests.support.paying import (
    CONSENT,
    FEB,
    billed_account,
    make_bank_account,
    make_originator,
    notice_file,
    owed,
    send_file,
    upload,
)

pytestmark = pytest.mark.django_db
# The bill of January 1 is due on Saturday the 31st, so it is debited on Friday and filed Wednesday.
FILE_DAY, DEBIT_DAY = date(2026, 1, 28), date(2026, 1, 30)


@pytest.fixture(autouse=True)
def _today():
    with clock.pretend(date(2026, 1, 5)):
        yield


@pytest.fixture
def autopaid():
    account, invoice = billed_account()
    originator = make_originator(account)
    start_autopay(bank_account=make_bank_account(account), **CONSENT)
    return account, invoice, originator


def settle(day=DEBIT_DAY):
    with clock.pretend(day):
        return settle_debits(actor=ACTOR)


def read_notices(*notice, **more):
    with clock.pretend(date(2026, 2, 3)):
        return +import_notices(actor=ACTOR, stream=notice_file(*notice, **more), name="r.ach")


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"routing_number": "987654321"}, "check digit"),
        ({"routing_number": "98765432"}, "nine digits"),
        ({"number": "12\n3456"}, "4 to 17"),
    ],
)
def test_bad_bank_details_are_refused(fields, cause):
    with pytest.raises(Refusal, match=cause):
        make_bank_account(make_account(), **fields)


def test_bank_numbers_are_nowhere_in_the_clear(autopaid):
    assert "5550001234" in send_file(autopaid[2], FILE_DAY).content
    with connection.cursor() as cursor:
        for table in (
            "bank_bankaccount",
            "bank_debitfile",
            Mail._meta.db_table,
            AuditEvent._meta.db_table,
        ):
            cursor.execute(f"SELECT * FROM {table}")
            stored = str(cursor.fetchall())
            assert "5550001234" not in stored
            assert "987654320" not in stored


def test_a_file_has_the_right_class_for_each_payer_and_text_cannot_break_it():
    payers = [
        ({"holder": "Nguyễn & Peña\r\n6270000 <Sons> of a very long name"}, "online", 100),
        ({"holder": "山田", "is_business": False, "kind": "savings"}, "signed", 250),
        ({"holder": "Straße ﬁ", "is_business": False}, "online", 99_999_99),
    ]
    for fields, channel, cents in payers:
        account = make_account()
        originator = make_originator(account)
        bank_account = make_bank_account(account, **fields)
        authorise_payment(bank_account=bank_account, cents=cents, **CONSENT | {"channel": channel})
    content = send_file(originator, date(2026, 1, 5)).content
    records = content.split("\r\n")[:-1]
    assert content.isascii()
    assert {len(record) for record in records} == {94}
    assert "".join(record[0] for record in records) == "1568568568" + "9" * 10
    assert records[0][:40] == "101 12345678010000000002601051000A094101"
    assert [(r[50:53], r[69:75]) for r in records if r[0] == "5"] == [
        (entry_class, "260106") for entry_class in ("CCD", "PPD", "WEB")
    ]
    assert records[2][:39] == "6279876543205550001234       0000000100"
    assert records[2][54:] == "NGUYEN & PENA 6270000   0123456780000001"
    assert (records[5][1:3], records[5][54:61], records[8][76:78]) == ("37", "ACCOUNT", "S ")
    assert records[10][:55] == f"9000003000002{3:08d}{3 * 98765432:010d}{10_000_349:012d}{0:012d}"
    assert len(read_entries(io.BytesIO(content.replace("\r\n", "").encode()), "f")) == 3


def test_autopay_takes_what_is_left_by_the_due_date_in_one_file_and_posts_once(autopaid):
    account, invoice, originator = autopaid
    assert autopay_days([invoice]) == {invoice.pk: DEBIT_DAY}
    assert send_file(originator, date(2026, 1, 27)) is None
    with clock.pretend(FILE_DAY):
        schedule_autopay(originator)
        assert schedule_autopay(originator) == []
    pay(account, FILE_DAY, 1000)
    file = send_file(originator, FILE_DAY)
    assert file.cents == invoice.amount_due - 1000
    assert send_file(originator, FILE_DAY) is None
    with pytest.raises(IntegrityError), transaction.atomic():
        Debit.objects.update(file=None)
    assert [settle(date(2026, 1, 29)), settle(), settle()] == [0, 1, 0]
    assert owed(account) == 0
    with clock.pretend(DEBIT_DAY):
        statement = upload(f"date,amount,method,memo\n1/30/26,{file.cents / 100},ACH,SETTLEMENT")
    assert statement.rows.get().outcome == "skipped"


def test_autopay_leaves_a_later_bill_and_counts_a_payment_on_its_way(autopaid):
    account, invoice, originator = autopaid
    bill(account, FEB)
    with clock.pretend(FEB):
        authorise_payment(bank_account=account.bank_accounts.get(), cents=700, **CONSENT)
    file = send_file(originator, date(2026, 2, 2))
    assert sorted(debit.cents for debit in file.debits.all()) == [700, invoice.amount_due - 700]


def test_autopay_never_takes_a_disputed_sum_even_with_a_later_bill(autopaid):
    account, invoice, originator = autopaid
    with clock.pretend(FILE_DAY):
        schedule_autopay(originator)
        open_dispute(actor=ACTOR, invoice=invoice, cents=2500, reason="Never ordered")
    assert send_file(originator, FILE_DAY).cents == invoice.amount_due - 2500
    settle()
    february = bill(account, FEB)
    assert send_file(originator, date(2026, 2, 27)).cents == february.new_charges


def test_a_consumer_has_ten_days_notice_of_a_bill_due_on_its_date():
    account, day = make_account("hardy-wv", customer_class="residence"), date(2026, 1, 15)
    make_originator(account)
    start_autopay(bank_account=make_bank_account(account, is_business=False), **CONSENT)
    add_line(account, day, item="line-basic")
    invoice = bill(account, day)
    invoice.refresh_from_db()
    assert autopay_days([invoice]) == {invoice.pk: date(2026, 1, 26)}


@pytest.mark.parametrize("how", ["revoked", "removed", "voided"])
def test_a_scheduled_debit_is_dropped(autopaid, how):
    account, invoice, originator = autopaid
    with clock.pretend(FILE_DAY):
        assert len(schedule_autopay(originator)) == 1
        if how == "revoked":
            revoke_authorisation(actor=ACTOR, authorisation=autopay_of(account), reason="Asked")
        elif how == "removed":
            remove_bank_account(actor=ACTOR, bank_account=account.bank_accounts.get())
        else:
            void_invoice(actor=ACTOR, invoice=invoice, reason="Wrong")
    assert send_file(originator, FILE_DAY) is None


def test_paying_twice_while_a_debit_is_on_its_way_is_refused(autopaid):
    account, invoice, _ = autopaid
    whole = {"bank_account": account.bank_accounts.get(), "cents": invoice.amount_due, **CONSENT}
    authorise_payment(**whole)
    with pytest.raises(Refusal, match="already on its way"):
        authorise_payment(**whole)


def test_an_unsent_file_posts_nothing_and_its_replacement_has_new_traces(autopaid):
    _, invoice, originator = autopaid
    with clock.pretend(FILE_DAY):
        first = write_debit_file(actor=ACTOR, originator=originator)
        assert settle() == 0
        withdraw_debit_file(actor=ACTOR, file=first, reason="Never sent")
    second = send_file(originator, FILE_DAY)
    assert (second.modifier, second.cents) == ("B", invoice.amount_due)
    assert second.debits.get().trace == "123456780000002"


@pytest.mark.parametrize(("code", "keeps_autopay"), [("R01", True), ("R10", False)])
def test_a_return_read_twice_is_posted_once(autopaid, code, keeps_autopay):
    account, invoice, originator = autopaid
    debit = send_file(originator, FILE_DAY).debits.get()
    assert read_notices(debit.trace, code, 1) == {"unresolved": 1}
    assert read_notices(debit.trace, code, debit.cents) == {"applied": 1}
    assert read_notices(debit.trace, code, debit.cents) == {"repeated": 1}
    assert owed(account) == invoice.amount_due
    assert account.one_time_charges.get(source__startswith="return").cents == 1500
    assert bool(autopay_of(account)) == keeps_autopay
    assert send_file(originator, date(2026, 2, 4)) is None


@pytest.mark.parametrize(
    ("code", "corrected", "expected"),
    [
        ("C01", "5550007777", ("987654320", "5550007777", "checking")),
        ("C03", "123456780   5550007777", ("123456780", "5550007777", "checking")),
        ("C05", "37", ("987654320", "5550001234", "savings")),
        ("C03", "123456789   5550007777", ("987654320", "5550001234", "checking")),
    ],
)
def test_a_change_notice_corrects_the_bank_account_if_valid(autopaid, code, corrected, expected):
    account, _, originator = autopaid
    read_notices(send_file(originator, FILE_DAY).debits.get().trace, code, corrected=corrected)
    stored = account.bank_accounts.get()
    assert (stored.routing_number, stored.number, stored.kind) == expected


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda text: text.replace(b"0000000700 ", b"0000000900 ", 1), "total of debits"),
        (lambda text: text[: 95 * 5], "cut short"),
        (lambda text: b"date,amount\n", "not the NACHA record"),
    ],
)
def test_a_damaged_file_of_returns_is_refused(damage, cause):
    text = damage(notice_file("123456780000001", "R01", 700).getvalue())
    with pytest.raises(Refusal, match=cause):
        import_notices(actor=ACTOR, stream=io.BytesIO(text), name="r.ach")
