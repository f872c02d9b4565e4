from datetime import date

from django.core.validators import MaxValueValidator, RegexValidator
from django.db import models

from common import clock
from common.encryption import EncryptedTextField
from orders.customers.models import Account
from orders.workflow.models import Order


class RequestQuerySet(models.QuerySet["CarrierRequest"]):
    def open(self) -> "RequestQuerySet":
        return self.filter(state__in=OPEN_STATES)

    def foc_owed(self) -> "RequestQuerySet":
        """Those that wait on our answer. The other carrier owes a port-in's."""
        pending = self.filter(state=CarrierRequest.State.PENDING)
        return pending.exclude(kind=CarrierRequest.Kind.PORT_IN).order_by("foc_due_at")


class CarrierRequest(models.Model):
    """An LSR or ASR as it stands. Its versions and notices are its history."""

    class Kind(models.TextChoices):
        PORT_OUT = "port_out", "Port-out"
        PORT_IN = "port_in", "Port-in"
        ACCESS = "access", "ASR"

    class State(models.TextChoices):
        PENDING = "pending", "Awaiting FOC"
        REJECTED = "rejected"
        CONFIRMED = "confirmed"
        JEOPARDY = "jeopardy", "In jeopardy"
        COMPLETED = "completed"
        CANCELLED = "cancelled", "Canceled"

    account = models.ForeignKey(
        Account,
        models.PROTECT,
        related_name="carrier_requests",
        help_text="Who sent it; for a port-in, the customer that it is sent for.",
    )
    end_user = models.ForeignKey(
        Account,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="port_outs",
        help_text="The customer that a port-out would take. Never shown to the carrier.",
    )
    kind = models.CharField(max_length=8, choices=Kind)
    pon = models.CharField(
        "PON",
        max_length=16,
        db_index=True,
        validators=[RegexValidator(r"^[A-Z0-9][A-Z0-9-]*\Z", "Use letters, digits and hyphens.")],
    )
    is_pon_reused = models.BooleanField(default=False, help_text="A later request has its PON.")
    version = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(99)])
    state = models.CharField(max_length=10, choices=State, default=State.PENDING, db_index=True)
    summary = models.CharField(max_length=200, blank=True)
    order = models.OneToOneField(
        Order, models.PROTECT, null=True, blank=True, related_name="carrier_request"
    )
    received_at = models.DateTimeField(default=clock.now)
    is_manual = models.BooleanField(default=False, help_text="Staff keyed it in.")
    is_simple = models.BooleanField(default=False)
    lines_billed = models.PositiveIntegerField(default=0)
    desired_on = models.DateField("desired due date")
    standard_on = models.DateField(null=True, blank=True, help_text="Its standard interval's end.")
    foc_due_at = models.DateTimeField(null=True, blank=True)
    committed_on = models.DateField(null=True, blank=True, help_text="The latest FOC's date.")
    original_on = models.DateField(
        null=True, blank=True, help_text="The first FOC's date, moved only by our own delays."
    )
    closed_on = models.DateField(null=True, blank=True)
    passcode = EncryptedTextField(blank=True, help_text="An open port-in's, for the other carrier.")

    objects = RequestQuerySet.as_manager()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account", "pon"],
                condition=models.Q(is_pon_reused=False),
                name="one_request_per_pon",
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.pon}"

    @property
    def number(self) -> str:
        """Our own number for it: an ASR's ASR NO."""
        return f"{'ASR' if self.kind == self.Kind.ACCESS else 'LSR'}-{self.pk:06d}"

    @property
    def is_open(self) -> bool:
        return self.state in OPEN_STATES

    @property
    def is_confirmed(self) -> bool:
        return self.state in CONFIRMED_STATES

    @property
    def due_on(self) -> date:
        return self.committed_on or self.desired_on


CONFIRMED_STATES = (CarrierRequest.State.CONFIRMED, CarrierRequest.State.JEOPARDY)
OPEN_STATES = (CarrierRequest.State.PENDING, CarrierRequest.State.REJECTED, *CONFIRMED_STATES)


class Version(models.Model):
    """The request or one supplement, whole. Triggers keep it from changing."""

    class Sup(models.TextChoices):
        FIRST = "", "First request"
        CANCEL = "1", "SUP 1: cancel"
        NEW_DATE = "2", "SUP 2: new due date"
        OTHER = "3", "SUP 3: other change"
        CORRECTION = "4", "SUP 4: correction before confirmation"

    request = models.ForeignKey(CarrierRequest, models.PROTECT, related_name="versions")
    number = models.PositiveSmallIntegerField()
    sup = models.CharField(max_length=1, choices=Sup, blank=True)
    content = models.JSONField()
    sent_at = models.DateTimeField(default=clock.now)
    sent_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["request", "number"], name="version_once")]

    def __str__(self) -> str:
        return f"Version {self.number:02d}"


class Notice(models.Model):
    """A response to a version. Triggers keep it from changing."""

    class Kind(models.TextChoices):
        ACKNOWLEDGMENT = "acknowledgment"
        REJECT = "reject", "Rejection"
        FOC = "foc", "Firm order confirmation"
        JEOPARDY = "jeopardy"
        COMPLETION = "completion"
        CANCELLATION = "cancellation"
        LOSS = "loss", "Loss notice"

    request = models.ForeignKey(CarrierRequest, models.PROTECT, related_name="notices")
    version = models.PositiveSmallIntegerField()
    kind = models.CharField(max_length=14, choices=Kind)
    code = models.CharField(max_length=20, blank=True)
    field = models.CharField(max_length=30, blank=True, help_text="The field that failed.")
    is_our_delay = models.BooleanField(default=False)
    text = models.TextField()
    sent_at = models.DateTimeField(default=clock.now)
    sent_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.get_kind_display()


class RequestedNumber(models.Model):
    """A telephone number or circuit id of a request's latest version, to find it by."""

    request = models.ForeignKey(CarrierRequest, models.CASCADE, related_name="numbers")
    number = models.CharField(max_length=53, db_index=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.number


class Reason(models.Model):
    """An operator's reject or jeopardy reason. It replaces a standard one of the same code."""

    class Kind(models.TextChoices):
        REJECT = "reject", "Rejection"
        JEOPARDY = "jeopardy"

    carrier = models.ForeignKey(
        Account,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The one trading partner that it is for. Empty for all.",
    )
    kind = models.CharField(max_length=8, choices=Kind)
    code = models.CharField(
        max_length=20,
        validators=[RegexValidator(r"^[A-Z0-9-]+\Z", "Use letters, digits and hyphens.")],
    )
    field = models.CharField(max_length=30, blank=True)
    text = models.CharField(max_length=300)
    is_our_delay = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.code}: {self.text}"


class PortPasscode(models.Model):
    """Exists only if the customer asked for one (47 CFR 52.36)."""

    account = models.OneToOneField(Account, models.PROTECT, related_name="port_passcode")
    digest = models.CharField(max_length=128)

    def __str__(self) -> str:
        return "Port-out passcode"


class PiuReport(models.Model):
    """A carrier's percent interstate use, for traffic from `effective_on` until a later report."""

    class Source(models.TextChoices):
        ORDER = "order", "With an order"
        REPORT = "report", "Reported"
        ESTIMATE = "estimate", "Our estimate"

    account = models.ForeignKey(Account, models.PROTECT, related_name="piu_reports")
    percent = models.PositiveSmallIntegerField("PIU", validators=[MaxValueValidator(100)])
    effective_on = models.DateField()
    source = models.CharField(max_length=8, choices=Source)
    reported_on = models.DateField()
    reported_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["effective_on", "id"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(percent__lte=100),
                name="piu_is_a_percentage",
                violation_error_message="The PIU must be from 0 to 100.",
            )
        ]

    def __str__(self) -> str:
        return f"PIU {self.percent}%"
