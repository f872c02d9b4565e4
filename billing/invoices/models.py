from datetime import date

from django.db import models

from orders.customers.models import Account
from tariffs.kinds import Basket, Jurisdiction, Total
from tariffs.models import Company
from tariffs.pricing.charges import Charge


class InvoiceQuerySet(models.QuerySet["Invoice"]):
    def standing(self) -> "InvoiceQuerySet":
        return self.filter(voided_on=None)

    def released(self) -> "InvoiceQuerySet":
        """What a customer may see."""
        return self.standing().exclude(released_at=None)


class Invoice(models.Model):
    """An issued bill. Triggers let only its release and its voiding be recorded afterwards."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="invoices")
    company = models.ForeignKey(Company, models.PROTECT, related_name="+", db_index=False)
    sequence = models.PositiveBigIntegerField()
    number = models.CharField(max_length=20, unique=True)
    bill_date = models.DateField(db_index=True)
    due_on = models.DateField()
    previous_balance = models.BigIntegerField()
    activity = models.BigIntegerField(
        help_text="Payments, credits and returns since the last bill."
    )
    recurring = models.BigIntegerField()
    one_time = models.BigIntegerField()
    usage = models.BigIntegerField()
    surcharges = models.BigIntegerField()
    late_charges = models.BigIntegerField()
    adjustments = models.BigIntegerField()
    new_charges = models.BigIntegerField()
    amount_due = models.BigIntegerField()
    last_entry_id = models.BigIntegerField(help_text="The last ledger entry that `activity` holds.")
    filing_serial = models.PositiveIntegerField(help_text="The last filing known to this bill.")
    copy = models.JSONField(help_text="Names, addresses, activity and notices, as issued.")
    issued_at = models.DateTimeField()
    reissued_on = models.DateField(
        null=True, blank=True, help_text="The day of the account's last void, if after this date."
    )
    released_at = models.DateTimeField(null=True, blank=True)
    voided_on = models.DateField(null=True, blank=True)

    objects = InvoiceQuerySet.as_manager()

    class Meta:
        ordering = ["-bill_date", "-id"]
        indexes = [
            models.Index(
                fields=["bill_date"],
                condition=models.Q(released_at=None, voided_on=None),
                name="invoice_unreleased",
            )
        ]
        constraints = [
            models.UniqueConstraint(fields=["company", "sequence"], name="invoice_sequence"),
            models.UniqueConstraint(
                fields=["account", "bill_date"],
                condition=models.Q(voided_on=None),
                name="one_invoice_a_day",
            ),
            models.CheckConstraint(
                condition=models.Q(
                    new_charges=models.F("recurring")
                    + models.F("one_time")
                    + models.F("usage")
                    + models.F("surcharges")
                    + models.F("late_charges")
                    + models.F("adjustments"),
                    amount_due=models.F("previous_balance")
                    + models.F("activity")
                    + models.F("new_charges"),
                ),
                name="invoice_adds_up",
            ),
        ]

    def __str__(self) -> str:
        return f"Invoice {self.number}"

    @property
    def source(self) -> str:
        return f"invoice:{self.pk}"

    @property
    def posted_on(self) -> date:
        """A voided bill counts until its void, and no day may hold both it and its replacement."""
        return self.reissued_on or self.bill_date


class InvoiceLine(models.Model):
    """A `Charge` as it was billed. It never changes.

    Its ids are plain columns, since a bill is a copy and the run writes a great many lines.
    """

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="lines")
    key = models.CharField(max_length=160)
    period = models.DateField()
    total = models.CharField(max_length=12, choices=Total)
    item_code = models.CharField(max_length=60)
    description = models.CharField(max_length=250)
    cents = models.BigIntegerField()
    section = models.CharField(max_length=120)
    working = models.TextField()
    basket = models.CharField(max_length=12, choices=Basket)
    jurisdiction = models.CharField(max_length=14, choices=Jurisdiction)
    first_day = models.DateField(null=True)
    last_day = models.DateField(null=True)
    quantity = models.DecimalField(max_digits=15, decimal_places=4)
    rate = models.DecimalField(max_digits=15, decimal_places=7, null=True)
    filing_id = models.BigIntegerField(null=True)
    location_id = models.BigIntegerField(null=True)
    service_id = models.BigIntegerField(null=True)
    number = models.CharField(max_length=53, blank=True)
    order_id = models.BigIntegerField(null=True)
    is_tax = models.BooleanField()
    tax_included = models.BooleanField()
    is_correction = models.BooleanField()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.description

    def as_charge(self) -> Charge:
        return Charge(*(getattr(self, name) for name in Charge._fields))


class CreditNote(models.Model):
    """A credit against lines of one bill. It is posted at once, not on the next bill."""

    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="credit_notes")
    issued_on = models.DateField()
    issued_by = models.CharField(max_length=254)
    cents = models.BigIntegerField()
    reason = models.TextField()
    reversed_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Credit note CN-{self.pk:06d}"

    @property
    def source(self) -> str:
        return f"credit:{self.pk}"


class CreditLine(models.Model):
    note = models.ForeignKey(CreditNote, models.PROTECT, related_name="lines")
    line = models.ForeignKey(InvoiceLine, models.PROTECT, related_name="credits")
    cents = models.BigIntegerField()

    class Meta:
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="credit_is_positive")
        ]

    def __str__(self) -> str:
        return f"{self.note}: {self.line}"
