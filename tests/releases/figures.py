"""Every bill and balance in the database, as plain values that can be compared."""

from billing.documents.exporting import rows_of
from billing.documents.statements import statement_of
from billing.invoices.models import Invoice
from billing.ledger.balances import balance
from orders.customers.models import Account


def figures():
    return {
        account.number: {
            "balance": balance(account.pk),
            "bills": {invoice.number: _bill(invoice) for invoice in account.invoices.all()},
        }
        for account in Account.objects.all()
    }


def _bill(invoice: Invoice):
    assert list(rows_of(statement_of(invoice))), "The bill can no longer be shown."
    return {
        "dates": [str(invoice.bill_date), str(invoice.due_on), str(invoice.voided_on)],
        "totals": [invoice.previous_balance, invoice.new_charges, invoice.amount_due],
        "name": invoice.copy["account"]["name"],
        "lines": [[line.description, line.cents, line.section] for line in invoice.lines.all()],
    }
