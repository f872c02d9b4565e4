from django.db import models

from common.searching import WordsField, without_area_code
from tariffs.catalogues import load_catalogue
from tariffs.kinds import CustomerClass
from tariffs.models import Exchange, Tariff
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.edition import Buyer

ZONE_NAMES = {
    "America/New_York": "Eastern",
    "America/Chicago": "Central",
    "America/Denver": "Mountain",
    "America/Phoenix": "Arizona",
    "America/Los_Angeles": "Pacific",
    "America/Anchorage": "Alaska",
    "Pacific/Honolulu": "Hawaii",
    "America/Puerto_Rico": "Atlantic",
}


class Customer(models.Model):
    """A person or organization, which may hold accounts under several tariffs."""

    class Credit(models.TextChoices):
        UNKNOWN = "unknown", "Not established"
        GOOD = "good"
        DOUBTFUL = "doubtful"

    name = models.CharField(max_length=200)
    credit_standing = models.CharField(max_length=10, choices=Credit, default=Credit.UNKNOWN)
    is_made_up = models.BooleanField(default=False, help_text="A demo customer.")

    def __str__(self) -> str:
        return self.name


class Account(models.Model):
    """What one bill covers: one customer under one tariff."""

    class Delivery(models.TextChoices):
        ELECTRONIC = "electronic"
        PAPER = "paper"

    number = models.CharField(max_length=20, unique=True)
    customer = models.ForeignKey(Customer, models.PROTECT, related_name="accounts")
    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="accounts")
    customer_class = models.CharField("class", max_length=12, choices=CustomerClass)
    name = models.CharField("billing name", max_length=200)
    billing_address = models.TextField()
    notice_address = models.TextField(blank=True, help_text="If not the billing address.")
    email = models.EmailField(blank=True)
    delivery = models.CharField("bills", max_length=10, choices=Delivery)
    opened_on = models.DateField()
    # Copied from the tariff, so that a later filing cannot shift periods that were already billed.
    bill_day = models.PositiveSmallIntegerField()
    carrier_code = models.CharField("CIC", max_length=4, blank=True)
    caller_password = models.CharField(max_length=128, blank=True, editable=False)
    usage_billed_from = models.DateField(
        null=True, blank=True, help_text="Earlier calls were billed by the previous system."
    )
    # Both are kept by `changes.note_change`: the first day ever changed, and since the last bill.
    history_starts_on = models.DateField(null=True, editable=False)
    recheck_from = models.DateField(null=True, editable=False)
    name_words = WordsField("name")
    address_words = WordsField("billing_address")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.name} ({self.number})"

    def catalogue(self) -> Catalogue:
        return load_catalogue(self.tariff_id)

    def buyer(self, location: "Location | None" = None, miles: int = 0) -> Buyer:
        if location is None:
            return Buyer(self.customer_class, miles=miles)
        exchange = location.exchange.name if location.exchange else ""
        return Buyer(self.customer_class, exchange, location.territory, miles)


class Location(models.Model):
    """A service address."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="locations")
    name = models.CharField(max_length=120, blank=True, help_text="Such as “Head office”.")
    street = models.CharField(max_length=200)
    city = models.CharField(max_length=120)
    county = models.CharField(max_length=120, blank=True)
    state = models.CharField(max_length=2)
    zip_code = models.CharField("ZIP code", max_length=10)
    exchange = models.ForeignKey(Exchange, models.PROTECT, null=True, blank=True)
    territory = models.CharField(max_length=60, blank=True)
    time_zone = models.CharField(max_length=60, default="America/New_York")
    address_words = WordsField("name", "street", "city", "state", "zip_code")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.label(self.name, self.street, self.city, self.state, self.zip_code)

    @staticmethod
    def label(name: str, street: str, city: str, state: str, zip_code: str) -> str:
        address = f"{street}, {city}, {state} {zip_code}"
        return f"{name}, {address}" if name else address

    @property
    def address(self) -> str:
        return self.label("", self.street, self.city, self.state, self.zip_code)

    @property
    def time_zone_name(self) -> str:
        return ZONE_NAMES.get(self.time_zone, self.time_zone)

    @property
    def postal_address(self) -> str:
        return f"{self.street}\n{self.city}, {self.state} {self.zip_code}"


class Contact(models.Model):
    account = models.ForeignKey(Account, models.PROTECT, related_name="contacts")
    name = models.CharField(max_length=200)
    role = models.CharField(max_length=120, blank=True)
    phone = models.CharField(max_length=10, blank=True, db_index=True)
    email = models.EmailField(blank=True)

    class Meta:
        ordering = ["id"]
        indexes = [models.Index(without_area_code("phone"), name="contact_seven_digits")]

    def __str__(self) -> str:
        return self.name
