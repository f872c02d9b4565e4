from datetime import date
from decimal import Decimal

from django.core.files.uploadedfile import SimpleUploadedFile

from common import clock
from common.models import AuditEvent
from portal.api.models import Answer
from tests.api.conftest import JAN
from tests.builders import add_feature, bill, draft, make_account
from tests.support import arrears
from tests.support.paying import THEIR_BANK, make_originator

TODAY = {"received_on": "2026-01-01"}
WHY = {"reason": "Made-up reason"}


def test_a_run_is_reviewed_and_only_then_seen(rep, customer, line, run_queued):
    rep.all("/bill-runs/cautions/", bill_date="2026-01-01")
    with run_queued():
        run = f"/bill-runs/{rep.post('/bill-runs/', bill_date='2026-01-01')['id']}/"
    assert rep.get(run)["progress"]["billed"] == 1
    [outcome] = rep.all(f"{run}accounts/", state="billed")
    at = f"bills/{outcome['bill_id']}/"
    assert rep.all(f"{run}totals/")[-1]["now"] == rep.all("ledger/")[0]["balance"] == "125.25"
    assert customer.all("bills/") == customer.all("ledger/") == []
    assert customer.get("balance/")["balance"] == "0.00"
    for part in ("", "lines/", "pdf/", "csv/", "calls/", "changes/"):
        customer.get(at + part, 404)
    customer.post("disputes/", 400, bill_id=outcome["bill_id"], amount="1.00", **WHY)

    rep.post(f"{run}release/")
    assert customer.get(at)["amount_due"] == customer.get("balance/")["to_pay"] == "125.25"
    lines = customer.all(f"{at}lines/")
    assert sum(Decimal(each["amount"]) for each in lines) == Decimal("125.25")
    assert all(each["section"] and each["working"] for each in lines)
    assert customer.get(f"{at}pdf/").startswith(b"%PDF")
    assert b"32.25" in customer.get(f"{at}csv/")


def test_a_change_names_its_order(customer, account, line, invoice):
    customer.get(f"bills/{invoice.pk}/changes/", 409)
    feature = add_feature(line, date(2026, 2, 1))
    change = customer.get(f"bills/{bill(account, date(2026, 2, 1)).pk}/changes/")
    assert feature.opened_by_id in [each["order_id"] for each in change["reasons"]]
    assert sum(Decimal(each["amount"]) for each in change["reasons"]) == Decimal(change["amount"])


def test_payments_returns_refunds_and_voids(boss, customer, invoice):
    def balance():
        return boss.get("balance/")["balance"]

    paid = boss.post("payments/", amount="130", reference="1001", **TODAY)
    assert (paid["amount"], paid["method"], balance()) == ("130.00", "check", "-4.75")
    refund = boss.post("refunds/", amount="4.75")
    assert balance() == "0.00"
    boss.post(f"refunds/{refund['id']}/reverse/", **WHY)
    assert boss.post(f"payments/{paid['id']}/return/", **WHY)["state"] == "returned"
    assert (balance(), boss.all("charges/")[0]["amount"]) == ("125.25", "15.00")

    other = make_account()
    wrong = boss.post("payments/", amount="5.00", **TODAY)
    moved = boss.post(f"payments/{wrong['id']}/move/", to_account_id=other.pk, **WHY)
    boss.post(f"/accounts/{other.pk}/payments/{moved['id']}/cancel/", **WHY)
    assert boss.post(f"bills/{invoice.pk}/void/", **WHY)["voided_on"] == "2026-01-01"
    customer.get(f"bills/{invoice.pk}/", 404)
    assert balance() == "0.00"


def test_imported_payments_wait_to_be_matched(boss, account, invoice):
    file = SimpleUploadedFile("lockbox.csv", b"date,amount,account\n1/1/2026,25.25,99\n")
    made = boss.upload("/payment-imports/", file=file)
    [row] = boss.all(f"/payment-imports/{made['id']}/rows/")
    boss.post(f"/unmatched-payments/{row['payment_id']}/match/", account_id=account.pk)
    assert boss.get("balance/")["balance"] == "100.00"


def test_a_large_credit_waits_for_a_supervisor(rep, boss, customer, invoice):
    small = rep.post("credits/", bill_id=invoice.pk, amount="5.25", **WHY)
    assert (small["credit"]["amount"], small["approval"]) == ("5.25", None)
    for cents, verdict, body in (("111.00", "decline", WHY), ("110.00", "approve", {})):
        large = rep.post("credits/", bill_id=invoice.pk, amount=cents, **WHY)
        assert large["credit"] is None
        rep.post(f"approvals/{large['approval']['id']}/{verdict}/", 403, **body)
        boss.post(f"approvals/{large['approval']['id']}/{verdict}/", **body)
    assert customer.get("balance/")["balance"] == "10.00"
    boss.post(f"credits/{small['credit']['id']}/reverse/", **WHY)
    assert boss.post("write-offs/", amount="15.25", **WHY)["write_off"]["amount"] == "15.25"


def test_a_customer_pays_from_a_bank_account_that_stays_masked(customer, account, invoice, caplog):
    caplog.set_level("INFO")
    bank = {"holder": "Pat", "routing_number": THEIR_BANK, "number": "000123456789"}
    customer.post("bank-accounts/", 409, is_business=True, **bank)
    make_originator(account)
    mistyped = customer.post(
        "bank-accounts/", 409, is_business=True, **bank | {"number": "123456789!"}
    )
    added = customer.post("bank-accounts/", is_business=True, **bank)
    assert added["last_digits"] == "6789"
    consent = {"bank_account_id": added["id"], "authorized_by": "Pat Example"}
    assert "amount" in customer.post("debits/", 400, amount="1252.50", **consent)["fields"]
    debit = customer.post("debits/", amount="125.25", **consent)
    assert (debit["state"], customer.get("balance/")["to_pay"]) == ("scheduled", "0.00")
    assert customer.post(f"debits/{debit['id']}/cancel/", **WHY)["state"] == "canceled"
    assert customer.post("autopay/", **consent)["authorization"]["channel"] == "online"
    assert customer.post("autopay/stop/", **WHY) == {"is_on": False, "authorization": None}

    kept = [mistyped, customer.all("bank-accounts/"), caplog.text]
    kept += [list(model.objects.values()) for model in (Answer, AuditEvent)]
    assert "123456789" not in repr(kept)
    assert THEIR_BANK not in repr(kept)
    customer.delete(f"bank-accounts/{added['id']}/")
    assert customer.all("bank-accounts/") == []


def test_a_dispute_is_withdrawn_or_resolved(customer, rep, invoice):
    [line] = customer.all(f"bills/{invoice.pk}/lines/", kind="recurring")
    asked = {"bill_id": invoice.pk, "line_id": line["id"], **WHY}
    first = customer.post("disputes/", **asked)
    assert (first["amount"], customer.get("balance/")["due"]) == ("32.25", "93.00")
    customer.post(f"disputes/{first['id']}/withdraw/")
    second = customer.post("disputes/", **asked)
    answer = rep.post(f"disputes/{second['id']}/resolve/", credit="10.00", answer="In part")
    assert (answer["state"], customer.get("balance/")["due"]) == ("credited", "115.25")


def test_a_deposit_is_required_held_and_given_back(boss, customer, account, line):
    order = draft(account, JAN)
    boss.post(f"orders/{order.pk}/lines/add/", item_code="call-waiting", service_id=line.pk)
    assert boss.get(f"orders/{order.pk}/deposit/", usage="10.00")["committed"] == "0.00"
    assert boss.post(f"orders/{order.pk}/deposit/", deposit="30.00")["waiting_on"]
    held = boss.post("deposits/", amount="30.00", order_id=order.pk, **TODAY)
    assert boss.get(f"orders/{order.pk}/")["waiting_on"] == []
    slip = boss.post("deposits/", amount="1.00", **TODAY)
    boss.post(f"deposits/{slip['id']}/reverse/", **WHY)
    assert customer.get("deposit-statement/")["held"] == "30.00"
    boss.post(f"deposits/{held['id']}/refund/", to_account=True, **WHY)
    assert customer.get("balance/")["credit"] == "30.00"


def test_a_debt_is_noticed_suspended_and_restored(boss, customer, account, invoice):
    case = f"collection-cases/{arrears.noticed_case(account).pk}/"
    assert customer.all("collection-notices/")[0]["pay_by"] == "2026-03-01"
    with clock.pretend(date(2026, 3, 3)):
        assert boss.get(case)["unpaid_of_notice"] == "125.25"
        boss.post(f"{case}suspend/", 409, unpaid_of_notice="125.25", no_payment_is_waiting=False)
        boss.post(f"{case}suspend/", 409, unpaid_of_notice="100.00", no_payment_is_waiting=True)
        cut = boss.post(f"{case}suspend/", unpaid_of_notice="125.25", no_payment_is_waiting=True)
        assert cut["stage"] == "suspended"
        [plan] = boss.post(f"{case}plan/", count=2, first_due_on="2026-03-10")["plans"]
        assert [each["amount"] for each in plan["installments"]] == ["62.62", "62.63"]
        assert boss.post(f"{case}restore/")["suspended"] == ""
        assert boss.post(f"{case}plan/cancel/", **WHY)["plans"][0]["state"] == "canceled"


def test_reports_come_as_json_and_csv(boss, account, invoice):
    aging = boss.get("/reports/aging/", company=account.tariff.company.code)
    [row] = aging["rows"]
    assert (row["account_id"], "125.25" in row["amounts"]) == (account.pk, True)
    assert aging["totals"] == row["amounts"]
    assert b"125.25" in boss.get("/reports/trial-balance/csv/")
    assert boss.get("/reports/revenue/", until="2025-12-31")["rows"] == []
    boss.get("/reports/journal/", 400, since="2026-02-01")
    boss.get("/reports/journal/", 400, company="nobody")
