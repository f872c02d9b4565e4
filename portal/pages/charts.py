"""Bar charts, laid out here and drawn as SVG by `{% chart %}`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any

from common.money import format_cents

PLOT_TOP, PLOT_HEIGHT = 10, 190
COLOURS = 8
MOST_LABELS = 12
PHONE_CHARACTERS = 44


def format_count(count: int) -> str:
    return f"{count:,}"


@dataclass(frozen=True)
class Chart:
    """Integers by label, with one series or several stacked. Negative values hang below zero."""

    title: str
    labels: Sequence[str]
    series: Mapping[str, Sequence[int]]
    format: Callable[[int], str] = format_cents

    @property
    def rows(self) -> list[tuple[str, list[str]]]:
        """The same figures as a table, for those who cannot see the drawing."""
        return [
            (label, [self.format(values[index]) for values in self.series.values()])
            for index, label in enumerate(self.labels)
        ]

    def drawing(self) -> dict[str, Any]:
        """Across in percent and down in pixels, so that text keeps its size at any width."""
        stacks = list(zip(*self.series.values(), strict=True))
        if not stacks:
            return {"bars": []}
        highest = max(sum(v for v in stack if v > 0) for stack in stacks)
        lowest = min(sum(v for v in stack if v < 0) for stack in stacks)
        step = _round_step(highest - lowest)
        top, bottom = max(ceil(highest / step), 0 if lowest else 1) * step, lowest // step * step

        def y(value: int) -> float:
            return round(PLOT_TOP + (top - value) * PLOT_HEIGHT / (top - bottom), 1)

        slot = 100 / len(stacks)
        width = min(slot * 0.66, 12)
        every = ceil(len(stacks) / MOST_LABELS)
        is_crowded = sum(len(label) + 2 for label in self.labels[::every]) > PHONE_CHARACTERS
        bars, labels = [], []
        for index, (label, stack) in enumerate(zip(self.labels, stacks, strict=True)):
            middle = slot * (index + 0.5)
            if index % every == 0:
                minor = is_crowded and index // every % 3 > 0
                labels.append({"x": f"{middle:.2f}%", "text": label, "minor": minor})
            above = below = 0
            for number, (name, value) in enumerate(zip(self.series, stack, strict=True)):
                upper = above + value if value > 0 else below
                above, below = above + max(value, 0), below + min(value, 0)
                bars.append(
                    {
                        "x": f"{middle - width / 2:.2f}%",
                        "width": f"{width:.2f}%",
                        "y": y(upper),
                        "height": round(y(upper - abs(value)) - y(upper), 1),
                        "colour": number % COLOURS,
                        "text": f"{label}, {name}: {self.format(value)}",
                    }
                )
        values = range(bottom, top + 1, step)
        ticks = [{"y": y(v), "text": self.format(v).removesuffix(".00")} for v in values]
        legend = [(name, number % COLOURS) for number, name in enumerate(self.series)]
        return {"bars": bars, "labels": labels, "ticks": ticks, "legend": legend}


def bar_chart(
    title: str,
    points: Sequence[tuple[str, int]],
    *,
    name: str = "Amount",
    format: Callable[[int], str] = format_cents,
) -> Chart:
    """A chart of one series, from (label, value) pairs."""
    return Chart(title, [label for label, _ in points], {name: [v for _, v in points]}, format)


def _round_step(span: int) -> int:
    """The least of 1, 2, 5, 10, 20... that covers `span` in five steps."""
    power = 1
    while True:
        for step in (power, 2 * power, 5 * power):
            if step * 5 >= span:
                return step
        power *= 10
