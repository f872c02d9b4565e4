"""Shortcuts for tests of payments, credits and bank debits."""

import io
from datetime import date
from decimal import Decimal

from billing.bank.authorising import add_bank_account, authorise_payment, start_autopay
from billing.bank.debiting import download_debit_file, write_debit_file
from billing.bank.models import Notice
from billing.bank.notices import import_notices
from billing.bank.originating import set_originator
from billing.corrections.approvals import credit_or_request
from billing.corrections.credits import issue_credit
from billing.ledger.balances import balance
from billing.ledger.models import Book, Entry
from billing.payments.importing import import_payments
from billing.payments.models import Payment
from billing.payments.refunding import refund_credit
from billing.receivables.loading import position_of
from common import clock
from common.actors import Actor, Permission
from tariffs.filings.drafting import draft_filing, put_surcharge
from tariffs.filings.publishing import publish_filing
from tariffs.schema.surcharges import SurchargeSpec
from tests.builders import ACTOR, add_line, bill, make_account, pay

JAN, FEB, MAR = date(2026, 1, 1), date(2026, 2, 1), date(2026, 3, 1)
REP = Actor("A rep", permissions=frozenset({Permission.POST_PAYMENTS}))
CLERK = Actor("A clerk", permissions=frozenset({Permission.POST_PAYMENTS, Permission.KEEP_BOOKS}))
# Made up, with valid check digits.
OUR_BANK, THEIR_BANK = "123456780", "987654320"
CONSENT = {"actor": ACTOR, "authorised_by": "Made-up owner", "channel": "signed"}


def billed_account(tariff="citynet-wv", number="3045550101", **fields):
    """An account with one line and its first bill, of January 1."""
    account = make_account(tariff, **fields)
    add_line(account, JAN, number)
    return account, bill(account, JAN)


def add_sales_tax(tariff, percent="6"):
    spec = SurchargeSpec(
        code="test-tax",
        name="Made-up tax",
        section="Test",
        level="state",
        basis="percent",
        base="all",
        percent=Decimal(percent),
        is_tax=True,
    )
    filing = draft_filing(tariff=tariff, effective_on=JAN, actor=ACTOR)
    put_surcharge(filing=filing, spec=spec, actor=ACTOR)
    publish_filing(filing=filing, actor=ACTOR)


def book(name):
    return sum(entry.effect_on(Book(name)) for entry in Entry.objects.all())


def owed(account):
    """The balance, once the allocation is seen to agree with it."""
    assert position_of(account.pk, date(2099, 1, 1)).balance == balance(account.pk)
    return balance(account.pk)


def upload(text, name="payments.csv"):
    stream = io.BytesIO(text if isinstance(text, bytes) else text.encode())
    return import_payments(actor=ACTOR, stream=stream, name=name)


def make_originator(account):
    return set_originator(
        actor=ACTOR,
        company=account.tariff.company,
        name="Example Phone",
        identification="1000000000",
        bank_name="Made-up Bank",
        bank_routing=OUR_BANK,
    )


def make_bank_account(account, **fields):
    details = {"holder": account.name, "number": "5550001234", "is_business": True, **fields}
    return add_bank_account(
        actor=ACTOR, account=account, **{"routing_number": THEIR_BANK, **details}
    )


def send_file(originator, day):
    """Write and download the day's file. None if nothing was due."""
    with clock.pretend(day):
        if file := write_debit_file(actor=ACTOR, originator=originator):
            download_debit_file(actor=ACTOR, file=file)
    return file


def notice_file(trace, code, cents=0, corrected=""):
    """A bank's file with one return or change notice."""
    bank, is_return = OUR_BANK[:8], code.startswith("R")
    sums = f"{int(bank):010d}{cents:012d}{0:012d}"
    records = [
        f"101 {OUR_BANK} {THEIR_BANK}2602030900A094101",
        f"5225{'':46}{'CCD' if is_return else 'COR'}{'':25}1{bank}0000001",
        f"626{OUR_BANK}{'':17}{cents:010d}{'':39}1987654320000001",
        f"7{99 if is_return else 98}{code}{trace}{'':6}{bank}{corrected:44}987654320000001",
        f"8225000002{sums}{'':35}{bank}0000001",
        f"900000100000100000002{sums}",
    ]
    return io.BytesIO("".join(f"{record:94}\n" for record in records).encode())


def one_of_everything(account):
    """The ids that the area's routes take."""
    from_bank = {"actor": ACTOR, "name": "returns.ach"}
    with clock.pretend(JAN):
        add_line(account, JAN, "3045550177")
        invoice = bill(account, JAN)
        pay(account, JAN, invoice.amount_due + 500)
        refund = refund_credit(actor=ACTOR, account=account, cents=500, reference="2001")
        note = issue_credit(actor=ACTOR, invoice=invoice, cents=6000, reason="Late installation")
        request = credit_or_request(actor=REP, invoice=invoice, cents=4500, reason="Static")
        imported = upload(
            "date,amount,account,check,payer\n"
            f"1/1/2026,1.00,{account.number},501,\n1/1/2026,25.00,99,502,{account.name}\n"
            "1/1/2026,lots,99,503,\n"
        )
        originator, bank_account = make_originator(account), make_bank_account(account)
        authorise_payment(bank_account=bank_account, cents=1000, **CONSENT)
        autopay = start_autopay(bank_account=bank_account, **CONSENT)
        file = send_file(originator, JAN)
        import_notices(stream=notice_file("123456789999999", "R01", 700), **from_bank)
    return {
        "payment_id": Payment.objects.get(reference="502").pk,
        "import_id": imported.pk,
        "refund_id": refund.pk,
        "invoice_id": invoice.pk,
        "note_id": note.pk,
        "request_id": request.pk,
        "bank_account_id": bank_account.pk,
        "authorisation_id": autopay.pk,
        "company_id": originator.company_id,
        "originator_id": originator.pk,
        "file_id": file.pk,
        "notice_id": Notice.objects.latest("id").pk,
    }
