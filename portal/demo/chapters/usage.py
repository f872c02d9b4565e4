"""Call files twice a month, international rates, a night of toll fraud and some held calls."""

import io
from datetime import date, datetime, time, timedelta
from functools import partial
from itertools import pairwise

from django.conf import settings

from billing.usage.alerts import check_new_batches, set_toll_limit
from billing.usage.correcting import record_use
from billing.usage.importing import import_file
from billing.usage.international import import_international_rates
from billing.usage.models import Source
from billing.usage.sources import save_source
from common import clock
from common.periods import DAY
from portal.demo.switch import asterisk_row, master_csv
from portal.demo.timeline import MONTHS, Story

RATES = b"""prefix,destination,per minute
1,Canada and the Caribbean (illustrative),0.09
1876,Jamaica (illustrative),0.45
44,United Kingdom (illustrative),0.12
447,United Kingdom mobile (illustrative),0.38
52,Mexico (illustrative),0.16
"""
LONDON, BRITISH_MOBILE = "011442079460123", "011447700900123"


def plan(story: Story) -> None:
    story.on(story.start, partial(_set_up, story))
    halves = [story.month(month, day) for month in range(MONTHS + 1) for day in (1, 15)]
    days = [*(day for day in halves if day < story.today), story.today]
    for since, day in pairwise(days):
        story.on(day, partial(_import_log, story, since))
    story.on(story.month(MONTHS - 1, 9), partial(_hold_conference, story))
    story.on(story.today, partial(_import_odd_night, story))


def _set_up(story: Story) -> None:
    save_source(
        actor=story.actor,
        name="Main switch",
        format="asterisk",
        time_zone=settings.TIME_ZONE,
        folder="main-switch",
    )
    set_toll_limit(actor=story.actor, cents=5000, notify="fraud-desk@example.com")
    import_international_rates(
        actor=story.actor,
        tariff=story.accounts["bakery"].tariff,
        stream=io.BytesIO(RATES),
        name="illustrative-rates.csv",
        effective_on=story.start,
    )


def _import(story: Story, name: str, text: str) -> None:
    source = Source.objects.get(name="Main switch")
    import_file(actor=story.actor, stream=io.BytesIO(text.encode()), name=name, source=source)


def _import_log(story: Story, since: date) -> None:
    last_day = clock.today() - DAY
    call = asterisk_row("3045550101", LONDON, datetime.combine(since, time(8, 5)), 412)
    _import(story, f"Master-{last_day}.csv", master_csv(since, last_day, seed="history") + call)


def _hold_conference(story: Story) -> None:
    record_use(
        actor=story.actor,
        account=story.accounts["lawyers"],
        number=story.line("lawyers").number,
        item_code="conference",
        at=clock.now(),
        quantity=5,
        seconds=2700,
    )


def _import_odd_night(story: Story) -> None:
    night, number = datetime.combine(story.days_ago(1), time(3)), story.line("lawyers").number
    rows = [
        asterisk_row(number, BRITISH_MOBILE, night + timedelta(minutes=9 * at), 1500 + at)
        for at in range(8)
    ]
    rows += [
        asterisk_row("3045550199", "2125550123", night, 95),
        asterisk_row(number, "3045550195", night, 240),
        asterisk_row(number, "01161255500123", night, 310),
        rows[0],
        rows[1][:150],
    ]
    _import(story, "Master-overnight.csv", "".join(rows))
    check_new_batches()
