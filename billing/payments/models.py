from django.db import models

from orders.customers.models import Account


class Payment(models.Model):
    class Method(models.TextChoices):
        CHEQUE = "cheque", "Check"
        CASH = "cash"
        WIRE = "wire"
        ACH = "ach", "ACH"

    account = models.ForeignKey(Account, models.PROTECT, related_name="payments")
    received_on = models.DateField()
    cents = models.BigIntegerField("amount")
    method = models.CharField(max_length=10, choices=Method)
    reference = models.CharField(max_length=120, blank=True)

    class Meta:
        ordering = ["-received_on", "-id"]
        constraints = [
            models.CheckConstraint(condition=models.Q(cents__gt=0), name="payment_is_positive")
        ]

    def __str__(self) -> str:
        return f"Payment by {self.get_method_display()} {self.reference}".strip()

    @property
    def source(self) -> str:
        return f"payment:{self.pk}"
