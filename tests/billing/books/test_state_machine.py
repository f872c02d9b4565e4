"""Whatever happens to two accounts, in whatever order, the audit passes and the bills are right."""

from collections import Counter
from contextlib import ExitStack, contextmanager, suppress
from datetime import date, datetime, time
from decimal import Decimal
from fractions import Fraction

import pytest
from django.db import transaction
from hypothesis import event, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

from billing.auditing.audit import audit_books
from billing.corrections.credits import issue_credit, reverse_credit
from billing.corrections.voids import void_invoice
from billing.corrections.writeoffs import write_off
from billing.deposits.models import Deposit
from billing.deposits.receiving import receive_deposit
from billing.deposits.releasing import refund_deposit, reverse_deposit
from billing.invoices.models import CreditLine, CreditNote, Invoice, InvoiceLine
from billing.ledger.balances import balance
from billing.payments.models import Payment
from billing.payments.receiving import move_payment, record_payment
from billing.payments.refunding import refund_credit
from billing.payments.returning import return_payment
from billing.runs.running import run_here
from common import clock
from common.database import rehearsal
from common.errors import Refusal
from orders.inventory.models import Service
from orders.workflow import changing
from orders.workflow.drafting import add_item, remove_service
from orders.workflow.states import see_through
from tariffs.filings.drafting import draft_filing, put_surcharge, set_rate
from tariffs.filings.publishing import publish_filing
from tariffs.models import ReferenceRate
from tariffs.schema.surcharges import SurchargeSpec
from tests.builders import ACTOR, add_line, draft, make_account, make_location
from tests.support import reckoning
from tests.support.calls import calls, load
from tests.support.paying import book
from tests.support.reckoning import DAY, MONTH, half_up, in_force

# Rates are whole cents a day, so that the test's arithmetic need not know where odd cents go.
TARIFFS = {
    "citynet-wv": (date(2026, 1, 1), {"line-flat": 3000, "line-message": 2100, "three-way": 300}),
    "hardy-wv": (date(2026, 1, 15), {"line-basic": 2100, "line-community": 2400, "three-way": 240}),
}
KINDS = {
    "end": "disconnect", "line": "add", "feature": "change", "unfeature": "change",
    "type": "change", "term": "change", "move": "move", "number": "number_change",
    "transfer": "transfer", "suspend": "suspend", "restore": "restore", "record": "record",
}  # fmt: skip
TAXED = ("local", "toll", "surcharge")
index, days_back, amounts = st.integers(0, 11), st.integers(-10, 70), st.integers(1, 9000)


def pick(things, at):
    if not (things := list(things)):
        raise Refusal("There is nothing to pick.")
    return things[at % len(things)]


class Books(RuleBasedStateMachine):
    tariff_code = ""

    def __init__(self):
        super().__init__()
        self.stack = ExitStack()
        self.stack.enter_context(rehearsal())
        self.first, prices = TARIFFS[self.tariff_code]
        self.today = self.bill_date = self.first
        self.rates, self.taxes, self.calls = {code: [] for code in prices}, [], []
        self.types, self.numbers, self.cash = list(prices)[:2], ["3045550101"], 0
        self.tax_came_late = self.has_changed = False

    def open_accounts(self):
        with clock.pretend(self.first):
            for kind in ("prime", "deposit_interest"):
                ReferenceRate.objects.create(kind=kind, effective_on=date(2020, 1, 1), percent=3)
            self.accounts = [make_account(self.tariff_code) for _ in range(2)]
            self.account = self.accounts[0]
            make_location(self.account, exchange=self.account.locations.get().exchange.name)
            self.file_rates(TARIFFS[self.tariff_code][1], self.first)
            add_line(self.account, self.first, self.numbers[0], self.types[0], ["three-way"])

    def teardown(self):
        self.stack.close()

    @contextmanager
    def attempt(self, name):
        """The product may refuse a step, which then changes nothing."""
        with clock.pretend(self.today), suppress(Refusal), transaction.atomic():
            yield
            self.has_changed = True
            event(f"done: {name}")

    def ago(self, days):
        return max(self.first, self.today - days * DAY)

    def file_rates(self, prices, day):
        filing = draft_filing(tariff=self.account.tariff, effective_on=day, actor=ACTOR)
        for code, cents in prices.items():
            set_rate(filing=filing, item_code=code, amount=Decimal(cents) / 100, actor=ACTOR)
        publish_filing(filing=filing, actor=ACTOR)
        for code, cents in prices.items():
            self.rates[code].append((day, cents))

    def new_number(self):
        self.numbers.append(str(int(self.numbers[-1]) + 1))
        return self.numbers[-1]

    @initialize(is_taxed=st.sampled_from([True, False]))
    def first_bill(self, is_taxed):
        self.open_accounts()
        if is_taxed:
            self.file_tax(0)
        self.run()

    @rule(work=st.sampled_from(["end", "line", "type"]), at=index, back=days_back)
    def order_again(self, work, at, back):
        """The orders that move the most money come up more often."""
        self.order(work, at, back, waived=False)

    @rule(work=st.sampled_from(list(KINDS)), at=index, back=days_back, waived=st.booleans())
    def order(self, work, at, back, waived):
        day, mine = self.ago(back), {"actor": ACTOR}
        with self.attempt(work):
            lines = Service.objects.on(day).filter(kind="line")
            line = None if work == "line" else pick(lines, at)
            account = line.account if line else self.account
            other = next(each for each in self.accounts if each != account)
            mine["order"] = draft(
                account,
                day,
                kind=KINDS[work],
                term_months=12 * (work == "term"),
                to_account=other if work == "transfer" else None,
                override_reason="Test",
                waive_termination_reason="Test" * waived,
            )
            self.put(work, line, mine, pick(account.locations.all(), at))
            see_through(authorised_by="The customer", **mine)

    def put(self, work, line, mine, location):
        order = mine["order"]
        if work == "line":
            add_item(item_code=self.types[0], location=location, number=self.new_number(), **mine)
        elif work == "feature":
            add_item(item_code="three-way", on=line, **mine)
        elif work == "unfeature":
            features = line.children.on(order.effective_on).filter(kind="feature")
            remove_service(service=pick(features, 0), **mine)
        elif work == "type":
            other = self.types[line.item_code == self.types[0]]
            changing.change_type(service=line, item_code=other, **mine)
        elif work == "move":
            changing.move_service(service=line, to=location, **mine)
        elif work == "number":
            changing.change_number(service=line, number=self.new_number(), **mine)
        elif work == "record":
            changing.record_change(description="New name", location=location, **mine)
        elif work == "transfer":
            changing.transfer_service(service=line, to=order.to_account.locations.first(), **mine)
        else:
            {
                "end": remove_service,
                "term": changing.sign_term,
                "suspend": changing.suspend_service,
                "restore": changing.restore_service,
            }[work](service=line, **mine)

    @rule(at=index, back=st.integers(0, 70), seconds=st.integers(1, 4000))
    def call(self, at, back, seconds):
        number, day = pick(self.numbers, at), self.ago(back)
        start = datetime.combine(day, time(9, len(self.calls)))
        with self.attempt("call"):
            load(calls(caller=number, at=start.isoformat(), seconds=seconds))
            self.calls.append((number, day, seconds))

    @rule(at=index, back=days_back, a_day=st.integers(1, 150))
    def change_rate(self, at, back, a_day):
        with self.attempt("rate"):
            self.file_rates({pick(self.rates, at): 30 * a_day}, self.ago(back))

    @rule(back=days_back)
    def file_tax(self, back):
        day, percent = self.ago(back), 6 + len(self.taxes)
        spec = SurchargeSpec(
            code="test-tax", name="Made-up tax", section="Test", level="state",
            basis="percent", base="telecom", percent=Decimal(percent), is_tax=True,
        )  # fmt: skip
        with self.attempt("tax"):
            filing = draft_filing(tariff=self.account.tariff, effective_on=day, actor=ACTOR)
            put_surcharge(filing=filing, spec=spec, actor=ACTOR)
            publish_filing(filing=filing, actor=ACTOR)
            self.taxes.append((day, percent))
            self.tax_came_late |= Invoice.objects.filter(bill_date__gte=day).exists()

    @rule(cents=amounts, back=st.integers(0, 40), in_full=st.booleans())
    def pay(self, cents, back, in_full):
        cents = balance(self.account.pk) if in_full else cents
        with self.attempt("pay"):
            day = self.ago(back)
            record_payment(actor=ACTOR, account=self.account, cents=cents, received_on=day)
            self.cash += cents

    @rule(how=st.sampled_from(["return", "move", "refund", "write off"]), at=index, cents=amounts)
    def undo_money(self, how, at, cents):
        with self.attempt(how):
            if how == "refund":
                cents = min(cents, -balance(self.account.pk))
                self.cash -= refund_credit(actor=ACTOR, account=self.account, cents=cents).cents
            elif how == "write off":
                write_off(actor=ACTOR, account=self.account, cents=cents, reason="Test")
            else:
                payment = pick(Payment.objects.filter(state="posted"), at)
                if how == "move":
                    to = self.accounts[payment.account == self.account]
                    move_payment(actor=ACTOR, payment=payment, account=to, reason="Test")
                else:
                    self.cash -= return_payment(actor=ACTOR, payment=payment, reason="Test").cents

    @rule(bill=index, at=st.none() | index, percent=st.sampled_from([100, 50, 13]))
    def credit(self, bill, at, percent):
        with self.attempt("credit"):
            invoice = pick(Invoice.objects.standing(), bill)
            lines = invoice.lines.filter(cents__gt=0, is_tax=False)
            line = None if at is None else pick(lines, at)
            cents = (line.cents if line else invoice.new_charges) * percent // 100
            issue_credit(actor=ACTOR, invoice=invoice, line=line, cents=cents, reason="Test")

    @rule(at=index)
    def reverse_credit(self, at):
        with self.attempt("reverse credit"):
            note = pick(CreditNote.objects.filter(reversed_on=None), at)
            reverse_credit(actor=ACTOR, note=note, reason="Test")

    @rule(how=st.sampled_from(["take", "credit", "refund", "reverse"]), cents=st.integers(1, 2000))
    def deposit(self, how, cents):
        held = Deposit.objects.filter(state="held").first()
        with self.attempt(f"deposit {how if held else 'take'}"):
            if how == "take" or not held:
                day = self.ago(cents % 40)
                receive_deposit(actor=ACTOR, account=self.account, cents=cents, received_on=day)
                self.cash += cents
            elif how == "reverse":
                self.cash -= reverse_deposit(actor=ACTOR, deposit=held, reason="Test").cents
            else:
                refund_deposit(actor=ACTOR, deposit=held, reason="Test", to_account=how == "credit")
                self.cash -= (held.cents + held.refunded_interest_cents) * (how == "refund")

    @rule(at=index, then_rerun=st.booleans())
    def void(self, at, then_rerun):
        with self.attempt("void"):
            invoice = pick(pick(self.accounts, at // 9).invoices.standing(), 0)
            void_invoice(actor=ACTOR, invoice=invoice, reason="Test")
        if then_rerun:
            self.run()

    @rule()
    def rerun(self):
        self.run()
        before = Invoice.objects.count(), book("receivable")
        self.run()
        assert (Invoice.objects.count(), book("receivable")) == before

    @rule(days=st.integers(0, 27))
    def next_bill(self, days):
        self.today = self.bill_date = self.bill_date + MONTH
        self.run()
        self.today += days * DAY

    def run(self):
        self.has_changed = True
        bills = Invoice.objects.standing().filter(bill_date=self.bill_date)
        already = set(bills.values_list("account", flat=True))
        with clock.pretend(self.today):
            run = run_here(actor=ACTOR, bill_date=self.bill_date, release_when_done=True)
        assert not list(run.accounts.filter(state="held").values_list("reason"))
        for account in self.accounts:
            if account.pk not in already:
                self.check_charges(account)
                self.check_tax(account)

    def billed_and_credited(self, account):
        """Each as (line, cents)."""
        lines = InvoiceLine.objects.filter(invoice__account=account, invoice__voided_on=None)
        credits = CreditLine.objects.filter(line__in=lines, note__reversed_on=None)
        return (
            [(line, line.cents) for line in lines.select_related("invoice")],
            [(each.line, each.cents) for each in credits.select_related("line__invoice")],
        )

    def check_charges(self, account):
        due = reckoning.due(account, self.first, self.bill_date, self.rates, self.calls)
        billed, credited = Counter(), Counter()
        for sums, pairs in zip((billed, credited), self.billed_and_credited(account), strict=True):
            for line, cents in pairs:
                if not line.is_tax:
                    sums["usage" if line.total == "usage" else line.key, line.period] += cents
        for slot in {*due, *billed}:
            # What a credit note gave back stays billed, or it would be given back twice.
            most = due[slot] + credited[slot] if slot[0] == "usage" else credited[slot]
            assert (
                due[slot] <= billed[slot] <= max(due[slot], most if credited[slot] else due[slot])
            )
            assert not credited[slot] or credited[slot] <= billed[slot], slot

    def check_tax(self, account):
        billed, credited = self.billed_and_credited(account)
        bases, kept = Counter(), 0
        for line, cents in billed + [(line, -cents) for line, cents in credited]:
            if line.is_tax:
                kept += cents
            elif line.basket in TAXED:
                bases[line.invoice.bill_date] += cents
        due = sum(half_up(Fraction(b * in_force(self.taxes, day), 100)) for day, b in bases.items())
        rounding = len({line.invoice_id for line, _ in credited}) + len(credited)
        assert kept <= due + rounding
        # A credit of a whole bill also takes a share of any tax that it added for earlier bills.
        assert kept >= due - rounding or (credited and self.tax_came_late)

    @invariant()
    def the_books_agree(self):
        if not self.has_changed:
            return
        self.has_changed = False
        faults = [str(each) for each in audit_books(today=self.today) if not each.is_pending]
        strays = {at[-4:] for at, day, _ in self.calls if not reckoning.holder(at, day)}
        assert [f for f in faults if not any(f"-{at} had no service" in f for at in strays)] == []
        assert book("cash") == self.cash


@pytest.mark.parametrize("tariff_code", TARIFFS)
def test_the_books_always_agree(db, tariff_code):
    machine = type("Books", (Books,), {"tariff_code": tariff_code})
    examples = settings.default.max_examples // 10
    run_state_machine_as_test(
        machine, settings=settings(max_examples=examples, stateful_step_count=30)
    )
