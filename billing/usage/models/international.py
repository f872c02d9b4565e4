from django.db import models

from tariffs.models import Tariff


class InternationalRate(models.Model):
    """The price of calls to a prefix, until a later row replaces it. The longest prefix wins."""

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="+", db_index=False)
    prefix = models.CharField(max_length=15, help_text="From the country code on, without 011.")
    destination = models.CharField(max_length=120)
    per_minute = models.DecimalField(max_digits=12, decimal_places=7)
    effective_on = models.DateField("effective date")

    class Meta:
        ordering = ["tariff_id", "prefix", "-effective_on"]
        constraints = [
            models.UniqueConstraint(
                fields=["tariff", "prefix", "effective_on"], name="international_rate_day"
            )
        ]

    def __str__(self) -> str:
        return f"+{self.prefix} {self.destination}"
