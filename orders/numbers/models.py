from datetime import date, timedelta

from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from common.phones import format_number
from common.searching import without_area_code
from orders.customers.models import Account
from orders.inventory.models import Service
from tariffs.models import Exchange


class Assignment(models.Model):
    """Who had a telephone number, and when. A call belongs to the holder on its day.

    The database refuses two rows for one number that share a day.
    """

    number = models.CharField(max_length=10, db_index=True)
    service = models.ForeignKey(
        Service,
        models.PROTECT,
        related_name="assignments",
        help_text="A line, or a block of DID numbers on one.",
    )
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day", null=True, blank=True)

    class Meta:
        ordering = ["number", "starts_on"]
        indexes = [models.Index(without_area_code("number"), name="assignment_seven_digits")]

    def __str__(self) -> str:
        return self.number


def not_ended_before(day: date) -> models.Q:
    return models.Q(ends_on__isnull=True) | models.Q(ends_on__gte=day)


class NumberPolicy(models.Model):
    """The operator's settings. There is one row at most."""

    ageing_days = models.PositiveSmallIntegerField(
        "days a disconnected number ages",
        default=90,
        validators=[MaxValueValidator(365)],
        help_text="Until then, only the customer who gave it up can have it.",
    )
    reservation_days = models.PositiveSmallIntegerField(
        "days a reservation lasts",
        default=30,
        validators=[MinValueValidator(1), MaxValueValidator(180)],
        help_text="A submitted order keeps its numbers while it is open.",
    )

    def __str__(self) -> str:
        return "Number settings"

    @classmethod
    def current(cls) -> "NumberPolicy":
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    @property
    def ageing(self) -> timedelta:
        return timedelta(days=self.ageing_days)


class Block(models.Model):
    """A run of numbers that is ours to give out."""

    first = models.CharField("first number", max_length=10, unique=True)
    last = models.CharField("last number", max_length=10)
    exchange = models.ForeignKey(
        Exchange, models.PROTECT, null=True, blank=True, help_text="Toll-free numbers have none."
    )
    note = models.CharField(max_length=200, blank=True)
    added_on = models.DateField()

    class Meta:
        ordering = ["first"]

    def __str__(self) -> str:
        if self.first == self.last:
            return format_number(self.first)
        return f"{format_number(self.first)} to {self.last[6:]}"

    @property
    def size(self) -> int:
        return int(self.last) - int(self.first) + 1


class TelephoneNumber(models.Model):
    """A number that we hold or have served. Its row is the lock for giving it out."""

    number = models.CharField(max_length=10, primary_key=True)
    block = models.ForeignKey(Block, models.SET_NULL, null=True, blank=True, related_name="numbers")
    aged_through = models.DateField(
        default=date.min, help_text="A disconnection up to this day no longer makes it age."
    )

    class Meta:
        ordering = ["number"]

    def __str__(self) -> str:
        return format_number(self.number)


class ReservationQuerySet(models.QuerySet["Reservation"]):
    def standing(self, today: date) -> "ReservationQuerySet":
        return self.filter(not_ended_before(today), released_on=None)


class Reservation(models.Model):
    number = models.CharField(max_length=10, db_index=True)
    account = models.ForeignKey(Account, models.PROTECT, related_name="reservations")
    order = models.ForeignKey(
        "workflow.Order", models.CASCADE, null=True, blank=True, related_name="reservations"
    )
    made_on = models.DateField()
    made_by = models.CharField(max_length=254)
    ends_on = models.DateField(
        "last day", null=True, blank=True, help_text="None while its order is in progress."
    )
    released_on = models.DateField(null=True, blank=True)

    objects = ReservationQuerySet.as_manager()

    class Meta:
        ordering = ["number", "id"]

    def __str__(self) -> str:
        return format_number(self.number)


class Port(models.Model):
    """A number's passage to or from another carrier. The latest says where it is."""

    class Direction(models.TextChoices):
        IN = "in", "Ported in"
        OUT = "out", "Ported out"

    number = models.CharField(max_length=10, db_index=True)
    direction = models.CharField(max_length=3, choices=Direction)
    ported_on = models.DateField()
    carrier = models.CharField(max_length=200, blank=True)
    recorded_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["ported_on", "id"]

    def __str__(self) -> str:
        return f"{self.get_direction_display()} {format_number(self.number)}"
