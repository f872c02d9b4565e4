from datetime import date

from django.db import models

from common.phones import format_number
from orders.customers.models import Account, Location
from tariffs.kinds import ItemKind
from tariffs.models import Promotion


class ServiceQuerySet(models.QuerySet["Service"]):
    def real(self) -> "ServiceQuerySet":
        """Without what a withdrawn order would have opened."""
        return self.exclude(opened_by__state="cancelled", ends_on__lt=models.F("starts_on"))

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
    follows = models.ForeignKey(
        "self",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="successors",
        help_text="The service that this took over from, in a change, move or transfer.",
    )
    continuous_since = models.DateField(
        null=True, blank=True, help_text="The first day of the earliest service that it follows."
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

    def in_service(self, day: date) -> bool:
        return self.starts_on <= day <= (self.ends_on or day)

    @property
    def is_withdrawn(self) -> bool:
        """It ended before it began."""
        return self.ends_on is not None and self.ends_on < self.starts_on

    @property
    def is_on_trial(self) -> bool:
        """It will end by itself unless the customer keeps it."""
        return bool(self.promotion_id and self.ends_on and not self.ended_by_id)

    def successor(self) -> "Service | None":
        """What takes over when this ends, on this account or another."""
        for later in self.successors.all():
            if found := later.successor() if later.is_withdrawn else later:
                return found
        return None

    def as_of(self, day: date) -> "Service":
        """This, or whichever of its forerunners and successors on the account covers that day."""
        service = self
        while service.ends_on and (service.ends_on < day or service.is_withdrawn):
            later = service.successor()
            if later is None or later.account_id != self.account_id:
                break
            service = later
        while service.starts_on > day and service.follows:
            if service.follows.account_id != self.account_id:
                break
            service = service.follows
        return service


class SuspensionQuerySet(models.QuerySet["Suspension"]):
    def not_ended_before(self, day: date) -> "SuspensionQuerySet":
        return self.filter(models.Q(ends_on__isnull=True) | models.Q(ends_on__gte=day))

    def on(self, day: date) -> "SuspensionQuerySet":
        return self.not_ended_before(day).filter(starts_on__lte=day)


class Suspension(models.Model):
    """Days on which a service does not work. It is still billed, and keeps its number."""

    service = models.ForeignKey(Service, models.PROTECT, related_name="suspensions")
    starts_on = models.DateField("first day")
    ends_on = models.DateField("last day", null=True, blank=True)
    for_cause = models.BooleanField(default=False, help_text="Restoring it then has a charge.")
    toll_only = models.BooleanField(default=False, help_text="Only long distance is blocked.")
    soft_dial_tone = models.BooleanField(
        default=False, help_text="The line still reaches 911 and the business office."
    )

    objects = SuspensionQuerySet.as_manager()

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        if self.toll_only:
            return "Long distance blocked"
        return "Suspended, soft dial tone" if self.soft_dial_tone else "Suspended"
