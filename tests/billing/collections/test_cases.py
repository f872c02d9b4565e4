from io import BytesIO

import pytest
from pypdf import PdfReader

from billing.collections.disputes import open_dispute
from billing.collections.enforcing import (
    approve_suspension,
    assign_to_agency,
    restore_service,
    terminate_service,
)
from billing.collections.notices import issue_notice, record_service
from billing.collections.plans import agree_plan
from billing.collections.records import record_pdf
from billing.ledger.balances import balance
from billing.payments.returning import return_payment
from common.errors import NotPermitted, Refusal
from common.models import Mail
from orders.inventory.models import Suspension
from orders.workflow.drafting import add_item
from tests.builders import ACTOR, bill, complete, draft, make_account, pay
from tests.support.arrears import (
    CUSTOMER,
    REP,
    SUPERVISOR,
    billed_account,
    daily_job,
    day,
    noticed_case,
    on,
    suspend,
)


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(BytesIO(pdf)).pages).split())


@pytest.fixture
def account(db):
    return billed_account()


@pytest.fixture
def carrier(db):
    """A DS1, billed on January 1, with a case that is ready for a notice from January 31."""
    with on(1, 1):
        account = make_account("citynet-wv-access")
        order = draft(account, day(1, 1), source="carrier")
        add_item(
            actor=ACTOR, order=order, item_code="ds1", location=account.locations.get(), miles=50
        )
    complete(order)
    bill(account, day(1, 1))
    daily_job(account, 1, 21)
    return account


def test_from_reminder_to_restoration(account):
    assert daily_job(account, 2, 4) is None
    case = daily_job(account, 2, 5)
    assert daily_job(account, 2, 5) == case
    assert Mail.objects.filter(subject="A reminder: $125.25 is past due").count() == 1
    with on(2, 14), pytest.raises(Refusal, match="until Feb 15"):
        issue_notice(actor=ACTOR, case=case, method="mail")
    with on(2, 16):
        with pytest.raises(Refusal, match="No written notice"):
            suspend(case)
        notice = issue_notice(actor=ACTOR, case=case, method="mail")
    with notice.pdf.open() as letter:
        assert "Pay $125.25 by Mar 1, 2026" in text_of(letter.read())
    assert Mail.objects.get(key=f"notice:{notice.pk}").attachments
    with on(3, 1), pytest.raises(Refusal, match="has through Mar 1"):
        suspend(case)
    assert daily_job(account, 3, 2).stage == "approval"
    assert not Suspension.objects.exists()
    with on(3, 2):
        with pytest.raises(NotPermitted):
            suspend(case, REP)
        with pytest.raises(Refusal, match="A person must"):
            suspend(case, ACTOR)
        assert suspend(case).kind == "suspend"
        with pytest.raises(Refusal, match="already suspended"):
            suspend(case)
        with pytest.raises(Refusal, match="only a supervisor"):
            restore_service(actor=REP, case=case)
    pay(account, day(3, 3), 12525)
    assert daily_job(account, 3, 3).stage == "to_restore"
    with on(3, 3):
        order = restore_service(actor=REP, case=case)
        record = text_of(record_pdf(case))
    assert "restoration" in order.charges.values_list("item_code", flat=True)
    assert (case.stage, Suspension.objects.on(day(3, 3)).count()) == ("closed", 0)
    for words in ("Reminder emailed", "Ordinary mail", "A supervisor", "Checked for payment"):
        assert words in record


def test_a_payment_or_dispute_at_the_last_moment_stops_the_suspension(account):
    case = noticed_case(account)
    pay(account, day(3, 2), 10000)
    with on(3, 2):
        with pytest.raises(Refusal, match=r"changed, to \$25.25"):
            approve_suspension(actor=SUPERVISOR, case=case, shown_cents=12525)
        open_dispute(actor=CUSTOMER, invoice=account.invoices.get(), cents=2525, reason="Wrong")
        with pytest.raises(Refusal, match="nothing undisputed is past due"):
            suspend(case)
    assert not Suspension.objects.exists()


def test_a_returned_payment_needs_a_new_notice(account):
    case = noticed_case(account)
    payment = pay(account, day(2, 20), 12525)
    assert daily_job(account, 2, 20).stage == "closed"
    with on(3, 2):
        return_payment(actor=ACTOR, payment=payment, reason="No funds", returned_on=day(3, 2))
    again = daily_job(account, 3, 2)
    assert again != case
    with on(3, 20), pytest.raises(Refusal, match="No written notice"):
        suspend(again)


def test_a_plan_pauses_collection_until_it_is_broken(account):
    case = noticed_case(account)
    with on(2, 20):
        plan = agree_plan(actor=REP, case=case, count=2, first_due_on=day(3, 1))
    assert [each.cents for each in plan.instalments.all()] == [6262, 6263]
    pay(account, day(3, 1), 6262)
    assert daily_job(account, 4, 4).stage == "plan"
    with on(4, 4), pytest.raises(Refusal, match="plan is being kept"):
        suspend(case)
    assert daily_job(account, 4, 5).stage == "approval"
    with on(4, 5), pytest.raises(Refusal, match="needs a supervisor"):
        agree_plan(actor=REP, case=case, count=2, first_due_on=day(4, 5))


def test_hardy_waits_20_days_cuts_only_for_local_charges_and_keeps_soft_dial_tone(db):
    account = billed_account("hardy-wv")
    bill(account, day(2, 15))
    case = daily_job(account, 2, 4)
    with on(3, 7):  # February's bill is 20 days past due, and no more.
        notice = issue_notice(actor=ACTOR, case=case, method="mail")
    assert (notice.cents, notice.pay_by) == (2200 + 3400, day(3, 17))
    with on(3, 18):
        suspend(case)
    assert Suspension.objects.get().soft_dial_tone


def test_paying_the_sum_on_the_notice_meets_it_though_some_goes_to_911_fees(db):
    account = billed_account("hardy-wv")
    bill(account, day(2, 15))
    case = daily_job(account, 2, 4)
    with on(3, 8):
        assert issue_notice(actor=ACTOR, case=case, method="mail").cents == 2 * 2200 + 3400
    pay(account, day(3, 10), 7800)
    with on(3, 19), pytest.raises(Refusal, match="No written notice"):
        suspend(case)


def test_unpaid_911_fees_cut_nothing_and_unpaid_long_distance_only_itself(db):
    fees = billed_account("hardy-wv")
    toll = billed_account("hardy-wv", "3045550142", ["ld-smart-saver"])
    pay(fees, day(1, 20), 5600)
    pay(toll, day(1, 20), 5600)
    daily_job(fees, 2, 4)
    with on(2, 20):
        with pytest.raises(Refusal, match="Nothing that is past due is a ground"):
            issue_notice(actor=ACTOR, case=fees.collection_cases.get(), method="mail")
        case = toll.collection_cases.get()
        notice = issue_notice(actor=ACTOR, case=case, method="mail")
    assert (notice.scope, notice.cents, notice.pay_by) == ("toll", 395, day(2, 25))
    with on(2, 26):
        suspend(case)
        with pytest.raises(Refusal, match="only after it has been suspended"):
            terminate_service(actor=SUPERVISOR, case=case, shown_cents=395)
    assert Suspension.objects.get().toll_only


def test_access_waits_20_days_after_mail_and_has_no_price_for_restoration(carrier):
    case = carrier.collection_cases.get()
    with on(2, 2):
        assert issue_notice(actor=ACTOR, case=case, method="mail").pay_by == day(2, 22)
    with on(2, 23):
        suspend(case)
        order = restore_service(actor=SUPERVISOR, case=case)
    assert sum(charge.cents for charge in order.charges.all()) == 0


def test_access_is_cut_on_a_business_day_and_bears_a_fee_from_the_agencys_first(carrier):
    case = carrier.collection_cases.get()
    with on(2, 2):
        issue_notice(actor=ACTOR, case=case, method="registered")
    with on(2, 13):
        with pytest.raises(Refusal, match="has not been served"):
            suspend(case)
        with pytest.raises(Refusal, match="only after service is suspended"):
            assign_to_agency(actor=SUPERVISOR, case=case, agency="Made-up Recoveries")
        record_service(actor=ACTOR, case=case, served_on=day(2, 3), evidence="Refused")
    for saturday_or_presidents_day in (14, 16):
        with on(2, saturday_or_presidents_day), pytest.raises(Refusal, match="weekend or holiday"):
            suspend(case)
    with on(2, 17):
        suspend(case)
        terminate_service(actor=SUPERVISOR, case=case, shown_cents=490000)
    assert not carrier.services.on(day(2, 18))
    assert bill(carrier, day(3, 1)).late_charges == 0
    overdue = balance(carrier.pk)
    assert overdue == 490000 + 192667  # And 17/30 of February's 3,400.00.
    with on(3, 17):
        assign_to_agency(actor=SUPERVISOR, case=case, agency="Made-up Recoveries")
    assert bill(carrier, day(4, 1)).late_charges == 5120  # 6,826.67 × 1.5% × 15/30
    assert bill(carrier, day(5, 1)).late_charges == 10240  # None on the fee itself.
