from django.core.serializers.json import DjangoJSONEncoder
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models

from common import clock
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from tariffs.models import Promotion


class Order(models.Model):
    class Kind(models.TextChoices):
        NEW = "new", "New service"
        ADD = "add", "Add service"
        CHANGE = "change", "Change service"
        MOVE = "move"
        NUMBER_CHANGE = "number_change", "Number change"
        TRANSFER = "transfer"
        SUSPEND = "suspend"
        RESTORE = "restore"
        DISCONNECT = "disconnect"
        RECORD = "record", "Record or fee"

    class Source(models.TextChoices):
        """Carriers' requests and collections send their own notices and keep their own clocks."""

        DESK = "desk"
        CUSTOMER = "customer"
        CARRIER = "carrier"
        COLLECTIONS = "collections"

    class State(models.TextChoices):
        DRAFT = "draft"
        SUBMITTED = "submitted"
        ACCEPTED = "accepted"
        CONFIRMED = "confirmed"
        COMPLETED = "completed"
        HELD = "held"
        REJECTED = "rejected"
        CANCELLED = "cancelled", "Canceled"

    account = models.ForeignKey(Account, models.PROTECT, related_name="orders")
    to_account = models.ForeignKey(
        Account,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="transfers_in",
        help_text="The account that takes over the services of a transfer.",
    )
    kind = models.CharField(max_length=14, choices=Kind)
    source = models.CharField(max_length=12, choices=Source, default=Source.DESK)
    state = models.CharField(max_length=10, choices=State, default=State.DRAFT, db_index=True)
    held_from = models.CharField(max_length=10, choices=State, blank=True)
    effective_on = models.DateField(
        "service date", help_text="The first day of what is added; the last of what is removed."
    )
    term_months = models.PositiveSmallIntegerField(default=0, validators=[MaxValueValidator(240)])
    instalment_months = models.PositiveSmallIntegerField(
        "installments", default=0, help_text="Bills to spread the charges over, where allowed."
    )
    notice_on = models.DateField(null=True, blank=True, help_text="When the customer gave notice.")
    note = models.TextField(blank=True)
    created_at = models.DateTimeField(default=clock.now)
    created_by = models.CharField(max_length=254)
    authorised_by = models.CharField("authorized by", max_length=200, blank=True)
    authorised_at = models.DateTimeField(null=True, blank=True)
    signed_quote = models.JSONField(default=dict, blank=True, encoder=DjangoJSONEncoder)
    completed_at = models.DateTimeField(null=True, blank=True)
    override_reason = models.TextField(
        blank=True, help_text="Set by a supervisor: notice periods and waiting rules are lifted."
    )
    waive_charges_reason = models.TextField(blank=True)
    waive_termination_reason = models.TextField(blank=True)
    for_cause = models.BooleanField(default=False, help_text="The company is ending the service.")
    # Billing raises the received amounts, since orders cannot ask billing.
    deposit_required_cents = models.PositiveBigIntegerField(default=0)
    deposit_received_cents = models.PositiveBigIntegerField(default=0)
    advance_required_cents = models.PositiveBigIntegerField(default=0)
    advance_received_cents = models.PositiveBigIntegerField(default=0)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return f"Order {self.number}"

    @property
    def number(self) -> str:
        return f"SO-{self.pk:06d}"

    @property
    def is_open(self) -> bool:
        return self.state in OPEN_STATES

    @property
    def status(self) -> str:
        """The state, as it reads in a sentence."""
        return "a draft" if self.state == self.State.DRAFT else self.get_state_display().lower()

    @property
    def security_owed_cents(self) -> int:
        """The deposit and advance payment that acceptance still waits on."""
        return max(0, self.deposit_required_cents - self.deposit_received_cents) + max(
            0, self.advance_required_cents - self.advance_received_cents
        )


IN_PROGRESS = (Order.State.SUBMITTED, Order.State.ACCEPTED, Order.State.CONFIRMED)
OPEN_STATES = (Order.State.DRAFT, *IN_PROGRESS, Order.State.HELD)


class OrderLine(models.Model):
    """One piece of work on an order."""

    class Action(models.TextChoices):
        ADD = "add"
        REMOVE = "remove"
        CHANGE_TYPE = "change_type", "Change type"
        QUANTITY = "quantity", "Change quantity"
        TERM = "term", "Sign a term"
        KEEP = "keep", "Keep after trial"
        MOVE = "move"
        RENUMBER = "renumber", "Change number"
        TRANSFER = "transfer"
        SUSPEND = "suspend"
        RESTORE = "restore"
        RECORD = "record", "Record change"
        FEE = "fee"

    class NumberChoice(models.TextChoices):
        """A number that the customer picked. Each is the fee event of the same name."""

        CUSTOM = "custom_number", "Chosen by the customer"
        VANITY = "vanity_number", "Vanity number"

    order = models.ForeignKey(Order, models.CASCADE, related_name="lines")
    action = models.CharField(max_length=14, choices=Action)
    location = models.ForeignKey(
        Location,
        models.PROTECT,
        related_name="+",
        help_text="Where the work is; for a move or transfer, where the service goes.",
    )
    item_code = models.SlugField(max_length=60, db_index=False, blank=True)
    name = models.CharField(max_length=120)
    quantity = models.PositiveIntegerField(
        default=1, validators=[MinValueValidator(1), MaxValueValidator(10_000)]
    )
    number = models.CharField(
        max_length=53, blank=True, help_text="A line's number, a block's first, or a circuit id."
    )
    number_choice = models.CharField(max_length=14, choices=NumberChoice, blank=True)
    miles = models.PositiveIntegerField(default=0, validators=[MaxValueValidator(10_000)])
    service = models.ForeignKey(
        Service,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="order_lines",
        help_text="What is acted on; for an addition, the working line that it goes on.",
    )
    parent = models.ForeignKey(
        "self",
        models.CASCADE,
        null=True,
        blank=True,
        related_name="children",
        help_text="The new line on this order that an addition goes on.",
    )
    certificate = models.CharField(max_length=120, blank=True)
    promotion = models.ForeignKey(Promotion, models.PROTECT, null=True, blank=True)
    details = models.JSONField(default=dict, blank=True)
    result = models.ForeignKey(Service, models.PROTECT, null=True, blank=True, related_name="+")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_action_display()} {self.name}"

    @property
    def detail(self) -> str:
        """What the action, name and number leave unsaid."""
        was = self.details.get("was", "")
        moves = self.action in (self.Action.MOVE, self.Action.TRANSFER)
        facts = (
            f"was {was}" if was else "",
            f"to {self.location}" if moves and not self.details.get("inside") else "",
            "within the building" if self.details.get("inside") else "",
            "long distance only" if self.details.get("toll_only") else "",
            f"{self.miles} miles" if self.miles else "",
            f"{self.promotion.days}-day trial" if self.promotion else "",
            self.get_number_choice_display().lower(),
        )
        return "; ".join(filter(None, facts))


class Footprint(models.Model):
    """The rows that an order changed when it was completed ahead of its date."""

    order = models.OneToOneField(Order, models.CASCADE, related_name="footprint")
    before = models.JSONField(help_text="Changed rows by table and id. Null marks a new one.")
    after = models.JSONField(help_text="The lines that it touched, with all that is on them.")

    def __str__(self) -> str:
        return f"Footprint of {self.order}"
