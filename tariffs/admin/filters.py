"""Filters for the lists of what is in force."""

from datetime import date
from typing import Any

from django.contrib import admin
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import QuerySet
from django.http import HttpRequest

from common import clock
from tariffs.models import Tariff
from tariffs.schema.surcharges import SurchargeSpec
from tariffs.shapes import shapes_of

Lookups = list[tuple[str, str]]


class AsOfFilter(admin.SimpleListFilter):
    """Keeps the rows in force on a day, which is today unless another is given."""

    title, parameter_name = "as of", "on"

    @property
    def day(self) -> date:
        try:
            return date.fromisoformat(self.value() or clock.today().isoformat())
        except ValueError:
            raise IncorrectLookupParameters from None

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [("", "Today")]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        return queryset.filter(pk__in=queryset.model.in_force(self.day).values("pk"))


class TariffFilter(admin.SimpleListFilter):
    title = parameter_name = "tariff"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return list(Tariff.objects.values_list("code", "name"))

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        if not self.value():
            return queryset
        if self.value() not in dict(self.lookup_choices):
            return queryset.none()
        return queryset.filter(filing__tariff__code=self.value())


class PriceFilter(admin.SimpleListFilter):
    title = parameter_name = "price"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [("unset", "Not set"), ("icb", "Case by case")]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        if not self.value():
            return queryset
        return queryset.filter(amount=None, withdrawn=False, icb=self.value() == "icb")


class NeedsRateFilter(admin.SimpleListFilter):
    title = parameter_name = "price"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return [("unset", "Needs a rate")]

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        if not self.value():
            return queryset
        unset = [row.pk for row in queryset if row.spec.needs_rate and not row.spec.withdrawn]
        return queryset.filter(pk__in=unset)


class LevelFilter(admin.SimpleListFilter):
    title = parameter_name = "level"

    def lookups(self, request: HttpRequest, model_admin: Any) -> Lookups:
        return list(shapes_of(SurchargeSpec)["level"].choices)

    def queryset(self, request: HttpRequest, queryset: QuerySet) -> QuerySet:
        return queryset.filter(terms__level=self.value()) if self.value() else queryset
