from django.core.validators import MaxValueValidator
from django.db import models

from billing.invoices.models import Invoice
from common import clock
from common.periods import format_day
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
    publishing_at = models.DateTimeField(
        null=True, blank=True, help_text="While PDFs or mail are owed: when they last progressed."
    )

    class Meta:
        ordering = ["-bill_date", "-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["bill_date"], condition=models.Q(is_preview=False), name="one_run_a_day"
            )
        ]

    def __str__(self) -> str:
        return f"{'Preview' if self.is_preview else 'Bill run'} for {format_day(self.bill_date)}"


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


class CycleSettings(models.Model):
    """How runs start and are released. There is one row."""

    start_automatically = models.BooleanField(
        "start each run on its bill day", default=True, help_text="Missed runs are caught up."
    )
    start_hour = models.PositiveSmallIntegerField(
        "hour to start",
        default=6,
        validators=[MaxValueValidator(23)],
        help_text="0 to 23. Leave time for the last day’s call files.",
    )
    release_automatically = models.BooleanField(
        "release bills without a review", default=False, help_text="As soon as a run finishes."
    )
    swing_percent = models.PositiveSmallIntegerField("a large swing, in percent", default=25)
    swing_cents = models.PositiveIntegerField("and at least", default=2500)
    watched_since = models.DateField(
        null=True, editable=False, help_text="The day that beat first found an account to bill."
    )

    class Meta:
        verbose_name_plural = "cycle settings"

    def __str__(self) -> str:
        return "Bill cycle settings"

    @classmethod
    def current(cls) -> "CycleSettings":
        return cls.objects.filter(pk=1).first() or cls(pk=1)
