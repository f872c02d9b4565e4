from datetime import date
from decimal import Decimal

import pytest

from billing.runs.running import run_here
from common import clock
from tariffs.filings.drafting import draft_filing, put_item, put_surcharge
from tariffs.filings.publishing import publish_filing
from tariffs.kinds import Jurisdiction
from tariffs.models import ReferenceRate
from tariffs.reference.records import save_record
from tests.builders import ACTOR, add_line, bill, make_account

INTERSTATE = Jurisdiction.INTERSTATE
JAN, FEB, MAR, APR = (date(2026, month, 1) for month in (1, 2, 3, 4))


@pytest.fixture
def account(db):
    """A flat line, with $5.00 of Call Waiting filed as interstate, and a factor of 37.6%."""
    with clock.pretend(JAN):
        account = make_account()
        edition = account.catalogue().on(JAN)
        filing = draft_filing(tariff=account.tariff, effective_on=JAN, actor=ACTOR)
        feature = edition.item("call-waiting").model_copy(update={"jurisdiction": INTERSTATE})
        put_item(filing=filing, spec=feature, actor=ACTOR)
        terms = {"basis": "percent", "base": "interstate", "factor": "usf", "round_down": True}
        usf = edition.surcharges["usf"].model_copy(update=terms)
        put_surcharge(filing=filing, spec=usf, actor=ACTOR)
        publish_filing(filing=filing, actor=ACTOR)
        add_line(account, JAN, features=["call-waiting"])
        ReferenceRate.objects.create(kind="usf", effective_on=JAN, percent=Decimal("37.6"))
    return account


def test_a_corrected_factor_corrects_the_bills_that_used_it(account):
    assert [bill(account, day).surcharges for day in (JAN, FEB)] == [188, 188]
    factor = ReferenceRate.objects.get()
    factor.percent = Decimal("36.7")
    save_record(record=factor, actor=ACTOR)
    assert bill(account, MAR).surcharges == 183 - 2 * 5  # 1.835 is rounded down.


def test_an_earlier_quarter_never_stands_in(account):
    with clock.pretend(APR):
        outcome = run_here(actor=ACTOR, bill_date=APR).accounts.get()
    assert "needs the USF factor for 2026 Q2" in outcome.reason
