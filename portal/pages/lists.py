"""A page that lists things: filtered, sorted, paged and exported."""

from collections.abc import Iterator
from html import unescape
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.core.exceptions import FieldError
from django.db.models import Q, QuerySet
from django.http.response import HttpResponseBase
from django.utils.html import strip_tags
from django.utils.safestring import SafeString
from django.utils.text import slugify

from common import clock
from common.errors import Refusal
from common.tables import download
from portal.pages.forms import DateField
from portal.pages.views import Page


class DateFilter(django_filters.DateFilter):
    field_class = DateField


class SearchFilter(django_filters.CharFilter):
    """Keeps rows in which every word typed appears in one of `fields`."""

    def __init__(self, *fields: str, label: str = "Search", **kwargs: Any) -> None:
        super().__init__(label=label, max_length=100, widget=forms.SearchInput, **kwargs)
        self.searched = fields

    def filter(self, qs: QuerySet[Any], value: str | None) -> QuerySet[Any]:
        for word in (value or "").split():
            matches = [(f"{field}__icontains", word) for field in self.searched]
            qs = qs.filter(Q(*matches, _connector=Q.OR))
        return qs


class ListPage(Page):
    """Set `table_class` and define `get_queryset`. Without filters it may return a list."""

    template_name = "pages/list.html"
    table_class: type[tables.Table]
    filterset_class: type[django_filters.FilterSet] | None = None
    per_page = 50
    exportable = True
    empty_title = "Nothing here yet"
    empty_advice = ""

    def get_queryset(self) -> Any:
        raise NotImplementedError

    def get_table(self, rows: Any) -> tables.Table:
        return self.table_class(rows)

    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        rows, filterset = self.get_queryset(), None
        if self.filterset_class:
            filterset = self.filterset_class(request.GET, queryset=rows, request=request)
            # A filter that cannot be read must not quietly widen the list.
            rows = filterset.qs if filterset.is_valid() else rows.none()
        table = self.get_table(rows)
        _sort(table, request)
        if self.exportable and request.GET.get("export") == "csv":
            if filterset and filterset.errors:
                raise Refusal("Correct the filters before exporting.")
            return self.export(table)
        table.paginate(per_page=self.per_page)
        table.page = table.paginator.get_page(request.GET.get(table.prefixed_page_field))
        query = request.GET.copy()
        query["export"] = "csv"
        can_export = self.exportable and table.paginator.count
        context = self.get_context_data(
            table=table,
            filter=filterset,
            is_filtered=bool(filterset and filterset.form.has_changed()),
            export_url=f"?{query.urlencode()}" if can_export else "",
        )
        return self.render_to_response(context)

    def export(self, table: tables.Table) -> HttpResponseBase:
        """Every row that passes the filters, streamed."""
        columns = [c for c in table.columns.iterall() if not c.column.exclude_from_export]
        data = table.data.data
        records = data.iterator(chunk_size=2000) if isinstance(data, QuerySet) else data

        def rows() -> Iterator[list[Any]]:
            for record in records:
                row = tables.rows.BoundRow(record, table)
                yield [_plain(row.get_cell_value(column.name)) for column in columns]

        name = f"{slugify(self.get_title()) or 'export'}-{clock.today()}.csv"
        return download(name, [str(column.header) for column in columns], rows())


def _sort(table: tables.Table, request: Any) -> None:
    """Sort as asked, offering only the columns that the database can sort."""
    rows = table.data.data
    if isinstance(rows, QuerySet):
        for column in table.columns:
            if rows.query.is_sliced or not _can_sort(table, column, rows):
                column.column.orderable = False
    tables.RequestConfig(request, paginate=False).configure(table)
    rows = table.data.data
    # Ties must fall the same way on every page, or a row could be shown twice or never.
    if table.order_by and isinstance(rows, QuerySet) and not rows.query.values_select:
        table.data.data = rows.order_by(*rows.query.order_by, "pk")


def _can_sort(table: tables.Table, column: Any, rows: QuerySet[Any]) -> bool:
    try:
        rows.order_by(*(key.for_queryset() for key in column.order_by))
    except FieldError:
        return hasattr(table, f"order_{column.name}")
    return True


def _plain(value: Any) -> Any:
    return unescape(strip_tags(value)).strip() if isinstance(value, SafeString) else value
