from django.db import migrations

from common.database import append_only, forbid

FROZEN = "An issued bill never changes."
ISSUED_COLUMNS = (
    "id, account_id, company_id, sequence, number, bill_date, due_on, previous_balance, activity, "
    "recurring, one_time, usage, surcharges, late_charges, adjustments, new_charges, amount_due, "
    "last_entry_id, filing_serial, copy, issued_at, reissued_on"
)


class Migration(migrations.Migration):
    dependencies = [("invoices", "0001_initial")]
    operations = [
        forbid("invoices_invoice", "no_update", f"UPDATE OF {ISSUED_COLUMNS}", FROZEN),
        forbid("invoices_invoice", "no_delete", "DELETE", FROZEN),
        forbid(
            "invoices_invoice",
            "stays_void",
            "UPDATE OF voided_on",
            FROZEN,
            when="OLD.voided_on IS NOT NULL",
        ),
        *append_only("invoices_invoiceline", FROZEN),
        *append_only("invoices_creditline", "An issued credit note never changes."),
    ]
