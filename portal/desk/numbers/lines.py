"""An account's carriers, hunt groups and listings, together and line by line."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.shortcuts import get_object_or_404

from common import clock
from common.actors import Permission
from common.phones import format_number
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.listings.entries import entries_of
from orders.numbers.lineage import origin, origins
from orders.numbers.lines import voice_lines
from orders.presubscription.freezes import standing_freezes
from orders.presubscription.hunting import groups_at
from orders.presubscription.lookup import carrier_names, load_presubscriptions
from orders.presubscription.models import TOLL_SCOPES, Freeze
from portal.desk.numbers.pages import VIEW, UnderLines, url
from portal.desk.pages import AccountMixin
from portal.pages.views import Page
from tariffs.kinds import ItemKind

LINES_A_PAGE = 100
MOST_SHOWN = 20


class LineRow(NamedTuple):
    line: Service
    intralata: str
    interlata: str
    freezes: list[Freeze]


def line_rows(account: Account, lines: Sequence[Service]) -> list[LineRow]:
    ids, today = [line.pk for line in lines], clock.today()
    carriers, first_of = load_presubscriptions(ids), origins(ids)
    names = carrier_names(account.tariff.company.name)
    freezes = list(standing_freezes(account, lines))
    rows = []
    for line in lines:
        day = max(today, line.starts_on)
        intralata, interlata = (names[carriers.carrier(line.pk, s, day)] for s in TOLL_SCOPES)
        own = [freeze for freeze in freezes if freeze.line_id == first_of[line.pk]]
        rows.append(LineRow(line, intralata, interlata, own))
    return rows


def _buttons(account: Account, query: str = "") -> list[tuple[str, str]]:
    return [
        ("Change carriers", url("change_carriers", account.pk) + query),
        ("Freeze", url("freeze", account.pk) + query),
    ]


class AccountLines(AccountMixin, Page):
    access = VIEW
    title = "Carriers and listings"
    template_name = "desk/numbers/account.html"

    @cached_property
    def lines(self) -> list[Service]:
        lines = voice_lines(self.account, clock.today())
        return list(lines.select_related("location").order_by("location", "number"))

    def get_actions(self) -> list[tuple[str, str]]:
        if not self.actor.can(Permission.TAKE_ORDERS):
            return []
        reserve = "Reserve numbers", url("reserve", self.account.pk)
        return [*(_buttons(self.account) if self.lines else ()), reserve]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account, counts = self.account, Counter(line.location for line in self.lines)
        page = Paginator(self.lines, LINES_A_PAGE).get_page(self.request.GET.get("page"))
        grouped = account.locations.filter(hunt_groups__isnull=False).distinct()
        reservations = account.reservations.standing(clock.today()).select_related("order")
        return super().get_context_data(
            page=page,
            rows=line_rows(account, list(page)),
            groups={g: lines for place in grouped for g, lines in groups_at(place).items()},
            hunt_places=[place for place, count in counts.items() if count > 1],
            entries=entries_of(account),
            changes=account.carrier_changes.all()[:MOST_SHOWN],
            reservations=reservations[:MOST_SHOWN],
            reserved=reservations.count(),
        )


class LinePage(UnderLines, Page):
    access = VIEW
    template_name = "desk/numbers/line.html"

    @cached_property
    def line(self) -> Service:
        line = get_object_or_404(Service, pk=self.kwargs["service_id"], kind=ItemKind.LINE)
        return line.as_of(clock.today())

    @cached_property
    def has_dial_tone(self) -> bool:
        return voice_lines(self.account, clock.today()).filter(pk=self.line.pk).exists()

    def get_account(self) -> Account:
        return self.line.account

    def get_title(self) -> str:
        return format_number(self.line.number)

    def get_subtitle(self) -> str:
        return f"{self.line.name} at {self.line.location}"

    def get_actions(self) -> list[tuple[str, str]]:
        may_change = self.has_dial_tone and self.actor.can(Permission.TAKE_ORDERS)
        return _buttons(self.account, f"?line={self.line.pk}") if may_change else []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        line, account, today = self.line, self.account, clock.today()
        groups = groups_at(line.location)
        return super().get_context_data(
            line=line,
            has_dial_tone=self.has_dial_tone,
            row=line_rows(account, [line])[0],
            groups={group: lines for group, lines in groups.items() if line in lines},
            hunt_places=[line.location] * self.has_dial_tone,
            entries=[entry for entry in entries_of(account) if entry.line == line],
            changes=account.carrier_changes.filter(choices__line=origin(line)).distinct(),
            features=line.children.not_ended_before(today).exclude(kind=ItemKind.PART),
        )
