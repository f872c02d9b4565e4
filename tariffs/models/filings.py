"""Filings and their rows.

A row is in force from its filing's effective date until a later filing has a row in the same
slot. So published rows never change and never overlap.
"""

from datetime import date
from typing import Any, ClassVar, Self

from django.db import models

from tariffs.kinds import CustomerClass, Element, ItemKind
from tariffs.models.tariffs import Tariff
from tariffs.schema.base import Spec
from tariffs.schema.items import ItemSpec, RateSpec
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import label_of, rule_spec


class Filing(models.Model):
    tariff = models.ForeignKey(Tariff, models.PROTECT, related_name="filings")
    key = models.SlugField(max_length=60)
    case_number = models.CharField(max_length=120, blank=True)
    issued_on = models.DateField("issue date")
    effective_on = models.DateField("effective date")
    note = models.TextField(blank=True)
    # The order of publication within the tariff. It breaks ties between filings effective on one
    # day, and tells a bill which filings are new since the last one.
    serial = models.PositiveIntegerField(null=True, editable=False)
    published_at = models.DateTimeField(null=True, editable=False)
    published_by = models.CharField(max_length=254, blank=True, editable=False)

    class Meta:
        ordering = ["tariff", "-effective_on", "-id"]
        constraints = [
            models.UniqueConstraint(fields=["tariff", "key"], name="filing_key"),
            models.UniqueConstraint(fields=["tariff", "serial"], name="filing_serial"),
        ]

    def __str__(self) -> str:
        return f"{self.tariff}: {self.case_number or self.key}"

    @property
    def is_published(self) -> bool:
        return self.serial is not None


class FiledRow(models.Model):
    SLOT: ClassVar[tuple[str, ...]]
    """The columns that say which earlier row this one replaces."""

    class Meta:
        abstract = True

    @property
    def slot(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.SLOT}

    @classmethod
    def in_force(cls, day: date, *, before_serial: int | None = None) -> models.QuerySet[Self]:
        """The last published row of each slot on `day`, withdrawals included."""
        rows = cls._default_manager.filter(
            filing__serial__isnull=False, filing__effective_on__lte=day
        )
        if before_serial:
            rows = rows.filter(filing__serial__lt=before_serial)
        its_day = models.OuterRef("filing__effective_on")
        later = rows.filter(
            models.Q(filing__effective_on__gt=its_day)
            | models.Q(
                filing__effective_on=its_day, filing__serial__gt=models.OuterRef("filing__serial")
            ),
            **{name: models.OuterRef(name) for name in ("filing__tariff", *cls.SLOT)},
        )
        return rows.filter(~models.Exists(later))


class CodedRow(FiledRow):
    """The columns that people search by; `terms` holds the rest of the row's specification."""

    SLOT = ("code",)

    code = models.SlugField(max_length=60)
    name = models.CharField(max_length=120)
    section = models.CharField(max_length=120)
    terms = models.JSONField(default=dict, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name

    def as_data(self) -> dict[str, Any]:
        return {**self.terms, "code": self.code, "name": self.name, "section": self.section}


class Item(CodedRow):
    filing = models.ForeignKey(Filing, models.CASCADE, related_name="items")
    kind = models.CharField(max_length=10, choices=ItemKind)

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["filing", "code"], name="item_slot")]

    @property
    def spec(self) -> ItemSpec:
        return ItemSpec.model_validate({**self.as_data(), "kind": self.kind})


class Surcharge(CodedRow):
    filing = models.ForeignKey(Filing, models.CASCADE, related_name="surcharges")

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["filing", "code"], name="surcharge_slot")]

    @property
    def spec(self) -> SurchargeSpec:
        return SurchargeSpec.model_validate(self.as_data())


class Rate(FiledRow):
    SLOT = ("item_code", "element", "customer_class", "territory", "exchange", "from_miles")

    filing = models.ForeignKey(Filing, models.CASCADE, related_name="rates")
    item_code = models.SlugField(max_length=60)
    element = models.CharField(max_length=20, choices=Element)
    amount = models.DecimalField(max_digits=14, decimal_places=7, null=True, blank=True)
    icb = models.BooleanField("ICB", default=False)
    customer_class = models.CharField(max_length=12, choices=CustomerClass, blank=True)
    territory = models.CharField(max_length=60, blank=True)
    exchange = models.CharField(max_length=120, blank=True)
    from_miles = models.PositiveIntegerField(default=0)
    section = models.CharField(max_length=120, blank=True)
    note = models.TextField(blank=True)
    withdrawn = models.BooleanField(default=False)

    class Meta:
        ordering = ["id"]
        constraints = [
            models.UniqueConstraint(
                fields=[
                    "filing",
                    "item_code",
                    "element",
                    "customer_class",
                    "territory",
                    "exchange",
                    "from_miles",
                ],
                name="rate_slot",
            )
        ]

    def __str__(self) -> str:
        return f"{self.item_code} {self.get_element_display()}"

    @property
    def spec(self) -> RateSpec:
        values = {name: getattr(self, name) for name in RateSpec.model_fields}
        return RateSpec.model_validate({**values, "customer_class": self.customer_class or None})


class Rule(FiledRow):
    SLOT = ("name",)

    filing = models.ForeignKey(Filing, models.CASCADE, related_name="rules")
    name = models.SlugField(max_length=30)
    settings = models.JSONField()

    class Meta:
        ordering = ["id"]
        constraints = [models.UniqueConstraint(fields=["filing", "name"], name="rule_slot")]

    def __str__(self) -> str:
        return f"{label_of(self.name)} rule"

    @property
    def spec(self) -> Spec:
        return rule_spec(self.name).model_validate(self.settings)
