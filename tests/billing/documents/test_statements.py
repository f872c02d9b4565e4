import re
from datetime import date
from io import BytesIO

import pytest
from django.core.files.storage import default_storage
from django.template.loader import render_to_string
from pypdf import PdfReader

from billing.bank.authorising import start_autopay
from billing.corrections.credits import issue_credit
from billing.documents.exporting import HEADINGS, rows_of
from billing.documents.printing import WINDOW, fit_address
from billing.documents.statements import statement_of
from billing.documents.storing import pdf_of, store_pdf
from billing.documents.typesetting import Column, Grid, width
from billing.invoices.models import Invoice
from common.money import to_dollars
from tests.builders import (
    ACTOR,
    add_item,
    add_line,
    bill,
    complete,
    draft,
    make_account,
    make_location,
    pay,
)
from tests.support.bills import called_number, make_calls, pdf_pages, pdf_text
from tests.support.paying import CONSENT, make_bank_account, make_originator

JAN, FEB = date(2026, 1, 1), date(2026, 2, 1)
AWKWARD = "Nguyễn & Peña <Sons>"
LONG = "The Greater North Central Cooperative of Hardware, Feed and Seed Dealers, " * 2 + "X" * 52


def first_bill(**fields):
    return bill(add_line(make_account(**fields), JAN).account, JAN)


def web_page(invoice):
    return render_to_string("bills/statement.html", {"statement": statement_of(invoice)})


def test_the_first_page_has_the_amount_the_history_and_the_stub():
    account = first_bill(name=AWKWARD).account
    pay(account, date(2026, 1, 20), 10000)
    first, second = pdf_pages(pdf_of(bill(account, FEB)))
    for words in (
        "Amount due $57.50",
        "Due Mar 3, 2026",
        "Previous balance $125.25",
        "Jan 20, 2026 -$100.00",
        "Balance carried forward $25.25",
        "PO Box 100",
        "Amount enclosed",
        "dispute a charge, call 800-555-0100",
    ):
        assert words in first
    assert first.count(AWKWARD) == 2
    assert "(304) 555-0101 $32.25 Flat rate business line Feb 1 – Feb 28, 2026" in second


def test_a_line_opens_to_its_explanation_and_text_stays_text():
    account = add_line(make_account(name=AWKWARD), date(2026, 1, 17)).account
    invoice = bill(account, FEB)
    line = statement_of(invoice).lines[0]
    facts = dict(line.explanation)
    assert facts["Arithmetic"] == "$32.25 a month × 15/30 days = $16.13"
    assert (facts["Rate"], facts["Days"]) == ("$32.25", "Jan 17 – Jan 31, 2026 (15 days)")
    assert facts["Tariff section"] and "effective" in facts["Filing"]
    page = web_page(invoice)
    assert facts["Arithmetic"] in page and "&lt;Sons&gt;" in page and "<Sons>" not in page


def test_each_surcharge_is_one_marked_line_and_every_form_adds_up():
    account = add_line(make_account("citynet-tn"), date(2026, 1, 17), "6155550101").account
    invoice = bill(account, FEB)
    statement = statement_of(invoice)
    surcharges = statement.sections[-1].groups[0].lines
    assert len({line.label for line in surcharges}) == len(surcharges) > 2
    assert [line for line in statement.lines if line.mark] == surcharges
    assert any("cannot be disconnected" in text for text in statement.disclosures)
    assert sorted(pk for line in statement.lines for pk in line.ids) == [
        line.pk for line in invoice.lines.all()
    ]
    assert sum(section.cents for section in statement.sections) == invoice.new_charges
    amounts = [row[HEADINGS.index("Amount")] for row in rows_of(statement)]
    assert sum(amounts) == to_dollars(invoice.new_charges)


def test_non_telecom_items_are_subtotalled_apart_wherever_the_total_is():
    day, account = date(2026, 1, 15), make_account("hardy-wv")
    add_line(account, day, item="line-basic", features=["power-pak", "voice-mail"])
    invoice = bill(account, day)
    statement, apart = statement_of(invoice), invoice.lines.get(item_code="voice-mail").cents
    assert [line.label for line in statement.sections[-1].groups[0].lines] == ["Voice Mail"]
    assert [each.cents for each in statement.subtotals] == [invoice.new_charges - apart, apart]
    assert pdf_pages(pdf_of(invoice))[0].count("Non-carrier charges") == 3
    assert web_page(invoice).count("Non-carrier charges") == 2


def test_three_hundred_calls_come_out_whole_with_their_account_codes():
    account = first_bill().account
    make_calls(300, codes=("1042", "Smith v. Jones and others", ""))
    invoice = bill(account, FEB)
    text = pdf_text(pdf_of(invoice))
    assert sorted(re.findall(r"\(212\) \d+-\d+", text)) == [called_number(n) for n in range(300)]
    assert "1042 100 calls, 1:40:00" in text
    assert "(212)" not in pdf_text(pdf_of(invoice, with_calls=False))


def test_thirty_lines_are_listed_under_their_three_locations():
    account = make_account()
    places = [account.locations.get(), *(make_location(account, name=n) for n in ("Yard", "Shop"))]
    order = draft(account, JAN)
    for n in range(30):
        where = {"location": places[n % 3], "number": f"30455501{n:02d}"}
        add_item(actor=ACTOR, order=order, item_code="line-flat", **where)
    complete(order)
    text = pdf_text(pdf_of(bill(account, JAN)))
    assert re.findall(r"Yard|Shop|(?<=\(304\) 555-01)\d\d", text) == [
        *(f"{n:02d}" for n in range(0, 30, 3)),
        "Yard",
        *(f"{n:02d}" for n in range(1, 30, 3)),
        "Shop",
        *(f"{n:02d}" for n in range(2, 30, 3)),
    ]


def test_a_very_long_name_fits_the_window_whole():
    invoice = first_bill(name=LONG)
    assert pdf_pages(pdf_of(invoice))[0].replace(" ", "").count(LONG.replace(" ", "")) == 2
    text, size = fit_address(f"{LONG}\n{invoice.account.billing_address}")
    assert max(width(line, size) for line in text.splitlines()) <= WINDOW[0]
    assert len(text.splitlines()) * size * 1.15 <= WINDOW[1]


def test_many_payments_run_on_to_the_next_page():
    account = first_bill().account
    for day in range(2, 31):
        pay(account, date(2026, 1, day), 100)
    pages = pdf_pages(pdf_of(bill(account, FEB)))
    assert " ".join(pages).count("-$1.00") == 29
    assert "Amount enclosed" in pages[0]


def test_a_credit_balance_asks_for_nothing():
    account = first_bill().account
    pay(account, date(2026, 1, 20), 20000)
    text = pdf_text(pdf_of(bill(account, FEB)))
    assert "Credit balance $42.50 Do not pay" in text and "Amount enclosed" not in text


def test_a_void_bill_is_marked_on_every_page_though_it_was_stored_before():
    invoice = first_bill()
    store_pdf(invoice)
    Invoice.objects.update(voided_on=FEB)
    invoice.refresh_from_db()
    assert all("VOID" in page for page in pdf_pages(pdf_of(invoice)))
    assert "Voided on Feb 1, 2026. Do not pay." in web_page(invoice)


def test_a_lost_pdf_is_made_again():
    invoice = first_bill()
    path = store_pdf(invoice)
    default_storage.delete(path)
    assert len(PdfReader(BytesIO(pdf_of(invoice))).pages) == 2
    assert default_storage.exists(path)


@pytest.mark.parametrize("label", ["", "i", "Wide WWW words that wrap " * 3, "W" * 70])
def test_a_grid_ends_amounts_at_their_edge_and_drops_nothing(label):
    lines = Grid(9, Column(0, 120), Column(130, 200, True)).row(label, "-$1,234.50").split("\n")
    assert width(lines[0], 9) == pytest.approx(200, abs=0.25)
    assert "".join("".join(lines).split()).replace("-$1,234.50", "") == label.replace(" ", "")


def test_a_bill_on_autopay_says_not_to_pay():
    account = make_account()
    make_originator(account)
    start_autopay(bank_account=make_bank_account(account), **CONSENT)
    add_line(account, JAN)
    text = pdf_text(pdf_of(bill(account, JAN)))
    assert "Do not pay: autopay is set for Jan 30, 2026." in text  # The 31st is a Saturday.
    assert "Amount enclosed" not in text


def test_a_credit_note_is_one_row_of_the_next_bill():
    account = add_line(make_account("citynet-tn"), JAN, "6155550101").account
    first = bill(account, JAN)
    issue_credit(actor=ACTOR, invoice=first, cents=first.new_charges, reason="Goodwill")
    rows = statement_of(bill(account, FEB)).balance
    assert [row.cents for row in rows] == [first.new_charges, -first.new_charges, 0]


def test_a_carrier_s_bill_shows_each_rate_element_of_its_circuit():
    account = make_account("citynet-wv-access")
    order = draft(account, JAN, source="carrier")
    circuit = {"location": account.locations.get(), "miles": 50, "number": "12/HCGS/000101//CWV"}
    add_item(actor=ACTOR, order=order, item_code="ds1", **circuit)
    complete(order)
    account.carrier_requests.create(kind="access", pon="LD-77", order=order, desired_on=JAN)
    text = pdf_text(pdf_of(bill(account, JAN)))
    assert "LD-77)" in text
    assert "12/HCGS/000101//CWV $4,900.00" in text
    assert "Intrastate 50 $50.00 $2,500.00" in text and "†" not in text
