"""Each `service` here is the first of its chain, so a record outlasts moves and changes."""

from django.db import models

from common import clock
from orders.customers.models import Account
from orders.inventory.models import Service
from tariffs.models import Company, Tariff


class ListingKind(models.TextChoices):
    PRIMARY = "primary"
    ADDITIONAL = "additional"
    NON_LISTED = "non_listed", "Non-listed"
    NON_PUBLISHED = "non_published", "Non-published"


class Wording(models.Model):
    """What a listing says. Without one it shows the billing name and the service address."""

    account = models.ForeignKey(Account, models.PROTECT, related_name="listing_wordings")
    service = models.ForeignKey(Service, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField(
        default=1, help_text="Which of the listings, where the service's quantity is several."
    )
    name = models.CharField("listed name", max_length=200, blank=True)
    designation = models.CharField(max_length=60, blank=True)
    shows_address = models.BooleanField(default=True)
    line = models.ForeignKey(
        Service,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="For a primary listing: whose number it shows, if not the first line's.",
    )
    charged_on = models.DateField(null=True, blank=True)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["account", "service", "position"], name="one_wording")
        ]

    def __str__(self) -> str:
        return self.name


class Directory(models.Model):
    """One edition of the printed directory."""

    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="directories")
    name = models.CharField(max_length=120)
    distributed_on = models.DateField("first distributed on")
    closed_on = models.DateField(null=True, blank=True, help_text="When its listings were fixed.")

    class Meta:
        ordering = ["-distributed_on", "id"]
        verbose_name_plural = "directories"
        constraints = [
            models.UniqueConstraint(
                fields=["tariff", "distributed_on"],
                name="one_directory_a_day",
                violation_error_message="That tariff already has an edition for that day.",
            )
        ]

    def __str__(self) -> str:
        return self.name


class Appearance(models.Model):
    """A listing as it went to the publisher."""

    directory = models.ForeignKey(Directory, models.CASCADE, related_name="appearances")
    service = models.ForeignKey(Service, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()
    number = models.CharField(max_length=10)
    cells = models.JSONField(help_text="Its row of the publisher's file.")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.number


class EmergencyFeed(models.Model):
    """A company's series of 911 files. Its row is the lock for making the next."""

    company = models.OneToOneField(Company, models.PROTECT, related_name="+")
    checked_on = models.DateField(null=True, blank=True)

    def __str__(self) -> str:
        return f"911 files of {self.company}"


class EmergencyFile(models.Model):
    company = models.ForeignKey(Company, models.PROTECT, related_name="+")
    sequence = models.PositiveIntegerField()
    made_at = models.DateTimeField(default=clock.now)
    records = models.PositiveIntegerField(default=0)
    sent_at = models.DateTimeField(null=True, blank=True)
    sent_by = models.CharField(max_length=254, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["company", "sequence"], name="emergency_file_sequence")
        ]

    def __str__(self) -> str:
        return f"911-{self.company.code}-{self.sequence:06d}.csv"


class EmergencyRecord(models.Model):
    """What the 911 database was told about a number."""

    class Function(models.TextChoices):
        INSERT = "I", "New number"
        CHANGE = "C", "Changed"
        DELETE = "D", "Out of service"
        MIGRATE = "M", "Ported in"
        UNLOCK = "U", "Ported out"

    file = models.ForeignKey(EmergencyFile, models.PROTECT, related_name="entries")
    function = models.CharField(max_length=1, choices=Function)
    number = models.CharField(max_length=10)
    details = models.JSONField(help_text="The cells that follow the number in the file.")
    in_force = models.BooleanField(help_text="It is what that database now holds for the number.")

    class Meta:
        ordering = ["id"]
        indexes = [
            models.Index(fields=["number"], condition=models.Q(in_force=True), name="in_force_911")
        ]

    def __str__(self) -> str:
        return f"{self.function} {self.number}"
