"""Calls, how they were rated, and which bill showed them."""

from datetime import UTC, datetime
from typing import Any

from django.db import models

from billing.invoices.models import Invoice
from billing.usage.models.batches import Batch
from orders.customers.models import Account
from orders.inventory.models import Service
from tariffs.rating.ratings import Hold, Outcome, UsageKind


def _reference(model: Any, **options: Any) -> Any:
    """A foreign key with no index and no trigger, since calls arrive by the million."""
    return models.ForeignKey(
        model, models.DO_NOTHING, db_constraint=False, db_index=False, related_name="+", **options
    )


class CallRating(models.Model):
    """A `Rating`, stored once for all the calls that share it. Its id is a digest of the rest."""

    id = models.BigIntegerField(primary_key=True)
    outcome = models.CharField(max_length=5, choices=Outcome)
    kind = models.CharField(max_length=20, choices=UsageKind, blank=True)
    hold = models.CharField(max_length=20, choices=Hold, blank=True)
    description = models.TextField(help_text="The item's name, or why the call is free or held.")
    basket = models.CharField(max_length=12, blank=True)
    terms = models.JSONField(help_text="Every field of the rating, with its prices as text.")

    def __str__(self) -> str:
        return self.description


class CallColumns(models.Model):
    """What the record said, and then how it was rated."""

    batch = _reference(Batch)
    started = models.BigIntegerField(help_text="Unix time.")
    from_number = models.CharField("from", max_length=80)
    to_number = models.CharField("to", max_length=80, help_text="Or the item, for a bare use.")
    seconds = models.IntegerField()
    ring_seconds = models.IntegerField()
    quantity = models.IntegerField()
    account_code = models.CharField(max_length=60)
    extras = models.TextField(help_text="`Extras` as JSON, for the few calls that have any.")

    number = models.CharField(max_length=80, help_text="The number whose holder would pay.")
    account = _reference(Account, null=True)
    line = _reference(Service, null=True)
    day = models.DateField(help_text="In the time zone of the line's location.")
    period = models.DateField(null=True)
    rating = _reference(CallRating)
    outcome = models.CharField(max_length=5, choices=Outcome)
    billable_seconds = models.BigIntegerField()
    micros = models.BigIntegerField(
        help_text="Millionths of a dollar before allowances, for display. Bills sum the seconds."
    )

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return f"Call {self.pk}"

    @property
    def start(self) -> datetime:
        return datetime.fromtimestamp(self.started, UTC)


class Call(CallColumns):
    """An answered call or a use. Re-rating replaces the row, so its id tells when it was rated."""

    class Meta:
        constraints = [
            models.UniqueConstraint(
                fields=["started", "from_number", "to_number", "seconds"], name="call_once"
            )
        ]
        indexes = [
            models.Index(fields=["account", "day"], name="call_account"),
            # Numbers are compared as bytes, which is much quicker than by a language's rules.
            models.Index(
                fields=["number", "day"],
                name="call_number",
                opclasses=["varchar_pattern_ops", "date_ops"],
            ),
            models.Index(fields=["id"], condition=models.Q(outcome="held"), name="call_held"),
        ]


class RetiredCall(CallColumns):
    """A billed call that was since re-rated or backed out, kept under its id for that bill."""

    id = models.BigIntegerField(primary_key=True)
    last_invoice_id = models.BigIntegerField(help_text="The account's last bill at the time.")

    class Meta:
        indexes = [models.Index(fields=["account", "day"], name="retired_call_account")]


class Statement(models.Model):
    """How far a bill's calls reach, and how far those of the bill before it did."""

    invoice = models.OneToOneField(Invoice, models.CASCADE, primary_key=True, related_name="+")
    first_day = models.DateField()
    until = models.DateField(help_text="The first day whose calls were left for a later bill.")
    last_call_id = models.BigIntegerField()
    previous_until = models.DateField(null=True)
    previous_last_call_id = models.BigIntegerField()

    def __str__(self) -> str:
        return f"Calls of invoice {self.pk}"


class RatingBasis(models.Model):
    """A digest of the services and filings under which an account's calls of a period were rated.

    When they give another digest today, an order or a filing has reached back to those calls.
    """

    account = _reference(Account)
    period = models.DateField()
    digest = models.BigIntegerField(help_text="Zero when the calls were not all rated alike.")

    class Meta:
        verbose_name_plural = "rating bases"
        constraints = [models.UniqueConstraint(fields=["account", "period"], name="one_basis")]

    def __str__(self) -> str:
        return f"Account {self.account_id} from {self.period}"
