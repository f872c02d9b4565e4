from django.db import models

from billing.invoices.models import CreditNote, Invoice, InvoiceLine
from common import clock
from orders.customers.models import Account


class CreditPolicy(models.Model):
    """At most one row. Without it the default applies."""

    limit_cents = models.PositiveBigIntegerField(
        default=10_000, help_text="The most that staff may credit without a supervisor."
    )

    def __str__(self) -> str:
        return "Credit policy"

    @classmethod
    def current(cls) -> "CreditPolicy":
        return cls.objects.first() or cls(pk=1)


class WriteOff(models.Model):
    """A debt that is no longer expected to be paid. It is not forgiven, and can be recovered."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="write_offs")
    written_on = models.DateField()
    cents = models.BigIntegerField()
    recovered_cents = models.BigIntegerField(default=0)
    reason = models.TextField()
    approved_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(
                    cents__gt=0, recovered_cents__gte=0, recovered_cents__lte=models.F("cents")
                ),
                name="write_off_covers_recovery",
            )
        ]

    def __str__(self) -> str:
        return f"Write-off WO-{self.pk:06d}"

    @property
    def source(self) -> str:
        return f"write_off:{self.pk}"


class ApprovalRequest(models.Model):
    """A credit or write-off that waits for a supervisor."""

    class Kind(models.TextChoices):
        CREDIT = "credit"
        WRITE_OFF = "write_off", "Write-off"

    class State(models.TextChoices):
        WAITING = "waiting"
        APPROVED = "approved"
        DECLINED = "declined"

    account = models.ForeignKey(Account, models.PROTECT, related_name="approval_requests")
    kind = models.CharField(max_length=10, choices=Kind)
    invoice = models.ForeignKey(Invoice, models.PROTECT, null=True, blank=True, related_name="+")
    line = models.ForeignKey(InvoiceLine, models.PROTECT, null=True, blank=True, related_name="+")
    cents = models.BigIntegerField()
    reason = models.TextField()
    requested_at = models.DateTimeField(default=clock.now)
    requested_by = models.CharField(max_length=254)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    decided_by = models.CharField(max_length=254, blank=True)
    answer = models.TextField(blank=True)
    note = models.OneToOneField(CreditNote, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} request {self.pk}"
