from django.db import models
from django.db.models.functions import Coalesce

from orders.customers.models import Account
from orders.inventory.models import Service


class TollLimit(models.Model):
    """How much toll one line may run up in a day. The row with no account is the default."""

    account = models.ForeignKey(Account, models.PROTECT, null=True, blank=True, related_name="+")
    cents = models.PositiveBigIntegerField()
    notify = models.EmailField(blank=True, help_text="Who on the staff is told.")

    class Meta:
        constraints = [
            models.UniqueConstraint(
                Coalesce("account", 0, output_field=models.BigIntegerField()), name="one_toll_limit"
            )
        ]

    def __str__(self) -> str:
        return f"Toll limit of {self.account or 'every line'}"


class TollAlert(models.Model):
    account = models.ForeignKey(Account, models.PROTECT, related_name="toll_alerts")
    line = models.ForeignKey(Service, models.PROTECT, related_name="+", db_index=False)
    day = models.DateField()
    cents = models.BigIntegerField("toll")
    limit_cents = models.BigIntegerField("limit")
    cleared_by = models.CharField(max_length=254, blank=True)
    note = models.TextField(blank=True)

    class Meta:
        ordering = ["-day", "-id"]
        constraints = [models.UniqueConstraint(fields=["line", "day"], name="one_alert_a_day")]

    def __str__(self) -> str:
        return f"Toll on {self.line} on {self.day}"
