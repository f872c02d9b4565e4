from django.db import models

from common import clock
from orders.customers.models import Account
from orders.workflow.models import Order


class Payment(models.Model):
    class Method(models.TextChoices):
        CHEQUE = "cheque", "Check"
        CASH = "cash"
        WIRE = "wire"
        ACH = "ach", "ACH"

    class State(models.TextChoices):
        POSTED = "posted"
        UNMATCHED = "unmatched"
        RETURNED = "returned"
        CANCELLED = "cancelled", "Canceled"

    account = models.ForeignKey(
        Account, models.PROTECT, null=True, blank=True, related_name="payments"
    )
    state = models.CharField(max_length=10, choices=State, default=State.POSTED, db_index=True)
    received_on = models.DateField(db_index=True)
    cents = models.BigIntegerField("amount")
    method = models.CharField(max_length=10, choices=Method)
    reference = models.CharField(max_length=120, blank=True, db_index=True)
    order = models.ForeignKey(
        Order,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="advance_payments",
        help_text="The order that this is an advance payment for.",
    )
    payer = models.CharField(max_length=200, blank=True)
    remittance = models.TextField(blank=True, help_text="What the file said that it is for.")
    reason = models.TextField(blank=True, help_text="Why it is unmatched, returned or canceled.")
    reversed_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-received_on", "-id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="payment_is_positive"),
            models.CheckConstraint(
                condition=~models.Q(state="posted", account=None), name="posted_payment_has_account"
            ),
        ]

    def __str__(self) -> str:
        method = "ACH" if self.method == self.Method.ACH else self.get_method_display().lower()
        what = "Advance payment" if self.order_id else "Payment"
        return f"{what} by {method} {self.reference}".strip()

    @property
    def source(self) -> str:
        return f"payment:{self.pk}"

    @property
    def stands(self) -> bool:
        return self.state in (self.State.POSTED, self.State.UNMATCHED)


class Refund(models.Model):
    """A credit balance paid back to the customer."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="refunds")
    paid_on = models.DateField()
    cents = models.BigIntegerField("amount")
    method = models.CharField(max_length=10, choices=Payment.Method)
    reference = models.CharField(max_length=120, blank=True)
    reversed_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="refund_is_positive")
        ]

    def __str__(self) -> str:
        return f"Refund {self.reference}".strip()

    @property
    def source(self) -> str:
        return f"refund:{self.pk}"


class PaymentImport(models.Model):
    class Format(models.TextChoices):
        TABLE = "table", "CSV or Excel"
        BAI2 = "bai2", "BAI2"

    name = models.CharField(max_length=255)
    format = models.CharField(max_length=10, choices=Format)
    imported_at = models.DateTimeField(default=clock.now)
    imported_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class ImportRow(models.Model):
    """What became of one row of a file."""

    class Outcome(models.TextChoices):
        POSTED = "posted"
        UNMATCHED = "unmatched"
        DUPLICATE = "duplicate"
        SKIPPED = "skipped"
        REJECTED = "rejected"

    file = models.ForeignKey(PaymentImport, models.PROTECT, related_name="rows")
    line = models.PositiveIntegerField()
    outcome = models.CharField(max_length=10, choices=Outcome)
    cents = models.BigIntegerField(null=True, blank=True)
    payment = models.ForeignKey(
        Payment, models.PROTECT, null=True, blank=True, related_name="import_rows"
    )
    fingerprint = models.CharField(
        max_length=64, blank=True, help_text="The same in whatever form the file was saved."
    )
    reason = models.TextField(blank=True)

    class Meta:
        ordering = ["line", "id"]

    def __str__(self) -> str:
        return f"Line {self.line}: {self.outcome}"
