"""Where call files come from, and what became of each one's rows."""

from functools import reduce
from operator import add

from django.db import models

from billing.usage.formats import FORMATS
from common import clock
from common.models import Job

OUTCOMES = ("rated", "free", "unanswered", "duplicate", "held", "rejected")


class Source(models.Model):
    """A switch or another system that sends call files."""

    name = models.CharField(max_length=80, unique=True)
    format = models.CharField(max_length=12, choices=FORMATS)
    time_zone = models.CharField(max_length=60, help_text="The zone of the times in its files.")
    mapping = models.JSONField(default=dict, blank=True)
    folder = models.SlugField("watched folder", max_length=60, blank=True, db_index=False)
    is_default = models.BooleanField(default=False, editable=False)

    class Meta:
        ordering = ["name"]
        constraints = [
            models.UniqueConstraint(
                fields=["format"], condition=models.Q(is_default=True), name="one_default_source"
            ),
            models.UniqueConstraint(
                fields=["folder"], condition=~models.Q(folder=""), name="one_source_a_folder"
            ),
        ]

    def __str__(self) -> str:
        return self.name


class Batch(models.Model):
    """One file. Its counts move in the transaction that stores the rows they count."""

    class State(models.TextChoices):
        IMPORTING = "importing"
        DONE = "done"
        FAILED = "failed"
        BACKED_OUT = "backed_out", "Backed out"

    source = models.ForeignKey(
        Source, models.PROTECT, null=True, blank=True, related_name="batches"
    )
    name = models.CharField("file", max_length=200)
    path = models.CharField(max_length=300, blank=True, help_text="The kept copy, in storage.")
    # Copied from the source, so that an import that is resumed reads the file as it began to.
    format = models.CharField(max_length=12, choices=FORMATS, blank=True)
    time_zone = models.CharField(max_length=60, blank=True)
    mapping = models.JSONField(default=dict, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.IMPORTING, db_index=True)
    reason = models.TextField(blank=True, help_text="Why it failed or was backed out.")
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=clock.now)
    created_by = models.CharField(max_length=254)

    rows = models.BigIntegerField(default=0)
    rated = models.BigIntegerField(default=0)
    free = models.BigIntegerField(default=0)
    unanswered = models.BigIntegerField(default=0)
    duplicate = models.BigIntegerField(default=0)
    held = models.BigIntegerField(default=0)
    rejected = models.BigIntegerField(default=0)

    # Calls have no index by batch. These Unix times find them through the index by time.
    first_started = models.BigIntegerField(null=True, blank=True)
    last_started = models.BigIntegerField(null=True, blank=True)
    repeats = models.ManyToManyField(
        "self",
        symmetrical=False,
        blank=True,
        related_name="repeated_by",
        help_text="The batches that already held this one's duplicates.",
    )
    alerts_checked = models.BooleanField(default=False)

    class Meta:
        ordering = ["-id"]
        verbose_name_plural = "batches"
        constraints = [
            models.CheckConstraint(
                condition=models.Q(rows=reduce(add, map(models.F, OUTCOMES))),
                name="batch_adds_up",
            )
        ]

    def __str__(self) -> str:
        return self.name

    @property
    def counts(self) -> dict[str, int]:
        return {name: getattr(self, name) for name in ("rows", *OUTCOMES)}


class RejectedRow(models.Model):
    batch = models.ForeignKey(Batch, models.CASCADE, related_name="rejected_rows")
    line = models.BigIntegerField()
    reason = models.TextField()
    text = models.TextField("row")

    class Meta:
        ordering = ["line"]

    def __str__(self) -> str:
        return f"Line {self.line}: {self.reason}"
