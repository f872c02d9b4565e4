from datetime import date

from django.db import models

from common.phones import format_number
from orders.customers.models import Account, Location
from tariffs.kinds import ItemKind
from tariffs.models import Promotion


class ServiceQuerySet(models.QuerySet["Service"]):
    def on(self, day: date) -> "ServiceQuerySet":
        """In service on that day."""
        return self.not_ended_before(day).filter(starts_on__lte=day)

    def not_ended_before(self, day: date) -> "ServiceQuerySet":
        """In service on that day, or due to start later."""
        return self.filter(
            models.Q(ends_on__isnull=True)
            | models.Q(ends_on__gte=day) & models.Q(ends_on__gte=models.F("starts_on"))
        )


class Service(models.Model):
    """An item that a customer has for a run of days. Only a completed order opens or ends one."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="services")
    location = models.ForeignKey(Location, models.PROTECT, related_name="services")
    parent = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="children",
        help_text="The line or circuit that a feature, listing or part is on.",
    )
    item_code = models.SlugField(max_length=60, db_index=False)
    kind = models.CharField(max_length=10, choices=ItemKind)
    name = models.CharField(max_length=120)
    quantity = models.PositiveIntegerField(default=1)
    number = models.CharField(
        max_length=53,
        blank=True,
        db_index=True,
        help_text="The present telephone number or circuit id; a child repeats its parent's.",
    )
    miles = models.PositiveIntegerField(default=0)
    starts_on = models.DateField("first day")
    # The day before `starts_on` means that the service was withdrawn from its first day.
    ends_on = models.DateField("last day", null=True, blank=True)
    billed_from = models.DateField(
        null=True, blank=True, help_text="Earlier days were billed by the previous system."
    )
    minimum_ends_on = models.DateField(null=True, blank=True)
    term_months = models.PositiveSmallIntegerField(default=0)
    term_ends_on = models.DateField(null=True, blank=True)
    term_rate = models.DecimalField(max_digits=14, decimal_places=7, null=True, blank=True)
    promotion = models.ForeignKey(Promotion, models.PROTECT, null=True, blank=True)
    free_until = models.DateField(null=True, blank=True)
    certificate = models.CharField(max_length=120, blank=True)
    opened_by = models.ForeignKey(
        "workflow.Order", models.PROTECT, null=True, blank=True, related_name="opened_services"
    )
    ended_by = models.ForeignKey(
        "workflow.Order", models.PROTECT, null=True, blank=True, related_name="ended_services"
    )

    objects = ServiceQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.name} {format_number(self.number)}".strip()
