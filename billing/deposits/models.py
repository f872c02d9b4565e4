from django.db import models

from billing.payments.models import Payment
from orders.customers.models import Account
from orders.workflow.models import Order


class Deposit(models.Model):
    """Money held as security. It is a liability, and no part of the balance until applied."""

    class State(models.TextChoices):
        HELD = "held"
        APPLIED = "applied", "Applied to final bill"
        CREDITED = "credited", "Credited to account"
        REFUNDED = "refunded"
        REVERSED = "reversed"

    account = models.ForeignKey(Account, models.PROTECT, related_name="deposits")
    order = models.ForeignKey(Order, models.PROTECT, null=True, blank=True, related_name="deposits")
    state = models.CharField(max_length=10, choices=State, default=State.HELD, db_index=True)
    cents = models.BigIntegerField("amount")
    received_on = models.DateField()
    interest_from = models.DateField(help_text="A previous system paid for any earlier days.")
    method = models.CharField(max_length=10, choices=Payment.Method, blank=True)
    reference = models.CharField(max_length=120, blank=True)
    held_until = models.DateField(
        null=True, blank=True, help_text="Interest stops before this day."
    )
    released_on = models.DateField(null=True, blank=True, help_text="When the money moved.")
    refunded_interest_cents = models.PositiveBigIntegerField(
        default=0, help_text="Paid out with a refund. All other interest is credited on bills."
    )
    note = models.TextField(blank=True, help_text="Why it is no longer held.")

    class Meta:
        ordering = ["id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="deposit_is_positive")
        ]

    def __str__(self) -> str:
        return f"Deposit {self.number}"

    @property
    def number(self) -> str:
        return f"DP-{self.pk:06d}"

    @property
    def source(self) -> str:
        return f"deposit:{self.pk}"

    @property
    def is_held(self) -> bool:
        return self.state == self.State.HELD
