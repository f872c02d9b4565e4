"""What is owed, and money that came in or went back."""

from typing import Any

from django.core.files.uploadedfile import UploadedFile

from billing.payments import receiving, refunding, returning
from billing.payments.importing import import_payments
from billing.payments.models import ImportRow, Payment, PaymentImport, Refund
from billing.receivables.positions import Debt
from billing.receivables.released import Owing, activity_of, owing_of
from billing.receivables.statements import StatementLine, statement
from common.actors import Actor
from orders.customers.models import Account
from portal.api.kit.fields import Choice, Day, Flag, Money, Related, Text, Upload
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import BOOKS, POST, READ
from portal.api.kit.scope import Call
from portal.api.kit.shapes import REASON, optional, shows, takes
from portal.api.resources import things

BALANCE = shows(
    "Balance",
    Owing,
    "$balance $credit $disputed $due $past_due $next_due next_due_on $on_the_way $to_pay",
    debts=shows("Debt", Debt, "invoice_id label dated due_on cents")(many=True),
)
ENTRY = shows("LedgerLine", StatementLine, "day kind memo cents $balance")
_PAYMENT = "id account_id state received_on cents method reference order_id reversed_on"
PAYMENT = shows("Payment", Payment, _PAYMENT)
UNMATCHED = shows("UnmatchedPayment", Payment, f"{_PAYMENT} payer remittance reason")
REFUND = shows("Refund", Refund, "id account_id paid_on cents method reference reversed_on")
IMPORT = shows("PaymentImport", PaymentImport, "id name format imported_at imported_by")
ROW = shows("PaymentImportRow", ImportRow, "line outcome cents payment_id reason")

HOW = {
    "method": optional(Choice(Payment.Method.values, help_text="A check unless given.")),
    "reference": optional(Text(120)),
}
NEW_PAYMENT = takes(
    "NewPayment",
    cents=Money(),
    received_on=Day(),
    order=optional(Related(things.ORDER, help_text="Makes it that order's advance payment.")),
    **HOW,
)
RETURN = takes("Return", reason=Text(500), returned_on=optional(Day()), waive_fee=optional(Flag()))
MOVE = takes("PaymentMove", to_account=Related(things.OTHER_ACCOUNT), reason=Text(500))
MATCH = takes("PaymentMatch", account=Related(things.OTHER_ACCOUNT))


def ledger(call: Call, account: Account) -> list[StatementLine]:
    return statement(account.pk)[::-1] if call.is_staff else activity_of(account)


def move(actor: Actor, payment: Payment, to_account: Account, reason: str) -> Payment:
    return receiving.move_payment(actor=actor, payment=payment, account=to_account, reason=reason)


def import_file(actor: Actor, file: UploadedFile) -> Any:
    return import_payments(actor=actor, stream=file, name=str(file.name))


routes = Routes("Payments")
account = routes.under(ACCOUNT)
account.get(
    "balance/",
    "get_balance",
    READ,
    owing_of,
    BALANCE,
    about="Bills in review are left out. `due` is the balance less what is in dispute, and "
    "`to_pay` is that less the bank debits that are `on_the_way`.",
)
account.page("ledger/", "list_ledger", READ, ledger, ENTRY, about="Staff also see bills in review.")

payment = routes.records(
    "payments",
    things.PAYMENT,
    PAYMENT,
    company_wide=True,
    state=Choice(Payment.State.values),
    method=Choice(Payment.Method.values),
    reference=Text(120),
    since=Day(source="received_on__gte"),
    until=Day(source="received_on__lte"),
)
account.create(
    "payments/",
    "record_payment",
    POST,
    receiving.record_payment,
    NEW_PAYMENT,
    PAYMENT,
    needs_key=True,
    about="For money that has arrived. Customers pay with a debit.",
)
payment.post("move/", "move_payment", BOOKS, move, MOVE, PAYMENT, needs_key=True)
unmatched = routes.records(
    "unmatched-payments", things.UNMATCHED, UNMATCHED, rule=POST, state=Choice(Payment.State.values)
)
unmatched.post(
    "match/", "match_payment", POST, receiving.match_payment, MATCH, PAYMENT, needs_key=True
)
for one, name in ((payment, "payment"), (unmatched, "unmatched_payment")):
    one.post(
        "return/",
        f"return_{name}",
        BOOKS,
        returning.return_payment,
        RETURN,
        PAYMENT,
        needs_key=True,
        about="The bank sent it back. The debt reopens, and the tariff's fee is charged.",
    )
    one.post(
        "cancel/",
        f"cancel_{name}",
        BOOKS,
        returning.cancel_payment,
        REASON,
        PAYMENT,
        needs_key=True,
        about="It was entered in error. There is no fee.",
    )

imported = routes.records("payment-imports", things.PAYMENT_IMPORT, IMPORT, rule=BOOKS)
routes.create(
    "payment-imports/",
    "import_payments",
    BOOKS,
    import_file,
    takes("NewPaymentImport", file=Upload(help_text="CSV, Excel or BAI2.")),
    IMPORT,
    needs_key=True,
)
imported.page(
    "rows/",
    "list_payment_import_rows",
    BOOKS,
    lambda file: file.rows.order_by("line", "pk"),
    ROW,
    filters={"outcome": Choice(ImportRow.Outcome.values)},
)

refund = routes.records("refunds", things.REFUND, REFUND)
account.create(
    "refunds/",
    "record_refund",
    BOOKS,
    refunding.refund_credit,
    takes("NewRefund", cents=Money(), **HOW),
    REFUND,
    needs_key=True,
    about="Of a credit balance. The money itself is sent from the company's bank.",
)
refund.post(
    "reverse/", "reverse_refund", BOOKS, refunding.reverse_refund, REASON, REFUND, needs_key=True
)
