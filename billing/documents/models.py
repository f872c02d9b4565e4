from django.db import models

from billing.invoices.models import Invoice
from common import clock


class PrintBatch(models.Model):
    """The paper bills of one release, in one PDF."""

    bill_date = models.DateField(db_index=True)
    created_at = models.DateTimeField(default=clock.now)
    bills = models.PositiveIntegerField(default=0)
    pages = models.PositiveIntegerField(default=0)
    path = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["id"]
        verbose_name_plural = "print batches"

    def __str__(self) -> str:
        return f"Print batch {self.pk}"


class Document(models.Model):
    """Where a bill's PDFs are stored, and how it was sent. A path names only a complete file."""

    class Channel(models.TextChoices):
        EMAIL = "email"
        PAPER = "paper"

    invoice = models.OneToOneField(
        Invoice, models.PROTECT, primary_key=True, related_name="document"
    )
    path = models.CharField(max_length=200, blank=True)
    path_without_calls = models.CharField(max_length=200, blank=True)
    channel = models.CharField(max_length=5, choices=Channel, blank=True)
    batch = models.ForeignKey(
        PrintBatch, models.PROTECT, null=True, blank=True, related_name="documents"
    )
    error = models.TextField(blank=True, help_text="Why it could not be made or sent.")

    def __str__(self) -> str:
        return f"PDF of invoice {self.pk}"
