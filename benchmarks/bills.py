"""A bill run, against storing the invoices, lines and ledger entries that it made by COPY."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import floor
from pathlib import Path

from django.db import connection, transaction
from django.db.models import Max, Model

from benchmarks.carrier import ACTOR, MODELS, PER_LINE, PERCENT
from benchmarks.sql import execute, tidy, unguarded
from benchmarks.timing import check, time_here, time_on_workers
from benchmarks.traffic import Traffic
from billing.documents.models import Document
from billing.invoices.models import Invoice, InvoiceLine
from billing.ledger.balances import balances
from billing.ledger.models import Entry
from billing.runs.models import BillRun
from billing.runs.running import start_run
from billing.usage.models import Statement
from common.models import AuditEvent, Mail
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account
from orders.inventory.models import Service
from scripts.servers import Servers

TABLES = (Invoice, InvoiceLine, Entry)
WRITTEN = (*TABLES, OneTimeCharge, Mail, AuditEvent)
# From the tariff, in cents: sections 5.2.1, 9.2.1, 10.4 and 5.2.10.
MONTHLY = {"line-flat": 3225, "line-message": 2025, "call-waiting": 500, "listing-primary": 0}
A_MINUTE = {"intralata": Fraction("8.5"), "intrastate": Fraction(8), "interstate": Fraction("4.9")}
MESSAGES_INCLUDED, A_MESSAGE = 73, 6


class BillsCase:
    def __init__(self, servers: Servers, traffic: Traffic, accounts: int) -> None:
        self.servers, self.traffic, self.accounts = servers, traffic, accounts
        self.last_ids = {
            each: each.objects.aggregate(last=Max("pk", default=0))["last"] for each in WRITTEN
        }
        self.runs = BillRun.objects.filter(bill_date=traffic.month.end)

    def round(self, workers: Sequence[int]) -> list[float]:
        """The baseline's time and then each count's. The baseline needs a run's rows to copy."""
        times = list(map(self.measure, workers))
        return [self.floor(), *times]

    def measure(self, workers: int) -> float:
        """The time until the run is finished, which is when the making of PDFs begins."""
        self._take_back()
        seconds = time_on_workers(
            f"{self.accounts:,} accounts billed",
            self.servers,
            workers,
            lambda: start_run(actor=ACTOR, bill_date=self.traffic.month.end),
            self.runs.exclude(finished_at=None).exists,
        )
        self._check_totals()
        return seconds

    def floor(self) -> float:
        """The rows are ready in COPY's own format, so this is the database's time alone."""
        counts = ", ".join(
            f"{self._save(model):,} {model._meta.verbose_name_plural}" for model in TABLES
        )
        self._take_back()
        seconds = time_here(f"COPY of {counts}", self._load)
        tidy()
        return seconds

    def _file(self, model: type[Model]) -> Path:
        return self.servers.folder / f"{model._meta.db_table}.copy"

    def _new_rows(self, model: type[Model]) -> str:
        return f"FROM {model._meta.db_table} WHERE id > {self.last_ids[model]}"

    def _save(self, model: type[Model]) -> int:
        command = f"COPY (SELECT * {self._new_rows(model)} ORDER BY id) TO STDOUT"
        with connection.cursor() as cursor, self._file(model).open("wb") as file:
            with cursor.copy(command) as copy:
                file.writelines(copy)
            return cursor.rowcount

    @transaction.atomic
    def _load(self) -> None:
        for model in TABLES:
            command = f"COPY {model._meta.db_table} FROM STDIN"
            with (
                self._file(model).open("rb") as file,
                connection.cursor() as cursor,
                cursor.copy(command) as copy,
            ):
                while block := file.read(1 << 17):
                    copy.write(block)

    def _take_back(self) -> None:
        """Undo an earlier run."""
        with unguarded():
            self.runs.delete()
            Document.objects.filter(invoice__gt=self.last_ids[Invoice]).delete()
            Statement.objects.filter(invoice__gt=self.last_ids[Invoice]).delete()
            for model in WRITTEN:
                execute(f"DELETE {self._new_rows(model)}")
            Account.objects.filter(recheck_from=None).update(recheck_from=self.traffic.month.start)
        tidy()

    def _check_totals(self) -> None:
        """Every bill against plain arithmetic on the services and on the calls that were made."""
        monthly, usage = Counter[int](), defaultdict[int, Counter[str]](Counter)
        for pk, code in Service.objects.values_list("account", "item_code").iterator():
            monthly[pk] += MONTHLY[code]
        for (pk, kind), seconds in self.traffic.toll_seconds.items():
            usage[pk][kind] += A_MINUTE[kind] * seconds / 60
        for line, calls in self.traffic.messages.items():
            usage[line.account_id]["local"] += max(calls - MESSAGES_INCLUDED, 0) * A_MESSAGE
        lines = Counter(line.account_id for line in self.traffic.lines)
        invoices = Invoice.objects.filter(bill_date=self.traffic.month.end).defer("copy")
        check("Bills issued", invoices.count(), self.accounts)
        owed = balances(range(1, self.accounts + 1))
        for invoice in invoices.iterator():
            pk = invoice.account_id
            expected = _surcharges(lines[pk], monthly[pk], usage[pk])
            # Three percentages are rounded apart, on amounts that were themselves rounded.
            surcharges = invoice.surcharges if abs(invoice.surcharges - expected) <= 3 else expected
            calls = floor(usage[pk].total() + Fraction(1, 2))
            found = (invoice.recurring, invoice.usage, invoice.surcharges, invoice.amount_due)
            check(invoice.number, found, (monthly[pk], calls, surcharges, owed[pk]))
            check(f"{invoice.number} is late", invoice.late_charges > 0, pk % MODELS == 0)


def _surcharges(lines: int, monthly: int, usage: Counter[str]) -> Fraction:
    counted = {code: lines * Fraction(dollars) * 100 for code, dollars in PER_LINE.items()}
    federal = counted["eucl"] + counted["lnp"] + counted["picc"]
    bases = {
        "usf": federal + usage["interstate"],
        "federal-excise": monthly + usage["local"],
        "sales-tax": monthly + usage.total() + federal + counted["relay"],
    }
    percentages = (base * Fraction(PERCENT[code]) / 100 for code, base in bases.items())
    return sum(counted.values()) + sum(percentages)
