from django.db import models

from common import clock
from common.models import Job
from orders.customers.models import Account
from tariffs.models import Tariff


class MoveIn(models.Model):
    """One file from the previous system: checked first, then imported whole or not at all."""

    class State(models.TextChoices):
        UPLOADED = "uploaded"
        READY = "ready", "Ready to import"
        REFUSED = "refused", "Has faults"
        IMPORTED = "imported"

    name = models.CharField("file", max_length=200)
    file = models.FileField(upload_to="move-in/", blank=True)
    tariff = models.ForeignKey(Tariff, models.PROTECT, null=True, blank=True, related_name="+")
    last_bill_on = models.DateField(null=True, blank=True)
    state = models.CharField(max_length=10, choices=State, default=State.UPLOADED)
    totals = models.JSONField(default=dict, blank=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, blank=True, related_name="+")
    uploaded_at = models.DateTimeField(default=clock.now)
    uploaded_by = models.CharField(max_length=254)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name


class RowOutcome(models.Model):
    class Outcome(models.TextChoices):
        NEW = "new"
        ALREADY_IN = "already_in", "Already moved in"
        REJECTED = "rejected"

    move_in = models.ForeignKey(MoveIn, models.CASCADE, related_name="rows")
    line = models.PositiveIntegerField()
    account_number = models.TextField("account", blank=True)
    outcome = models.CharField(max_length=10, choices=Outcome)
    detail = models.TextField(blank=True)

    class Meta:
        ordering = ["line"]

    def __str__(self) -> str:
        return f"Line {self.line}"


class MovedAccount(models.Model):
    """Lets a second import tell the same rows, which it passes over, from changed ones."""

    account = models.OneToOneField(Account, models.PROTECT, related_name="moved_in")
    move_in = models.ForeignKey(MoveIn, models.PROTECT, related_name="accounts")
    fingerprint = models.CharField(max_length=64)

    def __str__(self) -> str:
        return str(self.account)
