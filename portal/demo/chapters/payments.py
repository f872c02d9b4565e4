"""Autopay, a returned check, a deposit file with a stray payment, and credits."""

import io
from datetime import timedelta
from functools import partial

from billing.bank.authorising import add_bank_account, start_autopay
from billing.bank.debiting import download_debit_file, settle_debits, write_debit_file
from billing.bank.models import Authorisation, BankAccount, Originator
from billing.bank.originating import set_originator
from billing.corrections.approvals import credit_or_request
from billing.corrections.creditable import CreditRoom
from billing.payments.importing import import_payments
from billing.payments.returning import return_payment
from common import clock
from common.actors import Actor, Permission
from portal.demo.timeline import Story
from tariffs.models import Company

# Made up, with valid check digits and prefixes that no bank has.
COMPANY_BANK, CUSTOMER_BANK = "999999992", "987654320"
REP = Actor("Demo rep", permissions=frozenset({Permission.POST_PAYMENTS}))


def plan(story: Story) -> None:
    story.on(story.start, partial(_set_up_autopay, story))
    # Whoever signs in as the customer can pay without knowing a routing number.
    story.on(story.start, partial(_save_bank_account, story, "bakery", "5550107730"))
    story.stops_paying["studio"] = story.start  # Autopay does it.
    for offset in range((story.today - story.start).days + 1):
        story.on(story.start + timedelta(days=offset), partial(_go_to_the_bank, story))
    story.on(story.month(2, 18), partial(_return_a_check, story))
    story.on(story.month(3, 5), partial(_credit, story, "dentist", "A day of static", 500))
    story.on(story.days_ago(2), partial(_import_a_deposit, story))
    story.on(story.days_ago(1), partial(_credit, story, "lawyers", "Promised a free month"))


def _set_up_autopay(story: Story) -> None:
    for company in Company.objects.all():
        set_originator(
            actor=story.actor,
            company=company,
            name=company.name[:16].strip(),
            identification=f"1{company.pk:09d}",
            bank_name="Made-up Bank",
            bank_routing=COMPANY_BANK,
        )
    start_autopay(
        actor=story.actor,
        bank_account=_save_bank_account(story, "studio", "5550104821"),
        authorised_by="Made-up owner",
        channel=Authorisation.Channel.SIGNED,
        evidence="Made-up form",
    )


def _save_bank_account(story: Story, key: str, number: str) -> BankAccount:
    account = story.accounts[key]
    return add_bank_account(
        actor=story.actor,
        account=account,
        holder=account.name,
        routing_number=CUSTOMER_BANK,
        number=number,
        is_business=True,
    )


def _go_to_the_bank(story: Story) -> None:
    # Bills fall due around the turn of the month.
    if 6 < clock.today().day < 24:
        return
    settle_debits(actor=story.actor)
    originator = Originator.objects.get(company=story.accounts["studio"].tariff.company)
    if file := write_debit_file(actor=story.actor, originator=originator):
        download_debit_file(actor=story.actor, file=file)


def _return_a_check(story: Story) -> None:
    if payment := story.accounts["printer"].payments.first():
        return_payment(actor=story.actor, payment=payment, reason="Insufficient funds")


def _credit(story: Story, key: str, reason: str, cents: int | None = None) -> None:
    invoice = story.accounts[key].invoices.filter(voided_on=None)[0]
    cents = cents or CreditRoom(invoice).total
    credit_or_request(actor=REP, invoice=invoice, cents=cents, reason=reason)


def _import_a_deposit(story: Story) -> None:
    day, printer = clock.today(), story.accounts["printer"]
    text = (
        "Date,Amount,Account,Check number,Payer\n"
        f"{day},25.00,{printer.number},4410,{printer.name}\n"
        f"{day},40.00,,2087,Imaginary Flowers\n"
    )
    import_payments(actor=story.actor, stream=io.BytesIO(text.encode()), name=f"deposit-{day}.csv")
