from django.db import models

from billing.invoices.models import Invoice
from billing.usage.models import Batch
from orders.customers.models import Account


class Measure(models.TextChoices):
    ORIGINATING = "originating", "Originating minutes"
    TERMINATING = "terminating", "Terminating minutes"
    RECIPROCAL = "reciprocal", "Local minutes (reciprocal compensation)"
    TOLL_FREE_QUERY = "toll_free_query", "Toll-free database queries"
    RECORDING = "recording", "Recorded messages"
    ANI = "ani", "ANI attempts"
    BNA_QUERY = "bna_query", "BNA queries"


TIMED = (Measure.ORIGINATING, Measure.TERMINATING, Measure.RECIPROCAL)


class Reach(models.TextChoices):
    """A record's jurisdiction. The PIU report splits what is unknown."""

    UNKNOWN = "unknown"
    INTRASTATE = "intrastate"
    INTERSTATE = "interstate"


class Record(models.Model):
    """One call of a carrier's traffic, kept so that it is counted once. No account means held."""

    batch = models.ForeignKey(Batch, models.DO_NOTHING, related_name="+", db_constraint=False)
    account = models.ForeignKey(
        Account, models.DO_NOTHING, null=True, related_name="+", db_constraint=False, db_index=False
    )
    started = models.BigIntegerField(help_text="Unix time.")
    carrier = models.TextField()
    direction = models.CharField(max_length=12)
    from_number = models.CharField(max_length=80)
    to_number = models.CharField(max_length=80)
    seconds = models.IntegerField()
    is_query = models.BooleanField()
    tenths = models.IntegerField(help_text="The exact length, in tenths of a second.")
    jurisdiction = models.CharField(max_length=14, help_text="As the file stated it, if it did.")

    class Meta:
        indexes = [
            models.Index(fields=["started"], name="access_record_time"),
            models.Index(
                fields=["carrier"], condition=models.Q(account=None), name="access_record_held"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.from_number} to {self.to_number}"


class Tally(models.Model):
    """A day's traffic of one kind. One that is taken back gets a negative twin."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="access_tallies")
    day = models.DateField()
    measure = models.CharField(max_length=16, choices=Measure)
    reach = models.CharField("jurisdiction", max_length=10, choices=Reach)
    count = models.BigIntegerField(default=0)
    tenths = models.BigIntegerField(default=0)
    batch = models.ForeignKey(Batch, models.PROTECT, null=True, blank=True, related_name="+")
    origin = models.CharField(max_length=250, help_text="The file, or a note by who entered it.")
    reverses = models.OneToOneField(
        "self", models.PROTECT, null=True, blank=True, related_name="reversal"
    )
    invoice = models.ForeignKey(
        Invoice, models.PROTECT, null=True, blank=True, related_name="access_tallies"
    )

    class Meta:
        ordering = ["-day", "-id"]
        verbose_name_plural = "tallies"

    def __str__(self) -> str:
        return f"{self.get_measure_display()} on {self.day}"


class BnaRequest(models.Model):
    """A carrier's request for billing names and addresses, with the answers that it was given."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="bna_requests")
    requested_on = models.DateField()
    recipient = models.CharField(max_length=200)
    answers = models.JSONField()

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"BNA request {self.pk}"
