"""Call files for tests, imported through the real function."""

import io
from datetime import datetime, timedelta

from billing.usage.importing import import_file
from billing.usage.sources import default_source
from tariffs.models import Exchange
from tests.builders import ACTOR

LINE, NEW_YORK = "3045550101", "2125550100"
COLUMNS = (
    "from",
    "to",
    "start",
    "seconds",
    "item",
    "quantity",
    "payphone",
    "billed_number",
    "account_code",
)
EXCHANGES = {
    "Bridgeport": (256, "304555010"),
    "Clarksburg": (256, "304555011"),
    "Morgantown": (256, "304555012"),
    "Charleston": (254, "304555013"),
    "Moorefield": (256, "304555014"),
    "Romney": (256, "304555016"),
}


def draw_exchanges():
    made = {}
    for name, (lata, digits) in EXCHANGES.items():
        made[name], _ = Exchange.objects.update_or_create(
            name=name, state="WV", defaults={"lata": lata}
        )
        made[name].prefixes.get_or_create(digits=digits)
    made["Bridgeport"].local_to.add(made["Clarksburg"])


def calls(to=NEW_YORK, seconds=60, at="2026-01-06 10:00:00", caller=LINE, count=1, **columns):
    """Rows for `load`, each a second after the last."""
    start = datetime.fromisoformat(at)
    return [
        {
            "from": caller,
            "to": to,
            "start": start + timedelta(seconds=n),
            "seconds": seconds,
            **columns,
        }
        for n in range(count)
    ]


def call_file(*groups):
    rows = [
        ",".join(str(row.get(name, "")) for name in COLUMNS) for group in groups for row in group
    ]
    return io.BytesIO("\n".join([",".join(COLUMNS), *rows, ""]).encode())


def load(*groups):
    return import_file(
        actor=ACTOR, stream=call_file(*groups), name="calls.csv", source=default_source("csv")
    )


def usage_lines(invoice):
    """Cents by item, or by item and jurisdiction where that is not intrastate."""
    totals = {}
    for line in invoice.lines.filter(total="usage"):
        suffix = "" if line.jurisdiction == "intrastate" else f" {line.jurisdiction}"
        totals[line.item_code + suffix] = totals.get(line.item_code + suffix, 0) + line.cents
    return totals
