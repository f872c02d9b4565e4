"""Importing a month's calls, against parsing the file with `csv` and storing its rows by COPY."""

import csv
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from itertools import islice
from pathlib import Path
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import connection, transaction

from benchmarks.carrier import ACTOR
from benchmarks.sql import execute, tidy
from benchmarks.timing import check, time_here, time_on_workers
from benchmarks.traffic import Traffic
from billing.usage.importing import start_import
from billing.usage.models import Batch, Call, RatingBasis
from billing.usage.rating.rows import COLUMNS
from billing.usage.sources import default_source
from orders.customers.models import Account
from scripts.servers import Servers

REPEATED_ONE_IN = 200


class CallsCase:
    def __init__(self, servers: Servers, traffic: Traffic, calls: int) -> None:
        """The file ends with some of its calls again, as when a log is fetched twice."""
        self.servers, self.traffic, self.calls = servers, traffic, calls
        self.path = servers.folder / "Master.csv"
        with self.path.open("w") as file:
            file.writelines(traffic.rows(calls))
        with self.path.open() as file:
            answered = (row for row in file if '"ANSWERED"' in row)
            repeats = list(islice(answered, calls // REPEATED_ONE_IN))
        with self.path.open("a") as file:
            file.writelines(repeats)
        self.expected = traffic.counts + Counter(duplicate=len(repeats))

    def round(self, workers: Sequence[int]) -> list[float]:
        """The baseline's time and then each count's. Rated calls are left for the bills."""
        return [self.floor(), *map(self.measure, workers)]

    def floor(self) -> float:
        self._reset()
        seconds = time_here(f"{self.calls:,} calls by csv and COPY", self._parse_and_copy)
        check("Calls stored by the baseline", Call.objects.count(), self.calls)
        return seconds

    def measure(self, workers: int) -> float:
        """A file is one task, so each worker gets a share of the rows in a file of its own."""
        self._reset()
        paths, source = self._split(workers), default_source("asterisk")
        batches = Batch.objects.filter(pk__gt=Batch.objects.latest("pk").pk)

        def start() -> None:
            for path in paths:
                with path.open("rb") as stream:
                    start_import(actor=ACTOR, stream=stream, name=path.name, source=source)

        seconds = time_on_workers(
            f"{self.calls:,} calls imported",
            self.servers,
            workers,
            start,
            lambda: not batches.filter(state=Batch.State.IMPORTING).exists(),
        )
        counts = sum((Counter(batch.counts) for batch in batches), Counter())
        check("Outcomes", counts, self.expected + Counter(rows=self.expected.total()))
        check("Calls stored", Call.objects.count(), self.calls)
        return seconds

    def _reset(self) -> None:
        execute(f"TRUNCATE {Call._meta.db_table}")
        RatingBasis.objects.filter(period=self.traffic.month.start).delete()
        Account.objects.exclude(recheck_from=None).update(recheck_from=None)
        tidy()

    def _split(self, parts: int) -> list[Path]:
        if parts == 1:
            return [self.path]
        paths = [self.path.with_stem(f"Master-{part}") for part in range(parts)]
        with self.path.open() as whole:
            for path in paths:
                with path.open("w") as file:
                    file.writelines(islice(whole, self.expected.total() // parts + 1))
        return paths

    @transaction.atomic
    def _parse_and_copy(self) -> None:
        """It is told each number's owner and where the repeats begin, and rates nothing."""
        owners = {line.number: (line.account_id, line.service_id) for line in self.traffic.lines}
        zone, period = ZoneInfo(settings.TIME_ZONE), self.traffic.month.start
        command = f"COPY {Call._meta.db_table} ({', '.join(COLUMNS)}) FROM STDIN"
        with self.path.open(newline="") as file, connection.cursor() as cursor:
            answered = (row for row in csv.reader(file) if row[14] == "ANSWERED")
            with cursor.copy(command) as copy:
                for row in islice(answered, self.calls):
                    code, caller, called, start, seconds = *row[:3], row[9], row[13]
                    started = int(datetime.fromisoformat(start).replace(tzinfo=zone).timestamp())
                    said = (1, started, caller, called, seconds, 6, 1, code, "")
                    rated = (start[:10], period, 1, "rated", seconds, 0)
                    copy.write_row((*said, caller, *owners[caller], *rated))
