from django.db import models

from orders.charges.models import OneTimeCharge
from orders.workflow.models import Order


class TerminationCosts(models.Model):
    """What a rep adds to an order's termination liability, or takes off it."""

    order = models.OneToOneField(Order, models.CASCADE, related_name="termination_costs")
    third_party_cents = models.PositiveBigIntegerField("third-party costs", default=0)
    avoided_cents = models.PositiveBigIntegerField("avoided costs", default=0)
    reason = models.CharField(max_length=500)

    def __str__(self) -> str:
        return f"Termination costs of {self.order}"


class PrimeDiscount(models.Model):
    """What is needed to work out a present value again, until a bill fixes its prime rate."""

    charge = models.OneToOneField(OneTimeCharge, models.CASCADE, related_name="+")
    monthly = models.DecimalField(max_digits=20, decimal_places=10)
    months = models.PositiveSmallIntegerField()
    days = models.PositiveSmallIntegerField()
    covers = models.CharField(max_length=80)
    prime_on = models.DateField(help_text="The day whose prime rate the tariff names.")
    billed_on = models.DateField(null=True, blank=True)

    def __str__(self) -> str:
        return f"Prime rate of {self.prime_on}"
