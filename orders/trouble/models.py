from datetime import UTC, datetime, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from common import clock
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.models import Order


class Ticket(models.Model):
    """A report of trouble on one line or circuit."""

    class State(models.TextChoices):
        OPEN = "open"
        CLOSED = "closed"
        CANCELLED = "cancelled", "Canceled"

    class Impact(models.TextChoices):
        OUT = "out", "No service"
        TOLL = "toll", "No long distance"
        IMPAIRED = "impaired", "Working poorly"

    class Cause(models.TextChoices):
        COMPANY = "company", "The company's network or equipment"
        CUSTOMER = "customer", "The customer's equipment, wiring or act"
        OUTSIDE = "outside", "Storm, strike or another outside cause"
        NOT_RELEASED = "not_released", "The customer refused testing or access"
        NOT_FOUND = "not_found", "No trouble found"
        REQUEST = "request", "No fault: work that the customer asked for"

    account = models.ForeignKey(Account, models.PROTECT, related_name="tickets")
    service = models.ForeignKey(Service, models.PROTECT, related_name="tickets")
    state = models.CharField(max_length=10, choices=State, default=State.OPEN, db_index=True)
    impact = models.CharField(max_length=10, choices=Impact, default=Impact.OUT)
    description = models.TextField(max_length=2000)
    contact = models.CharField(max_length=200, blank=True)
    reported_at = models.DateTimeField()
    opened_by = models.CharField(max_length=254)
    restored_at = models.DateTimeField(null=True, blank=True)
    delay_minutes = models.PositiveIntegerField(
        default=0, help_text="Time lost to an appointment that the customer missed."
    )
    cause = models.CharField(max_length=14, choices=Cause, blank=True)
    resolution = models.TextField(max_length=2000, blank=True)
    findings = models.JSONField(
        default=list, blank=True, help_text="Why a credit was not given here, in sentences."
    )

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Ticket {self.number}"

    @property
    def number(self) -> str:
        return f"TT-{self.pk:06d}"

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN

    @property
    def length(self) -> timedelta:
        """Real elapsed time, less the customer's delay. It runs on while the ticket is open."""
        end = (self.restored_at or clock.now()).astimezone(UTC)
        return end - self.reported_at.astimezone(UTC) - timedelta(minutes=self.delay_minutes)


class TicketNote(models.Model):
    ticket = models.ForeignKey(Ticket, models.PROTECT, related_name="notes")
    written_at = models.DateTimeField(default=clock.now)
    author = models.CharField(max_length=254)
    text = models.TextField(max_length=2500)
    is_internal = models.BooleanField(default=False, help_text="The customer does not see it.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class Visit(models.Model):
    """A technician's recorded time, on a ticket or on an order."""

    ticket = models.ForeignKey(Ticket, models.PROTECT, null=True, blank=True, related_name="visits")
    order = models.ForeignKey(Order, models.PROTECT, null=True, blank=True, related_name="visits")
    location = models.ForeignKey(Location, models.PROTECT, related_name="+")
    technician = models.CharField(max_length=120)
    started_at = models.DateTimeField()
    minutes = models.PositiveIntegerField(
        validators=[MinValueValidator(1), MaxValueValidator(24 * 60)]
    )
    after_hours = models.BooleanField(
        default=False, help_text="The customer asked for it outside business hours."
    )
    emergency = models.BooleanField(default=False)
    withdrawn_reason = models.CharField(max_length=500, blank=True)

    class Meta:
        ordering = ["started_at", "id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(ticket=None) ^ models.Q(order=None), name="visit_has_one_cause"
            )
        ]

    def __str__(self) -> str:
        return f"Visit by {self.technician}"

    @property
    def ended_at(self) -> datetime:
        return self.started_at.astimezone(UTC) + timedelta(minutes=self.minutes)
