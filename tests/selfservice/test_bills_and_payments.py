import csv
import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import resolve

from billing.bank.authorising import autopay_of
from billing.collections.disputes import open_dispute
from billing.documents.spending import spending_of
from billing.runs.running import run_here
from portal.pages.access import rule_of
from tariffs.models import Company
from tests.builders import ACTOR, add_feature, add_line, bill, make_account, pay
from tests.people import client_for, make_member
from tests.support.arrears import day, noticed_case, on
from tests.support.bills import pdf_text
from tests.support.paying import THEIR_BANK, make_bank_account, make_originator
from tests.support.selfservice import address, one_of_everything, words

SIGNED = {"authorised_by": "Pat Example", "agreed": "on"}


def test_the_overview_says_what_is_owed_when_and_why(account, owner):
    assert "Your balance $125.25 Due Jan" in words(owner.get(address("home", account)))
    add_feature(account.services.get(kind="line"), day(1, 17))
    bill(account, day(2, 1))
    with on(2, 2):
        text = words(owner.get(address("home", account)))
    # February: $32.25 + $5 + $5 × 15/30 + $20 + $10 = $69.75, which is $55.50 under January.
    assert "$195.00 $125.25 is past due. The rest is due Mar" in text
    assert "New charges are $55.50 lower" in text
    assert account.orders.first().number in text
    pay(account, day(2, 3), 20000)
    assert "Credit on your account $5.00" in words(owner.get(address("home", account)))


def test_a_bill_in_review_shows_nowhere(account, owner):
    with on(2, 1):
        run_here(actor=ACTOR, bill_date=day(2, 1))
        unsent = account.invoices.first()
        dispute = open_dispute(actor=ACTOR, invoice=unsent, cents=100, reason="Seen in review")
        for page in ("home", "bills", "spending", "payments", "activity", "disputes"):
            text = words(owner.get(address(page, account)))
            assert not re.search(
                rf"{unsent.number}|Feb 1|Feb ’26|157\.50|{dispute.number}", text
            ), page
        for page in ("bill", "bill_change", "bill_calls", "bill_pdf", "bill_csv", "open_dispute"):
            assert owner.get(address(page, account, unsent.pk)).status_code == 404
        assert "Your balance $125.25" in words(owner.get(address("home", account)))


def test_a_bill_downloads_as_pdf_and_csv(account, owner):
    invoice = account.invoices.get()
    assert "$125.25" in pdf_text(owner.get(address("bill_pdf", account, invoice.pk)).getvalue())
    lines = owner.get(address("bill_csv", account, invoice.pk)).getvalue().decode("utf-8-sig")
    amounts = {row["Amount"] for row in csv.DictReader(lines.splitlines())}
    assert amounts >= {"32.25", "35.00", "33.00", "25.00"}


def test_non_carrier_charges_are_subtotaled_wherever_the_total_is():
    account = make_account("hardy-wv", customer_class="residence")
    add_line(account, day(1, 15), item="line-basic", features=["non-listed"])
    invoice = bill(account, day(1, 15))
    make_originator(account)
    make_bank_account(account)
    client = client_for(make_member(account))
    for page in (("home",), ("payments",), ("pay",), ("bills",), ("bill", invoice.pk)):
        assert "non-carrier" in words(client.get(address(page[0], account, *page[1:]))).lower()


def test_each_breakdown_of_spending_adds_up_to_every_bill(account, owner):
    add_line(account, day(1, 17), "3045550102")
    bill(account, day(2, 1))
    spending = spending_of(account)
    for breakdown in (spending.by_location, spending.by_line, spending.by_kind):
        # February: 2 × $32.25 + $32.25 × 15/30 + $35 + $33.
        assert [sum(column) for column in zip(*breakdown.values(), strict=True)] == [12525, 14863]
    assert spending.by_line["(304) 555-0102"] == [0, 3225 + 1613 + 3300]
    export = owner.get(address("spending", account), {"export": "csv"}).getvalue().decode()
    assert "Line,(304) 555-0102,0.00,81.38" in export


def test_paying_once_needs_consent_and_can_be_canceled(account, owner):
    make_originator(account)
    add = owner.get(address("pay", account)).url
    numbers = {"routing_number": THEIR_BANK, "number": "5550001234", "number_again": "5550001234"}
    bank = {"holder": "Made-up Hardware", "is_business": "True", "kind": "checking", **numbers}
    assert owner.post(add, bank).url == address("pay", account)
    form = {"bank_account": account.bank_accounts.get().pk, "cents": "125.25", **SIGNED}
    owner.post(address("pay", account), form | {"agreed": ""})
    assert "more than you owe" in words(
        owner.post(address("pay", account), form | {"cents": "12525"})
    )
    assert not account.debits.exists()

    text = words(owner.post(address("pay", account), form, follow=True))
    debit = account.debits.get()
    assert (debit.cents, debit.debit_on, debit.authorisation.channel) == (
        12525,
        day(1, 21),
        "online",
    )
    assert "Pay $125.25" not in text and "5550001234" not in text
    assert "already on its way" in words(owner.post(address("pay", account), form))
    owner.post(address("revoke", account, debit.authorisation_id))
    assert "Pay $125.25" in words(owner.get(address("home", account)))
    owner.post(address("pay", account), form | {"cents": "130.25", "extra_500": "on"})
    assert account.debits.get(state="scheduled").cents == 13025


def test_autopay_goes_on_and_off(account, owner):
    make_originator(account)
    owner.post(
        address("autopay", account), {"bank_account": make_bank_account(account).pk, **SIGNED}
    )
    # January 31 is a Saturday.
    assert re.search(r"Autopay will pay on Jan\w* 30", words(owner.get(address("home", account))))
    owner.post(address("revoke", account, autopay_of(account).pk))
    assert autopay_of(account) is None


def test_a_company_without_debits_says_how_to_pay_by_mail(account, owner):
    assert "Please pay by mail" in words(owner.get(address("pay", account), follow=True))


def test_a_disputed_line_is_left_out_of_what_to_pay(account, owner):
    make_originator(account)
    invoice = account.invoices.get()
    form = {"line": invoice.lines.get(cents=2500).pk, "reason": "Not a new location"}
    owner.post(address("open_dispute", account, invoice.pk), form)
    text = words(owner.get(address("home", account)))
    assert "$25.00 is in dispute" in text and "Pay $100.25" in text
    owner.post(address("withdraw_dispute", account, account.disputes.get().pk))
    assert "Pay $125.25" in words(owner.get(address("home", account)))


def test_a_disconnection_notice_leads_the_overview(account, owner):
    notice = noticed_case(account).notices.get()
    with on(2, 17):
        assert "Pay $125.25 by Mar" in words(owner.get(address("home", account)))
    assert notice.number in pdf_text(owner.get(address("notice", account, notice.pk)).getvalue())


@pytest.mark.parametrize("offered", [True, False])
def test_third_party_blocking_is_mentioned_if_it_is_offered(account, owner, offered):
    Company.objects.update(offers_third_party_blocking=offered)
    for page in (address("home", account), "/prices/citynet-wv/"):
        assert ("block third-party charges" in words(owner.get(page))) == offered


def test_lists_take_no_more_queries_as_they_grow(account, owner):
    def counts():
        found = []
        for page in ("bills", "spending", "services", "orders:list"):
            owner.get(address(page, account))
            with CaptureQueriesContext(connection) as queries:
                owner.get(address(page, account))
            found.append(len(queries))
        return found

    before = counts()
    add_line(account, day(1, 17), "3045550102")
    bill(account, day(2, 1))
    assert counts() == before


def test_no_page_offers_what_its_reader_may_not_do():
    account = make_account()
    ids = one_of_everything(account)
    pages = ["home", "payments", "services", "listings", "carriers", "orders:list", "settings"]
    paths = [address(page, account) for page in [*pages, "repairs"]]
    paths += [
        address("bill", account, ids["invoice_id"]),
        address("orders:detail", account, ids["order_id"]),
    ]
    paths += [address(page, account, ids[f"{page}_id"]) for page in ("dispute", "ticket")]
    for level in ("orders", "billing", "read_only"):
        user = make_member(account, level)
        client = client_for(user)
        with on(2, 17):
            html = "".join(client.get(path).text for path in paths)
        offered = set(re.findall(r'(?:href|action)="(/(?:my|people)/[^"?]*)', html))
        assert len(offered) > 20
        for match in map(resolve, offered):
            rule_of(match.func).admit(user, "GET", match.kwargs)


def test_the_next_bill_is_the_one_after_a_bill_that_was_run_early(owner, account):
    def next_bill():
        return owner.get(f"/my/{account.pk}/").context["next_bill"]

    assert next_bill() == day(2, 1)
    run_here(actor=ACTOR, bill_date=day(2, 1), release_when_done=True)
    assert next_bill() == day(3, 1)
