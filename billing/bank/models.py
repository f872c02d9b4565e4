from collections import Counter
from datetime import date

from django.db import models

from billing.invoices.models import Invoice
from billing.payments.models import Payment
from common import clock
from common.encryption import EncryptedTextField
from orders.customers.models import Account
from tariffs.models import Company


class Originator(models.Model):
    """How a company is known to the bank that sends its debits."""

    company = models.OneToOneField(Company, models.PROTECT, related_name="originator")
    name = models.CharField(
        "name on statements", max_length=16, help_text="What customers see at their own bank."
    )
    identification = models.CharField(
        "company ID", max_length=10, help_text="From your bank; often 1 and then your EIN."
    )
    bank_name = models.CharField(max_length=23)
    bank_routing = models.CharField("bank's routing number", max_length=9)
    immediate_origin = models.CharField(
        max_length=10, blank=True, help_text="For the file header, if not the company ID."
    )
    lead_days = models.PositiveSmallIntegerField(
        default=2, help_text="A debit goes into a file this many banking days before its date."
    )

    def __str__(self) -> str:
        return self.name


class BankAccount(models.Model):
    class Kind(models.TextChoices):
        CHECKING = "checking"
        SAVINGS = "savings"

    account = models.ForeignKey(Account, models.PROTECT, related_name="bank_accounts")
    holder = models.CharField("name on the account", max_length=200)
    kind = models.CharField("type", max_length=10, choices=Kind)
    is_business = models.BooleanField()
    routing_number = EncryptedTextField(blank=True)
    number = EncryptedTextField(blank=True)
    last_digits = models.CharField(max_length=4)
    removed_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} ••••{self.last_digits}"


class Authorisation(models.Model):
    """A customer's consent to one debit or to autopay. It is kept after it ends, as proof."""

    class Kind(models.TextChoices):
        ONCE = "once", "One payment"
        AUTOPAY = "autopay"

    class Channel(models.TextChoices):
        SIGNED = "signed", "Signed form"
        ONLINE = "online"

    account = models.ForeignKey(Account, models.PROTECT, related_name="authorisations")
    bank_account = models.ForeignKey(BankAccount, models.PROTECT, related_name="authorisations")
    kind = models.CharField(max_length=10, choices=Kind)
    entry_class = models.CharField(max_length=3)
    channel = models.CharField(max_length=10, choices=Channel)
    authorised_by = models.CharField("authorized by", max_length=200)
    authorised_at = models.DateTimeField(default=clock.now)
    evidence = models.CharField(
        max_length=250, blank=True, help_text="Where the form is filed, or the network address."
    )
    wording = models.TextField()
    recorded_by = models.CharField(max_length=254)
    revoked_at = models.DateTimeField(null=True, blank=True)
    revoked_by = models.CharField(max_length=254, blank=True)
    revoked_for = models.TextField(blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["account"],
                condition=models.Q(kind="autopay", revoked_at=None),
                name="one_autopay",
            )
        ]

    def __str__(self) -> str:
        return f"{self.get_kind_display()} from {self.bank_account}"


class DebitFile(models.Model):
    company = models.ForeignKey(Company, models.PROTECT, related_name="+")
    written_on = models.DateField()
    written_by = models.CharField(max_length=254)
    modifier = models.CharField(max_length=1)
    count = models.PositiveIntegerField()
    cents = models.BigIntegerField()
    last_debit_on = models.DateField()
    content = EncryptedTextField()
    downloaded_at = models.DateTimeField(null=True, blank=True)
    withdrawn_on = models.DateField(null=True, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["written_on", "modifier"], name="debit_file_name")
        ]

    def __str__(self) -> str:
        return f"debits-{self.written_on}-{self.modifier}.ach"

    @property
    def status(self) -> str:
        if self.withdrawn_on:
            return "Withdrawn"
        return "Downloaded" if self.downloaded_at else "To download"

    def settlement_totals(self) -> set[tuple[date, int]]:
        """The credits that a bank may show for this file: one for each day, or each batch."""
        sums: Counter[tuple[date, str]] = Counter()
        rows = self.debits.values_list("debit_on", "authorisation__entry_class", "cents")
        for day, entry_class, cents in rows:
            sums[day, entry_class] += cents
            sums[day, ""] += cents
        return {(day, cents) for (day, _), cents in sums.items()}


class Debit(models.Model):
    class State(models.TextChoices):
        SCHEDULED = "scheduled"
        FILED = "filed", "In a file"
        SETTLED = "settled", "Paid"
        RETURNED = "returned"
        CANCELLED = "cancelled", "Canceled"

    account = models.ForeignKey(Account, models.PROTECT, related_name="debits")
    authorisation = models.ForeignKey(Authorisation, models.PROTECT, related_name="debits")
    invoice = models.ForeignKey(
        Invoice,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="debits",
        help_text="The bill that autopay is paying.",
    )
    cents = models.BigIntegerField()
    debit_on = models.DateField()
    state = models.CharField(max_length=10, choices=State, default=State.SCHEDULED, db_index=True)
    file = models.ForeignKey(
        DebitFile, models.PROTECT, null=True, blank=True, related_name="debits"
    )
    trace = models.CharField(max_length=15, blank=True, db_index=True)
    payment = models.OneToOneField(
        Payment, models.PROTECT, null=True, blank=True, related_name="debit"
    )
    note = models.TextField(blank=True)

    PENDING = (State.SCHEDULED, State.FILED)

    class Meta:
        ordering = ["-debit_on", "-id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="debit_is_positive"),
            models.UniqueConstraint(
                fields=["trace"], condition=~models.Q(trace=""), name="trace_is_never_reused"
            ),
            models.UniqueConstraint(
                fields=["invoice"], condition=~models.Q(state="cancelled"), name="one_debit_a_bill"
            ),
        ]

    def __str__(self) -> str:
        return f"ACH debit {self.trace or self.pk}"


class Notice(models.Model):
    """A return or a change notice from a bank, and what was done about it."""

    class Outcome(models.TextChoices):
        APPLIED = "applied"
        UNRESOLVED = "unresolved"
        DISMISSED = "dismissed"

    read_on = models.DateField()
    file_name = models.CharField(max_length=255)
    code = models.CharField(max_length=3)
    original_trace = models.CharField(max_length=15)
    cents = models.BigIntegerField()
    debit = models.ForeignKey(Debit, models.PROTECT, null=True, blank=True, related_name="notices")
    outcome = models.CharField(max_length=10, choices=Outcome, db_index=True)
    detail = models.TextField()

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(
                fields=["original_trace", "code", "cents"], name="notice_is_read_once"
            )
        ]

    def __str__(self) -> str:
        return f"{self.code} for {self.original_trace}"
