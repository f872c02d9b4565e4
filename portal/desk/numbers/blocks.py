"""Blocks of numbers, and the settings for aging and reservations."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import Count, QuerySet
from django.shortcuts import get_object_or_404
from django.utils.html import format_html

from common.actors import Permission
from orders.numbers.availability import Status, with_status
from orders.numbers.blocks import add_block, import_blocks, remove_block, set_number_policy
from orders.numbers.models import Block, NumberPolicy, TelephoneNumber
from portal.desk.numbers.pages import KEEP, OVERRIDE, VIEW, Tabbed, UnderTab, url
from portal.pages.columns import DateColumn, NumberColumn, PhoneColumn
from portal.pages.forms import PhoneField
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import ActionView, ConfirmView
from tariffs.models import Exchange, Tariff


class BlockTable(tables.Table):
    first = PhoneColumn(linkify=lambda record: f"{url('list')}?block={record.pk}")
    last = PhoneColumn()
    exchange = tables.Column(default="Toll-free")
    size = NumberColumn("Numbers")
    free = NumberColumn(accessor="pk", orderable=False)
    added_on = DateColumn("Added")
    note = tables.Column()
    remove = tables.Column("Action", accessor="pk", orderable=False, exclude_from_export=True)

    @cached_property
    def free_counts(self) -> dict[int, int]:
        blocks = [row.record.pk for row in self.paginated_rows]
        numbers = with_status(TelephoneNumber.objects.filter(block__in=blocks))
        free = numbers.filter(status=Status.FREE).order_by().values_list("block")
        return dict(free.annotate(count=Count("pk")))

    def render_free(self, value: int) -> str:
        return f"{self.value_free(value):,}"

    def value_free(self, value: int) -> int:
        return self.free_counts.get(value, 0)

    def render_remove(self, value: int) -> str:
        return format_html('<a href="{}">Remove</a>', url("remove_block", value))


class BlockFilter(django_filters.FilterSet):
    q = SearchFilter("first", "exchange__name", "note")


class Blocks(Tabbed, ListPage):
    access = VIEW
    title = "Blocks"
    table_class, filterset_class = BlockTable, BlockFilter
    buttons = [("Add a block", "add_block"), ("Import", "import")]
    empty_title = "No blocks yet"
    empty_advice = "Orders offer only numbers from blocks. Others can still be typed in."

    def get_queryset(self) -> QuerySet[Block]:
        return Block.objects.select_related("exchange")

    def get_table(self, rows: Any) -> tables.Table:
        return BlockTable(
            rows, exclude=() if self.actor.can(Permission.TAKE_ORDERS) else ["remove"]
        )

    def get_actions(self) -> list[tuple[str, str]]:
        may_set = self.actor.can(Permission.OVERRIDE_RULES)
        return super().get_actions() + [("Settings", url("settings"))] * may_set


class BlockForm(forms.Form):
    first = PhoneField(label="First number")
    last = PhoneField(label="Last number", required=False)
    exchange = forms.ModelChoiceField(
        Exchange.objects.filter(state__in=Tariff.objects.values("state")),
        required=False,
        empty_label="As the numbering data gives it",
    )
    note = forms.CharField(max_length=200, required=False)
    half_width = ["first", "last"]


class AddBlock(UnderTab, ActionView):
    access, tab = KEEP, "blocks"
    title = "Add a block"
    subtitle = "Up to 10,000 numbers in one prefix. Any that are in service or aging stay so."
    form_class = BlockForm
    submit_label = "Add"
    success_message = "The block was added."

    def perform(self, **data: Any) -> Block:
        return add_block(actor=self.actor, **data)


class ImportForm(forms.Form):
    file = forms.FileField(
        help_text="CSV or Excel, with the columns First number and, if wanted, Last number, "
        "Exchange, State and Note."
    )


class ImportBlocks(UnderTab, ActionView):
    access, tab = KEEP, "blocks"
    title = "Import numbers"
    subtitle = "Each row is a block or one number. If any row is wrong, nothing is imported."
    form_class = ImportForm
    submit_label = "Import"

    def perform(self, **data: Any) -> str:
        return import_blocks(actor=self.actor, stream=data["file"], name=data["file"].name)

    def get_success_message(self, result: str) -> str:
        return result


class RemoveBlock(UnderTab, ConfirmView):
    access, tab = KEEP, "blocks"
    subtitle = "Orders stop offering its numbers. Lines and reservations keep theirs."
    submit_label, dangerous = "Remove", True
    success_message = "The block was removed."

    @cached_property
    def block(self) -> Block:
        return get_object_or_404(Block, pk=self.kwargs["block_id"])

    def get_title(self) -> str:
        return f"Remove {self.block}?"

    def perform(self, **data: Any) -> None:
        remove_block(actor=self.actor, block=self.block)


class Settings(UnderTab, ActionView):
    access, tab = OVERRIDE, "blocks"
    title = "Number settings"
    form_class = forms.modelform_factory(NumberPolicy, fields=["ageing_days", "reservation_days"])
    success_message = "The settings were saved."

    def get_initial(self) -> dict[str, Any]:
        return forms.model_to_dict(NumberPolicy.current())

    def perform(self, **data: Any) -> NumberPolicy:
        return set_number_policy(actor=self.actor, **data)
