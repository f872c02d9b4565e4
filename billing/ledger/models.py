from django.db import models

from orders.customers.models import Account


class Book(models.TextChoices):
    """The chart of accounts."""

    CASH = "cash"
    RECEIVABLE = "receivable", "Accounts receivable"
    UNMATCHED = "unmatched", "Unmatched payments"
    DEPOSITS = "deposits", "Customer deposits"
    TAXES = "taxes", "Taxes and fees payable"
    LOCAL_REVENUE = "local_revenue", "Local service revenue"
    TOLL_REVENUE = "toll_revenue", "Long-distance revenue"
    ACCESS_REVENUE = "access_revenue", "Access revenue"
    SURCHARGE_REVENUE = "surcharge_revenue", "Surcharge revenue"
    NON_TELECOM_REVENUE = "non_telecom_revenue", "Non-telecommunications revenue"
    LATE_REVENUE = "late_revenue", "Late charge revenue"
    OTHER_REVENUE = "other_revenue", "Other revenue"
    ADJUSTMENTS = "adjustments", "Deposit interest and other adjustments"
    BAD_DEBT = "bad_debt", "Bad debt"
    OPENING = "opening", "Opening balances"


class Entry(models.Model):
    """One amount, debited to one book and credited to another.

    Holding both sides in one row means that no entry can be unbalanced. Triggers refuse any
    change or deletion: a mistake gets a second entry that `reverses` the first.
    """

    class Kind(models.TextChoices):
        INVOICE = "invoice", "Bill"
        VOID = "void", "Bill voided"
        PAYMENT = "payment"
        RETURN = "return", "Payment returned"
        REFUND = "refund"
        CREDIT = "credit", "Credit note"
        WRITE_OFF = "write_off", "Write-off"
        DEPOSIT = "deposit", "Deposit received"
        DEPOSIT_APPLIED = "deposit_applied", "Deposit applied"
        DEPOSIT_REFUND = "deposit_refund", "Deposit refunded"
        OPENING = "opening", "Opening balance"
        REVERSAL = "reversal"

    account = models.ForeignKey(
        Account, models.PROTECT, null=True, blank=True, related_name="entries"
    )
    posted_on = models.DateField()
    kind = models.CharField(max_length=16, choices=Kind)
    debit = models.CharField(max_length=20, choices=Book)
    credit = models.CharField(max_length=20, choices=Book)
    cents = models.BigIntegerField()
    memo = models.CharField(max_length=200)
    source = models.CharField(max_length=40, help_text="Its document, such as `invoice:12`.")
    reverses = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="reversal"
    )
    posted_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "entries"
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="entry_is_positive"),
            models.CheckConstraint(
                condition=~models.Q(debit=models.F("credit")), name="entry_has_two_sides"
            ),
        ]

    def __str__(self) -> str:
        return self.memo

    def effect_on(self, book: str) -> int:
        """Cents debited less cents credited to a book."""
        return self.cents * ((self.debit == book) - (self.credit == book))
