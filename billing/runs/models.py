from django.db import models

from billing.invoices.models import Invoice
from common import clock
from orders.customers.models import Account


class BillRun(models.Model):
    """The billing of one day. Starting it again takes up whatever is not billed yet."""

    bill_date = models.DateField()
    is_preview = models.BooleanField(default=False)
    release_when_done = models.BooleanField(default=False)
    started_by = models.CharField(max_length=254)
    started_at = models.DateTimeField(default=clock.now)
    progressed_at = models.DateTimeField(default=clock.now)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ["-bill_date", "-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["bill_date"], condition=models.Q(is_preview=False), name="one_run_a_day"
            )
        ]

    def __str__(self) -> str:
        return f"{'Preview' if self.is_preview else 'Bill run'} for {self.bill_date}"


class RunAccount(models.Model):
    """How far a run has got with one account."""

    class State(models.TextChoices):
        WAITING = "waiting"
        BILLED = "billed"
        PREVIEWED = "previewed"
        NOTHING_DUE = "nothing_due", "Nothing to bill"
        HELD = "held"

    run = models.ForeignKey(BillRun, models.CASCADE, related_name="accounts", db_index=False)
    account = models.ForeignKey(Account, models.PROTECT, related_name="+", db_index=False)
    state = models.CharField(max_length=12, choices=State, default=State.WAITING)
    reason = models.TextField(blank=True)
    invoice = models.ForeignKey(
        Invoice, models.PROTECT, null=True, blank=True, related_name="+", db_index=False
    )
    new_charges = models.BigIntegerField(default=0)
    last_new_charges = models.BigIntegerField(null=True, blank=True)

    class Meta:
        ordering = ["account_id"]
        constraints = [models.UniqueConstraint(fields=["run", "account"], name="run_account_once")]

    def __str__(self) -> str:
        return f"{self.run}: {self.account_id}"
