"""The list of long-distance carriers."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from common.actors import Permission
from orders.presubscription.carriers import save_carrier
from orders.presubscription.models import LongDistanceCarrier
from portal.desk.numbers.pages import KEEP, VIEW, Tabbed, UnderTab
from portal.pages.columns import PhoneColumn
from portal.pages.forms import PhoneField
from portal.pages.lists import ListPage
from portal.pages.views import ActionView


class CarrierTable(tables.Table):
    name = tables.Column()
    code = tables.Column("CIC")
    phone = PhoneColumn("Customer service")
    offers_intralata = tables.BooleanColumn(verbose_name="IntraLATA", yesno="Yes,No")
    offers_interlata = tables.BooleanColumn(verbose_name="InterLATA", yesno="Yes,No")


class EditableCarrierTable(CarrierTable):
    name = tables.Column(linkify=("numbers:edit_carrier", [tables.A("pk")]))


class Carriers(Tabbed, ListPage):
    access = VIEW
    title = "Long-distance carriers"
    buttons = [("Add a carrier", "add_carrier")]
    empty_title = "No other carriers yet"
    empty_advice = "Add each one that your switch can presubscribe a line to."

    def get_queryset(self) -> QuerySet[LongDistanceCarrier]:
        return LongDistanceCarrier.objects.all()

    def get_table(self, rows: Any) -> tables.Table:
        may_edit = self.actor.can(Permission.TAKE_ORDERS)
        return (EditableCarrierTable if may_edit else CarrierTable)(rows)


class CarrierForm(forms.Form):
    name = forms.CharField(max_length=120)
    code = forms.CharField(label="CIC", max_length=4, help_text="Its four-digit carrier code.")
    phone = PhoneField(label="Customer service number", required=False)
    offers_intralata = forms.BooleanField(
        label="Takes new intraLATA customers", required=False, initial=True
    )
    offers_interlata = forms.BooleanField(
        label="Takes new interLATA customers", required=False, initial=True
    )
    half_width = ["code", "phone"]


class SaveCarrier(UnderTab, ActionView):
    access, tab = KEEP, "carriers"
    form_class = CarrierForm
    success_message = "The carrier was saved."

    @cached_property
    def carrier(self) -> LongDistanceCarrier | None:
        pk = self.kwargs.get("carrier_id")
        return None if pk is None else get_object_or_404(LongDistanceCarrier, pk=pk)

    def get_title(self) -> str:
        return str(self.carrier or "Add a long-distance carrier")

    def get_initial(self) -> dict[str, Any]:
        return forms.model_to_dict(self.carrier) if self.carrier else {}

    def perform(self, **data: Any) -> LongDistanceCarrier:
        return save_carrier(actor=self.actor, carrier=self.carrier, **data)
