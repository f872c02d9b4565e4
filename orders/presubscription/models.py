"""Each `line` here is the first service of its chain, so a record outlasts moves and changes."""

from django.core.validators import RegexValidator
from django.db import models

from orders.customers.models import Account, Location
from orders.inventory.models import Service

# What a choice holds in place of a carrier's code.
OURS = "ours"
NO_CARRIER = "none"


class Scope(models.TextChoices):
    LOCAL = "local", "Local service"
    INTRALATA = "intralata", "IntraLATA toll"
    INTERLATA = "interlata", "InterLATA toll"


TOLL_SCOPES = (Scope.INTRALATA, Scope.INTERLATA)


class LongDistanceCarrier(models.Model):
    code = models.CharField(
        "CIC",
        max_length=4,
        unique=True,
        validators=[RegexValidator(r"^[0-9]{4}\Z", "Four digits.")],
    )
    name = models.CharField(max_length=120)
    phone = models.CharField("customer service number", max_length=10, blank=True)
    offers_intralata = models.BooleanField("takes intraLATA customers", default=True)
    offers_interlata = models.BooleanField("takes interLATA customers", default=True)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"


class Method(models.TextChoices):
    LETTER = "letter", "Signed letter of agency"
    E_SIGNED = "e_signed", "Electronically signed letter"
    AUTOMATED_CALL = "automated_call", "Automated toll-free call from the line"
    THIRD_PARTY = "third_party", "Recorded by an independent third party"
    CARRIER = "carrier", "Verified by the carrier that sent the order"


class Verified(models.Model):
    """How the subscriber's consent was shown (47 CFR 64.1120). It is never deleted."""

    method = models.CharField(max_length=14, choices=Method, blank=True)
    authorised_by = models.CharField("authorized by", max_length=200)
    authorised_on = models.DateField("authorized on")
    reference = models.CharField(max_length=200, blank=True)
    recorded_by = models.CharField(max_length=254)

    class Meta:
        abstract = True


class CarrierChange(Verified):
    """One request, which may cover several lines and both kinds of toll."""

    class Kind(models.TextChoices):
        CHOICE = "choice", "Carrier change"
        SWITCH_BACK = "switch_back", "Switch-back"
        RESTORED = "restored", "Switch-back after a dispute"
        MOVED_IN = "moved_in", "From the previous system"

    account = models.ForeignKey(Account, models.PROTECT, related_name="carrier_changes")
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.CHOICE)
    effective_on = models.DateField()
    billing_name = models.CharField(max_length=200)
    billing_address = models.TextField()
    disputed_on = models.DateField(null=True, blank=True)
    cancelled_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} PIC-{self.pk:06d}"


class CarrierChoice(models.Model):
    """A line's carrier for one kind of toll, from its change's day until a later choice."""

    change = models.ForeignKey(CarrierChange, models.PROTECT, related_name="choices")
    line = models.ForeignKey(Service, models.PROTECT, related_name="+")
    number = models.CharField(max_length=10)
    scope = models.CharField(max_length=10, choices=Scope)
    carrier = models.CharField(max_length=4, help_text="A CIC, `ours` or `none`.")
    previous = models.CharField(max_length=4)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.number} {self.scope}: {self.carrier}"


class Freeze(Verified):
    class LiftMethod(models.TextChoices):
        WRITTEN = "written", "In writing"
        E_SIGNED = "e_signed", "By electronic signature"
        ORAL = "oral", "By telephone"
        THREE_WAY = "three_way", "On a three-way call with the new carrier"

    account = models.ForeignKey(Account, models.PROTECT, related_name="freezes")
    line = models.ForeignKey(Service, models.PROTECT, related_name="+")
    number = models.CharField(max_length=10)
    scope = models.CharField(max_length=10, choices=Scope)
    carrier = models.CharField(max_length=4)
    lifted_on = models.DateField(null=True, blank=True)
    lifted_by = models.CharField(max_length=200, blank=True)
    lift_method = models.CharField(max_length=10, choices=LiftMethod, blank=True)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "line", "scope"],
                condition=models.Q(lifted_on__isnull=True),
                name="one_standing_freeze",
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_scope_display()} freeze"


class HuntGroup(models.Model):
    class Pattern(models.TextChoices):
        SEQUENTIAL = "sequential", "Sequential: stops at the last line"
        CIRCULAR = "circular", "Circular: goes round to the first"

    location = models.ForeignKey(Location, models.PROTECT, related_name="hunt_groups")
    name = models.CharField(max_length=80)
    pattern = models.CharField(max_length=10, choices=Pattern, default=Pattern.SEQUENTIAL)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class HuntMember(models.Model):
    """A line's place in a group. It counts only while the line works there and can hunt."""

    group = models.ForeignKey(HuntGroup, models.CASCADE, related_name="members")
    line = models.ForeignKey(Service, models.PROTECT, related_name="+")
    position = models.PositiveSmallIntegerField()

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["group", "line"], name="hunt_member_once")]

    def __str__(self) -> str:
        return f"{self.position} in {self.group}"
