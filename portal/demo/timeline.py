"""The demo's calendar: six months that end today."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date, timedelta

from common import clock
from common.actors import Actor
from common.periods import add_months
from orders.customers.models import Account
from orders.inventory.models import Service

Scene = Callable[[], object]
MONTHS = 6


class Story:
    """Chapters add scenes with `on`. They then play in date order, each at its own date."""

    def __init__(self) -> None:
        self.actor = Actor.system("Demo")
        self.today = clock.today()
        self.start = add_months(self.today.replace(day=1), -MONTHS)
        self.accounts: dict[str, Account] = {}
        """By their keys in `cast.CAST`. They are opened, with their lines, on the first day."""
        self.stops_paying: dict[str, date] = {}
        """Bills from that date on are left unpaid. Other bills are paid after ten days."""
        self._scenes: dict[date, list[tuple[bool, Scene]]] = defaultdict(list)

    def month(self, months: int, day: int = 1) -> date:
        """A day of the month that many months after the first."""
        return add_months(self.start, months).replace(day=day)

    def days_ago(self, days: int) -> date:
        return self.today - timedelta(days=days)

    def line(self, key: str, position: int = 0) -> Service:
        lines = self.accounts[key].services.on(clock.today()).filter(kind="line")
        return lines[position]

    def on(self, day: date, scene: Scene, *, last: bool = False) -> None:
        """A scene dated after today is left out. `last` puts it after the day's others."""
        self._scenes[day].append((last, scene))

    def play(self) -> None:
        day = self.start
        while day <= self.today:
            with clock.pretend(clock.now() if day == self.today else day):
                for _, scene in sorted(self._scenes[day], key=lambda entry: entry[0]):
                    scene()
            day += timedelta(days=1)
