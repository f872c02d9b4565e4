"""One drill's database, workers and mail server, and the points at which it can stop the work."""

import shutil
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import psycopg
import redis
from django.conf import settings
from django.core.management import call_command
from django.db import connection

from billing.documents.models import Document
from billing.invoices.models import Invoice, InvoiceLine
from billing.ledger.models import Entry
from billing.runs.models import BillRun
from billing.runs.running import start_run
from billing.usage.models import Batch, Call
from common.jobs import UNFINISHED
from common.models import Job, Mail
from drills import company
from drills.gates import Gate
from orders.customers.models import Account
from scripts.servers import Worker
from tests.builders import ACTOR

PATIENCE = 180  # Seconds. Only a drill that fails, or a very busy machine, comes near it.


def _administer(servers, *statements):
    connection.close()
    with psycopg.connect(servers.postgres.url, autocommit=True) as session:
        for statement in statements:
            session.execute(statement)


def build_templates(servers):
    call_command("init", verbosity=0)
    company.open_accounts()
    Mail.objects.all().delete()  # The drills count only the mail that they cause.
    _administer(servers, "CREATE DATABASE without_calls TEMPLATE dialtone")
    assert company.import_calls().rows == Call.objects.count() == company.CALLS
    _administer(servers, "CREATE DATABASE with_calls TEMPLATE dialtone")


class Stage(ExitStack):
    def __init__(self, servers, smtp, *, with_calls=True):
        super().__init__()
        self.servers, self.smtp, self.workers = servers, smtp, []
        self.postgres, self.redis = servers.postgres, servers.redis
        for server in (self.postgres, self.redis):
            if not server.process:  # The last drill failed while it was down.
                server.start()
        _administer(
            servers,
            "DROP DATABASE dialtone WITH (FORCE)",
            f"CREATE DATABASE dialtone TEMPLATE {'with_calls' if with_calls else 'without_calls'}",
            "CHECKPOINT",  # Or a crash takes the copy's sequences back to the template's.
        )
        self.broker = self.enter_context(redis.Redis.from_url(self.redis.url))
        self.broker.flushdb()
        shutil.rmtree(settings.DATA_DIR)
        settings.MEDIA_ROOT.mkdir(parents=True)
        smtp.stop()
        smtp.messages.clear()
        smtp.on_message = None
        smtp.start()
        self.accounts = list(Account.objects.order_by("pk"))
        self._threads = self.enter_context(ThreadPoolExecutor(len(self.accounts)))

    def start_worker(self, *, beat=True):
        log = settings.DATA_DIR / f"worker-{len(self.workers)}.log"
        worker = Worker(self.servers.env, log, ["--concurrency=2", *["--beat"] * beat])
        self.workers.append(worker)
        worker.start()
        self.callback(lambda: print(worker.output()[-6000:]))  # Shown if the drill fails.
        self.callback(worker.kill)
        return worker

    def start_run(self):
        return start_run(actor=ACTOR, bill_date=company.BILL_DATE, release_when_done=True)

    def meanwhile(self, function, *arguments):
        """Call it as another user would: in a thread, with its own database session."""

        def call():
            try:
                return function(*arguments)
            finally:
                connection.close()

        return self._threads.submit(call)

    def restart_postgres(self):
        """With no checkpoint, so that it comes back through crash recovery."""
        self.postgres.kill()
        connection.close()
        self.postgres.start()

    def queued(self):
        keys = (f"{settings.REDIS_PREFIX}:{queue}" for queue in settings.CELERY_TASK_QUEUES)
        return [message for key in keys for message in self.broker.lrange(key, 0, -1)]

    def unacknowledged(self):
        return self.broker.hvals(f"{settings.REDIS_PREFIX}:unacked")

    def gate(self, model, when, event="INSERT"):
        gate = Gate(self.servers.env["DATABASE_URL"], model, when, event)
        self.callback(gate.open)
        return gate

    def gate_mid_batch(self):
        """For the batch that numbers the seventh invoice, just before its ledger entries."""
        return self.gate(Entry, "NEW.kind = 'invoice' AND NEW.memo LIKE '%-0000007'")

    def stop_mid_batch(self):
        """Start the run, and hold a batch half written."""
        gate = self.gate_mid_batch()
        self.start_run()
        self.wait_for(gate.waiting)
        assert gate.holds_uncommitted(Invoice)
        assert gate.holds_uncommitted(InvoiceLine)
        assert Invoice.objects.count() == 6
        return gate

    def stop_mid_pdfs(self):
        """Start the run, and hold both processes, each with a PDF stored but not yet recorded."""
        gate = self.gate(Document, "NEW.invoice_id >= 5")
        self.start_run()
        self.wait_for(lambda: len(gate.waiting()) == 2)
        assert len(list(settings.MEDIA_ROOT.glob("bills/*/*.pdf"))) >= Document.objects.count() + 2
        assert 0 < Document.objects.count() < len(self.accounts)
        return gate

    def stop_mid_import(self, begin):
        """Call `begin`, and hold the import as it counts its third chunk, which it has stored."""
        gate = self.gate(Batch, "NEW.rows = 300 AND OLD.rows = 200", "UPDATE")
        begin()
        self.wait_for(gate.waiting)
        assert gate.holds_uncommitted(Call)
        assert Call.objects.count() == 200
        return gate

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (result := condition()):
            assert time.monotonic() < deadline, f"Gave up waiting. Unfinished: {unfinished()}"
            time.sleep(0.1)
        return result

    def wait_until_settled(self):
        # Twice, since work can pass from one table to another between the queries.
        self.wait_for(lambda: not unfinished() and not unfinished())


def unfinished():
    owed = {
        "imports": Batch.objects.filter(state=Batch.State.IMPORTING),
        "jobs": Job.objects.filter(state__in=UNFINISHED),
        "runs": BillRun.objects.filter(finished_at=None),
        "PDFs": BillRun.objects.exclude(publishing_at=None),
        "mail": Mail.objects.filter(state=Mail.State.WAITING),
    }
    return [name for name, rows in owed.items() if rows.exists()]
