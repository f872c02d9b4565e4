from django.db import models

from orders.customers.models import Account, Location
from orders.inventory.models import Service
from orders.workflow.models import Order
from tariffs.kinds import Basket, Element, Jurisdiction, Total
from tariffs.models import Filing


class OneTimeCharge(models.Model):
    """A charge or credit for something that happened. It goes on the first bill from its date."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="one_time_charges")
    charged_on = models.DateField()
    total = models.CharField(max_length=12, choices=Total, default=Total.ONE_TIME)
    item_code = models.SlugField(max_length=60, db_index=False)
    description = models.CharField(max_length=200)
    cents = models.BigIntegerField()
    section = models.CharField(max_length=120)
    working = models.TextField()
    basket = models.CharField(max_length=12, choices=Basket, default=Basket.LOCAL)
    jurisdiction = models.CharField(
        max_length=14, choices=Jurisdiction, default=Jurisdiction.INTRASTATE
    )
    quantity = models.PositiveIntegerField(default=1)
    rate = models.DecimalField(max_digits=14, decimal_places=7, null=True, blank=True)
    element = models.CharField(
        max_length=20,
        choices=Element,
        blank=True,
        help_text="Set when the amount is quantity times a filed rate, which a filing may correct.",
    )
    filing = models.ForeignKey(Filing, models.PROTECT, null=True, blank=True, related_name="+")
    location = models.ForeignKey(Location, models.PROTECT, null=True, blank=True, related_name="+")
    service = models.ForeignKey(Service, models.PROTECT, null=True, blank=True, related_name="+")
    number = models.CharField(max_length=53, blank=True)
    order = models.ForeignKey(Order, models.PROTECT, null=True, blank=True, related_name="charges")
    source = models.CharField(
        max_length=80, blank=True, help_text="Names its cause, which is then charged only once."
    )
    is_tax = models.BooleanField(default=False)
    cancelled_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["charged_on", "id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "source"],
                condition=~models.Q(source="") & models.Q(cancelled_on__isnull=True),
                name="one_time_charge_source",
            )
        ]

    def __str__(self) -> str:
        return self.description
