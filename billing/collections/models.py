from django.db import models

from billing.invoices.models import CreditNote, Invoice, InvoiceLine
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account


class LateChargeWaiver(models.Model):
    """Keeps a withdrawn late charge from being worked out again."""

    charge = models.OneToOneField(OneTimeCharge, models.PROTECT, related_name="waiver")
    waived_by = models.CharField(max_length=254)
    reason = models.TextField()

    def __str__(self) -> str:
        return f"Waiver of {self.charge}"


class Dispute(models.Model):
    class Kind(models.TextChoices):
        BILLING = "billing", "Billing error"
        CARD_FRAUD = "card_fraud", "Card fraud"

    class State(models.TextChoices):
        OPEN = "open"
        CREDITED = "credited"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    account = models.ForeignKey(Account, models.PROTECT, related_name="disputes")
    invoice = models.ForeignKey(Invoice, models.PROTECT, related_name="disputes")
    line = models.ForeignKey(InvoiceLine, models.PROTECT, null=True, blank=True, related_name="+")
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.BILLING)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN, db_index=True)
    cents = models.BigIntegerField("amount")
    after_report_cents = models.PositiveBigIntegerField(
        default=0, help_text="For card fraud: the part charged after the card was reported."
    )
    reason = models.TextField(max_length=2000)
    opened_on = models.DateField()
    opened_by = models.CharField(max_length=254)
    closed_on = models.DateField(null=True, blank=True)
    closed_by = models.CharField(max_length=254, blank=True)
    answer = models.TextField(blank=True)
    credited_cents = models.PositiveBigIntegerField(default=0, help_text="Without its taxes.")
    credit_note = models.OneToOneField(
        CreditNote, models.PROTECT, null=True, blank=True, related_name="dispute"
    )

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="dispute_is_positive")
        ]

    def __str__(self) -> str:
        return f"Dispute {self.number}"

    @property
    def number(self) -> str:
        return f"DS-{self.pk:06d}"

    @property
    def is_open(self) -> bool:
        return self.state == self.State.OPEN


class Scope(models.TextChoices):
    """What a notice threatens, or a suspension has cut."""

    SERVICE = "service", "Service"
    TOLL = "toll", "Long distance"


class CollectionCase(models.Model):
    """One spell of arrears. Its record is the audit trail's events about it."""

    class Stage(models.TextChoices):
        REMINDED = "reminded"
        NOTICE_DUE = "notice_due", "Notice to send"
        SERVING = "serving", "Notice to serve"
        WAITING = "waiting", "Notice period"
        APPROVAL = "approval", "Awaiting approval"
        PLAN = "plan", "Payment plan"
        SUSPENDED = "suspended"
        TO_RESTORE = "to_restore", "To restore"
        NO_SERVICE = "no_service", "Service ended"
        AGENCY = "agency", "With an agency"
        CLOSED = "closed"

    account = models.ForeignKey(Account, models.PROTECT, related_name="collection_cases")
    stage = models.CharField(max_length=12, choices=Stage, default=Stage.REMINDED, db_index=True)
    opened_on = models.DateField()
    closed_on = models.DateField(null=True, blank=True)
    overdue_cents = models.BigIntegerField("past due", help_text="At the latest review.")
    notice = models.ForeignKey(
        "Notice",
        models.PROTECT,
        null=True,
        blank=True,
        related_name="+",
        help_text="The notice that is in force.",
    )
    suspended = models.CharField(max_length=8, choices=Scope, blank=True)
    agency = models.CharField(max_length=200, blank=True)
    assigned_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account"], condition=models.Q(closed_on=None), name="one_open_case"
            )
        ]

    def __str__(self) -> str:
        return f"Case {self.number}"

    @property
    def number(self) -> str:
        return f"CC-{self.pk:06d}"


class Notice(models.Model):
    """A written warning that service will be cut. Its PDF is kept as it was sent."""

    class Method(models.TextChoices):
        MAIL = "mail", "Ordinary mail"
        PERSONAL = "personal", "In person"
        REGISTERED = "registered", "Registered letter"

    case = models.ForeignKey(CollectionCase, models.PROTECT, related_name="notices")
    scope = models.CharField(max_length=8, choices=Scope)
    cents = models.BigIntegerField(help_text="What must be paid to keep the service.")
    covers_through = models.DateField(help_text="The date of the latest bill that it demands.")
    last_entry_id = models.BigIntegerField(help_text="Later payments count toward it.")
    method = models.CharField(max_length=12, choices=Method)
    issued_on = models.DateField()
    issued_by = models.CharField(max_length=254)
    served_on = models.DateField(null=True, blank=True)
    pay_by = models.DateField(help_text="The last day of the waiting period.")
    section = models.CharField(max_length=120)
    pdf = models.FileField(upload_to="notices/")

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"Notice {self.number}"

    @property
    def number(self) -> str:
        return f"DN-{self.pk:06d}"


class PaymentPlan(models.Model):
    class State(models.TextChoices):
        ACTIVE = "active"
        KEPT = "kept"
        BROKEN = "broken"
        CANCELLED = "cancelled", "Canceled"

    case = models.ForeignKey(CollectionCase, models.PROTECT, related_name="plans")
    state = models.CharField(max_length=10, choices=State, default=State.ACTIVE)
    cents = models.BigIntegerField()
    agreed_on = models.DateField()
    agreed_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=["case"], condition=models.Q(state="active"), name="one_active_plan"
            )
        ]

    def __str__(self) -> str:
        return f"Payment plan of {self.agreed_on}"


class Instalment(models.Model):
    plan = models.ForeignKey(PaymentPlan, models.PROTECT, related_name="instalments")
    due_on = models.DateField()
    cents = models.BigIntegerField()

    class Meta:
        ordering = ["due_on"]

    def __str__(self) -> str:
        return f"Installment due {self.due_on}"
