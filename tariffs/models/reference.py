"""Facts that tariffs rely on but do not state."""

from datetime import date
from decimal import Decimal

from django.db import models


class ReferenceRate(models.Model):
    class Kind(models.TextChoices):
        PRIME = "prime", "Prime rate"
        DEPOSIT_INTEREST = "deposit_interest", "Deposit interest rate"
        USF = "usf", "USF contribution factor"

    kind = models.CharField(max_length=20, choices=Kind)
    effective_on = models.DateField("effective date")
    percent = models.DecimalField(max_digits=7, decimal_places=4)
    source = models.CharField(max_length=200, blank=True)

    class Meta:
        ordering = ["kind", "-effective_on"]
        constraints = [
            models.UniqueConstraint(fields=["kind", "effective_on"], name="reference_rate_day"),
            models.CheckConstraint(
                condition=models.Q(percent__gte=0, percent__lte=100),
                name="reference_rate_percent",
                violation_error_message="The percentage must be from 0 to 100.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} from {self.effective_on}"

    @classmethod
    def history(cls, kind: str) -> list[tuple[date, Decimal]]:
        """Each rate of a kind with its first day, oldest first."""
        rates = cls.objects.filter(kind=kind).order_by("effective_on")
        return list(rates.values_list("effective_on", "percent"))


class Exchange(models.Model):
    name = models.CharField(max_length=120)
    state = models.CharField(max_length=2)
    lata = models.PositiveIntegerField("LATA", null=True, blank=True)
    v = models.PositiveIntegerField("V", null=True, blank=True)
    h = models.PositiveIntegerField("H", null=True, blank=True)
    local_to = models.ManyToManyField(
        "self",
        symmetrical=False,
        blank=True,
        help_text="The exchanges that this one calls locally, besides itself.",
    )

    class Meta:
        ordering = ["state", "name"]
        constraints = [models.UniqueConstraint(fields=["state", "name"], name="exchange_name")]

    def __str__(self) -> str:
        return f"{self.name}, {self.state}"


class Prefix(models.Model):
    """Leading digits that place a number in an exchange. The longest match wins."""

    digits = models.CharField(max_length=10, unique=True)
    exchange = models.ForeignKey(Exchange, models.CASCADE, related_name="prefixes")
    ocn = models.CharField("OCN", max_length=4, blank=True)

    class Meta:
        ordering = ["digits"]
        verbose_name_plural = "prefixes"

    def __str__(self) -> str:
        return self.digits
