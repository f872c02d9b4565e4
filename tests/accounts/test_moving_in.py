import json
from datetime import date
from io import BytesIO, StringIO
from pathlib import Path

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from billing.ledger.balances import balance
from billing.movein.importing import import_file
from billing.movein.layout import FIELDS
from billing.movein.models import MoveIn
from billing.quotes import quote_order
from common import clock
from common.models import Mail
from orders.customers.models import Account
from orders.listings.models import Wording
from orders.numbers.models import Assignment
from orders.workflow.drafting import remove_service
from tariffs.models import Exchange
from tests.builders import ACTOR, add_line, bill, complete, draft, make_account
from tests.people import client_for, make_staff
from tests.support.customers import billed, tariff

SAMPLE = Path(__file__).with_name("old-system.csv")
LAST_BILL, JAN, FEB = date(2025, 12, 1), date(2026, 1, 1), date(2026, 2, 1)
HEAD = "Account,Name,Street,City,ZIP,Item,Number,Start date"
ROW = "7,Made-up Seven,7 Main Street,Bridgeport,26330,line-flat,3045550107,2020-01-01"


@pytest.fixture(autouse=True)
def _exchanges():
    Exchange.objects.create(name="Bridgeport", state="WV").prefixes.create(digits="304555")
    Exchange.objects.create(name="Moorefield", state="WV").prefixes.create(digits="681555")


def move_in(text, code="citynet-wv", last_bill_on=LAST_BILL):
    record = MoveIn(name="old.csv", tariff=tariff(code), last_bill_on=last_bill_on)
    return import_file(actor=ACTOR, move_in=record, stream=BytesIO(text.encode()))


def test_the_first_bill_repeats_nothing_and_charges_no_installation():
    assert move_in(SAMPLE.read_text()).is_sound and not Mail.objects.exists()
    cafe, works = Account.objects.all()
    first = bill(cafe, JAN)
    # The third line began after the old system's last bill, so 15/30 of December is ours to bill.
    assert sorted(billed(first, "line-flat")) == [1613, 2900, 3225, 3225]
    assert (first.recurring, first.one_time) == (1613 + 2900 + 3225 + 3225 + 500 + 100, 0)
    assert first.amount_due == 123450 + first.recurring
    assert balance(works.pk) == -1200 + 2395 + 2395 + 2 * 345
    assert sorted(billed(bill(cafe, FEB), "line-flat")) == [2900, 3225, 3225]


def test_services_keep_their_dates_and_come_from_a_completed_order():
    move_in(SAMPLE.read_text())
    cafe, works = Account.objects.all()
    line = cafe.services.get(number="3045550102")
    assert (line.starts_on, line.term_ends_on) == (date(2025, 6, 20), date(2027, 6, 19))
    assert line.minimum_ends_on == date(2025, 12, 19)
    assert {service.opened_by.state for service in cafe.services.all()} == {"completed"}
    assert (cafe.opened_on, cafe.usage_billed_from) == (date(2019, 3, 15), LAST_BILL)
    assert dict(Wording.objects.values_list("service__item_code", "name")) == {
        "listing-primary": "The Made-up Café",
        "listing-additional": "Café Catering",
    }
    assert Assignment.objects.filter(service__account=works).count() == 1 + 20 + 40


def test_a_second_import_adds_nothing_and_a_changed_one_is_refused():
    text = SAMPLE.read_text()
    move_in(text)
    again = move_in(text.replace("1234.50", '"$1,234.50"').replace("29.00", "29"))
    assert again.totals["already_in"] == 7 and again.totals["accounts"] == 0
    changed = move_in(text.replace("1234.50", "99.00"))
    assert changed.totals["rejected"] == 4 and "other details" in changed.rows[0].notes[0]
    assert [balance(account.pk) for account in Account.objects.all()] == [123450, -1200]


def test_an_account_billed_in_arrears_is_billed_from_the_last_bills_own_date():
    row = "9,Town,1 Civic Square,Moorefield,26836,line-government,6815550101,2018-01-01,government"
    assert move_in(f"{HEAD},Class\n{row}", "hardy-wv", date(2025, 12, 15)).is_sound
    [line] = bill(Account.objects.get(), date(2026, 1, 15)).lines.filter(
        item_code="line-government"
    )
    assert (line.first_day, line.cents) == (date(2025, 12, 15), 2600)


def test_a_case_by_case_price_becomes_a_contract():
    row = "9,Shop,1 Silo Road,Moorefield,26836,line-off-net,6815550101,2018-01-01,business,41.10"
    assert move_in(f"{HEAD},Class,Monthly rate\n{row}", "hardy-wv", date(2025, 12, 15)).is_sound
    assert billed(bill(Account.objects.get(), date(2026, 1, 15)), "line-off-net") == [4110]


def test_a_deposit_is_held_apart_from_the_balance_and_moves_no_cash():
    assert move_in(f"{HEAD},Deposit,Deposit date\n{ROW},$60.00,3/4/2025").is_sound
    account = Account.objects.get()
    assert account.deposits.get().received_on == date(2025, 3, 4)
    assert list(account.entries.values_list("debit", "credit", "cents")) == [
        ("opening", "deposits", 6000)
    ]


@pytest.mark.parametrize(
    ("column", "row", "message"),
    [
        ("", ROW.replace("7,", "8,", 1), "also on line 2"),
        ("", "7,Another Name,,,,,,", "Name differs from line 2's"),
        ("", ",No Number,,,,,,", "account number is empty"),
        ("", "8,B,1 Road,Town,26330,,3045550108,", "“Number” but no item"),
        ("", "8,B,1 Road,Town,26330,line-gold,3045550108,2020-01-01", "no item “line-gold”"),
        ("", "8,B,1 Road,Town,26330,line-flat,3045550108,", "Give the start date"),
        ("", "8,B,1 Road,Town,26330,line-flat,3045550108,2027-01-01", "must be past"),
        ("", "7,,,,,line-flat,555,2020-01-01", "not a ten-digit"),
        ("", "7,,,,,line-flat,3045550150,2020-01-01", "has (304) 555-0150 on those days"),
        ("", "7,,,,,call-waiting,3045550109,", "is not on this account"),
        ("", "7,,,,,trunk-did,3045550108,2020-01-01", "needs DID service"),
        ("", "8,B,1 Road,,26330,,,", "City: This field cannot be blank"),
        ("", "100001,B,1 Road,Town,26330,,,", "exists already"),
        (",Class", "8,B,1 Road,Town,26330,,,,residence", "serves only business"),
        (",Balance", "8,B,1 Road,Town,26330,,,,12.345", "Balance"),
        (",Last bill date", "8,B,1 Road,Town,26330,,,,2024-12-01", "past 3 months"),
        (",Deposit", "8,B,1 Road,Town,26330,,,,50", "needs the date"),
        (",PIC", "7,,,,,line-flat,3045550108,2020-01-01,288", "code “0288”"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_stored(column, row, message):
    add_line(make_account(), JAN, "3045550150")
    good, bad = move_in(f"{HEAD}{column}\n{ROW}\n{row}").rows
    assert not good.is_rejected and bad.is_rejected and message in bad.notes[0]
    assert Account.objects.count() == 1


def test_queries_do_not_grow_with_the_file():
    counts = []
    for first, count in ((100, 1), (110, 2), (120, 12)):
        rows = [
            f"{n},Name {n},1 Road,Town,26330,line-flat,3045550{n},2020-01-01,5"
            for n in range(first, first + count)
        ]
        with CaptureQueriesContext(connection) as queries:
            assert move_in("\n".join([f"{HEAD},Balance", *rows])).is_sound
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_the_page_runs_dry_and_then_imports(run_queued):
    clerk = client_for(make_staff("billing"))
    upload = SimpleUploadedFile("old.csv", SAMPLE.read_bytes())
    fields = {"file": upload, "tariff": tariff().pk, "last_bill_on": LAST_BILL}
    with run_queued():
        url = clerk.post("/desk/movein/upload/", fields).url
    page = clerk.get(url).text
    assert "$1,222.50" in page and "billed from Jan 1, 2026" in page
    assert not Account.objects.exists()
    for _ in range(2):
        with run_queued():
            clerk.post(f"{url}import/")
    assert Account.objects.count() == 2 and not MoveIn.objects.get().file


def test_the_template_is_a_file_that_the_command_reads(tmp_path):
    path, out = tmp_path / "blank.csv", StringIO()
    call_command("move_in", path, template=True)
    with pytest.raises(CommandError, match="no rows"):
        call_command("move_in", path)
    values = dict(zip(HEAD.lower().replace(" ", "_").split(","), ROW.split(","), strict=True))
    values |= {"tariff": "Citynet West Virginia", "last_bill_date": f"{clock.today():%m/%d/%Y}"}
    with path.open("a") as file:
        file.write(",".join(values.get(field.name, "") for field in FIELDS))
    call_command("move_in", path, dry_run=True, stdout=out)
    assert json.loads(out.getvalue().splitlines()[-1])["ignored_columns"] == []
    assert not Account.objects.exists()
    call_command("move_in", path, stdout=out)
    assert Account.objects.get().number == "7"


def test_names_are_stored_without_what_cannot_be_seen():
    assert not move_in(f"{HEAD}\n{ROW}".replace("Seven", "Se\0ven")).is_sound
    move_in(f"{HEAD}\n{ROW}".replace("Seven", "\x1b[31mCafe\u0301\u200b\x1b[0m"))
    assert Account.objects.get().name == "Made-up Café"


@pytest.mark.parametrize(("last_day", "told"), [(10, True), (31, False)])
def test_leaving_inside_the_old_systems_month_is_pointed_out(last_day, told):
    move_in(f"{HEAD}\n{ROW}")
    account, day = Account.objects.get(), date(2025, 12, last_day)
    with clock.pretend(day):
        order = draft(account, day, kind="disconnect")
        remove_service(actor=ACTOR, order=order, service=account.services.get(kind="line"))
        notes = " ".join(quote_order(actor=ACTOR, order=order).notes)
    page = client_for(make_staff("rep")).get(f"/desk/orders/{complete(order).pk}/").text
    # $32.25 less 10/30 of it.
    for words in ("Dec 11, 2025 to Dec 31, 2025", "$21.50"):
        assert (words in notes) == (words in page) == told


@pytest.mark.parametrize("city", ["Bridgeport.", "\uff22ridgeport"])
def test_a_city_is_stored_as_its_taxes_name_it(city):
    move_in(f"{HEAD}\n{ROW}".replace("Bridgeport", city))
    assert Account.objects.get().locations.get().city == "Bridgeport"
