"""What the operator offers, and businesses that have asked for it."""

from django.db import models

from common import clock
from orders.customers.models.accounts import Account
from tariffs.models import Tariff


class TariffInUse(models.Model):
    """A tariff that the operator sells under. Until one is chosen, all are on offer."""

    tariff = models.OneToOneField(Tariff, models.CASCADE, related_name="in_use")
    surcharges_reviewed_on = models.DateField(null=True, blank=True)

    def __str__(self) -> str:
        return str(self.tariff)


class Application(models.Model):
    class State(models.TextChoices):
        WAITING = "waiting"
        APPROVED = "approved"
        DECLINED = "declined"

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="+")
    name = models.CharField("business name", max_length=200)
    contact_name = models.CharField(max_length=200)
    email = models.EmailField()
    phone = models.CharField(max_length=10)
    street = models.CharField(max_length=200)
    city = models.CharField(max_length=120)
    zip_code = models.CharField("ZIP code", max_length=10)
    needs = models.TextField(blank=True)
    source = models.CharField(max_length=64, blank=True, help_text="A digest, for the rate limit.")
    received_at = models.DateTimeField(default=clock.now)
    state = models.CharField(max_length=10, choices=State, default=State.WAITING, db_index=True)
    reason = models.TextField(blank=True)
    account = models.OneToOneField(Account, models.PROTECT, null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name
