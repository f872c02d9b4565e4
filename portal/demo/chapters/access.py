"""A month of the carrier's traffic at a time, as its switch would report it."""

import io
from datetime import date, datetime, time, timedelta
from functools import partial
from random import Random

from billing.usage.importing import import_file
from billing.usage.sources import default_source
from common.periods import DAY
from orders.carriers.piu import report_piu
from portal.demo.timeline import MONTHS, Story

FAR_ENDS = ("3045550139", "3045550129", "2125550142", "4125550177", "", "8005550199")


def plan(story: Story) -> None:
    story.on(story.start, partial(_report_piu, story), last=True)
    for month in range(1, MONTHS + 1):
        story.on(story.month(month), partial(_import, story, story.month(month - 1)))


def _report_piu(story: Story) -> None:
    if not story.accounts["carrier"].piu_reports.exists():
        report_piu(actor=story.actor, account=story.accounts["carrier"], percent=40)


def _import(story: Story, first_day: date) -> None:
    chance, code = Random(first_day.toordinal()), story.accounts["carrier"].carrier_code
    rows = ["carrier code,direction,from,to,start,seconds,toll free query"]
    for _ in range(400):
        day = first_day + chance.randrange(28) * DAY
        start = datetime.combine(day, time(8)) + timedelta(seconds=chance.randrange(36_000))
        far_end, seconds = chance.choice(FAR_ENDS), chance.randrange(30, 1800)
        is_query = far_end.startswith("800")
        if is_query or (far_end and chance.random() < 0.5):
            ends = f"originating,3045550101,{far_end}"
        else:
            ends = f"terminating,{far_end},3045550101"
        rows.append(f"{code},{ends},{start},{seconds},{'yes' if is_query else 'no'}")
    import_file(
        actor=story.actor,
        stream=io.BytesIO("\n".join(rows).encode()),
        name=f"access-{first_day:%Y-%m}.csv",
        source=default_source("csv"),
    )
