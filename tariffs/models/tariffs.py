from uuid import uuid4

from django.db import models


class Company(models.Model):
    """The carrier whose name is on the bill. Each numbers its own invoices."""

    code = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=120)
    invoice_prefix = models.CharField(max_length=6, unique=True)
    address = models.TextField(blank=True)
    remittance_address = models.TextField(blank=True, help_text="Where customers mail payments.")
    support_phone = models.CharField(
        max_length=30, blank=True, help_text="A toll-free number for questions and disputes."
    )
    support_email = models.EmailField(blank=True)
    logo = models.FileField(upload_to="logos/", blank=True)
    offers_third_party_blocking = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]
        verbose_name_plural = "companies"

    def __str__(self) -> str:
        return self.name


class Tariff(models.Model):
    code = models.SlugField(max_length=60, unique=True)
    name = models.CharField(max_length=120)
    company = models.ForeignKey(Company, models.PROTECT, related_name="tariffs")
    state = models.CharField(max_length=2)
    commission = models.CharField(max_length=120, blank=True)
    # Renewed by each publication, which is how every process knows that its catalogue is stale.
    revision = models.UUIDField(default=uuid4, editable=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Promotion(models.Model):
    """A trial of one item, offered once per customer and premises. The service ends with it."""

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="promotions")
    name = models.CharField(max_length=120)
    item_code = models.SlugField(max_length=60)
    offered_from = models.DateField()
    offered_until = models.DateField()
    days = models.PositiveSmallIntegerField(help_text="How long each customer's trial lasts.")
    waives_monthly = models.BooleanField(default=True)
    waives_one_time = models.BooleanField("waives one-time and order charges", default=True)

    class Meta:
        ordering = ["-offered_from"]

    def __str__(self) -> str:
        return self.name
