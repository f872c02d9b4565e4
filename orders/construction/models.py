from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from common import clock
from orders.workflow.models import Order


class Estimate(models.Model):
    """The price of special construction for an order, and what the work really cost."""

    class Basis(models.TextChoices):
        ESTIMATE = "estimate", "Estimate: the actual cost is billed"
        FIRM = "firm", "Firm bid: this amount is billed"

    order = models.OneToOneField(Order, models.PROTECT, related_name="estimate")
    description = models.TextField(max_length=2000)
    basis = models.CharField(max_length=10, choices=Basis, default=Basis.ESTIMATE)
    cost_cents = models.PositiveBigIntegerField("estimated cost", validators=[MinValueValidator(1)])
    feet = models.PositiveIntegerField(default=0, help_text="The length of a line extension.")
    advance_cents = models.PositiveBigIntegerField("advance payment", default=0)
    liability_cents = models.PositiveBigIntegerField("maximum termination liability", default=0)
    life_months = models.PositiveSmallIntegerField(
        "service life", default=0, validators=[MaxValueValidator(600)]
    )
    # The tariff's terms as they stood, since the customer accepts these and no later ones.
    free_feet = models.PositiveIntegerField(default=0)
    is_ceiling = models.BooleanField(default=False, help_text="A higher actual cost is not billed.")
    section = models.CharField(max_length=120)
    revision = models.PositiveIntegerField(default=0)
    made_at = models.DateTimeField(default=clock.now)
    accepted_by = models.CharField(max_length=200, blank=True)
    accepted_at = models.DateTimeField(null=True, blank=True)
    spent_cents = models.PositiveBigIntegerField("amount spent", null=True, blank=True)
    salvage_cents = models.PositiveBigIntegerField("net salvage", default=0)

    def __str__(self) -> str:
        return f"Construction estimate for {self.order.number}"
