"""What one account has agreed that differs from the tariff's list."""

from django.db import models

from orders.customers.models.accounts import Account
from tariffs.kinds import Element


class Contract(models.Model):
    account = models.ForeignKey(Account, models.PROTECT, related_name="contracts")
    reference = models.CharField(max_length=60)
    section = models.CharField(max_length=120, help_text="The tariff paragraph that allows it.")
    starts_on = models.DateField()
    ends_on = models.DateField("last day", null=True, blank=True)

    class Meta:
        ordering = ["-starts_on"]

    def __str__(self) -> str:
        return self.reference


class ContractPrice(models.Model):
    """An ICB price, or a discount on the tariff's, for a term or a volume."""

    contract = models.ForeignKey(Contract, models.CASCADE, related_name="prices")
    item_code = models.SlugField(max_length=60)
    element = models.CharField(max_length=20, choices=Element, default=Element.MONTHLY)
    amount = models.DecimalField(max_digits=14, decimal_places=7, null=True, blank=True)
    discount_percent = models.DecimalField(max_digits=5, decimal_places=2, null=True, blank=True)
    minimum_quantity = models.PositiveIntegerField(default=0)
    minimum_term_months = models.PositiveSmallIntegerField(default=0)

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(amount__isnull=False, discount_percent__isnull=True)
                | models.Q(amount__isnull=True, discount_percent__gt=0, discount_percent__lte=100),
                name="contract_price_or_discount",
                violation_error_message="Give a price or a discount of up to 100%, not both.",
            )
        ]

    def __str__(self) -> str:
        return f"{self.item_code} {self.get_element_display()}"


class SurchargeChoice(models.Model):
    class Kind(models.TextChoices):
        EXEMPT = "exempt", "Exempt"
        REFUSED = "refused", "Refused"
        GIFT = "gift", "Monthly gift"

    account = models.ForeignKey(Account, models.PROTECT, related_name="surcharge_choices")
    surcharge_code = models.SlugField(max_length=60)
    kind = models.CharField(max_length=10, choices=Kind)
    certificate = models.CharField(max_length=120, blank=True)
    gift_cents = models.PositiveIntegerField(default=0)
    starts_on = models.DateField()
    ends_on = models.DateField("last day", null=True, blank=True)

    class Meta:
        ordering = ["-starts_on"]

    def __str__(self) -> str:
        return f"{self.get_kind_display()}: {self.surcharge_code}"
