"""Jobs for testing the job machinery."""

import time
from pathlib import Path

from django.db import transaction

from common.errors import Refusal
from common.jobs import job_task
from common.models import Counter


@job_task
def count(job, *, to):
    for step in range(1, to + 1):
        job.report(step, to)
    return {"runs": Counter.take("runs")[0], "by": job.actor.name}


@job_task
def fail(job, *, kind):
    raise {"refusal": Refusal, "bug": KeyError, "storage": OSError}[kind]("The file is empty.")


@job_task
def hold(job, *, folder):
    """Stays inside a transaction until the test makes the file `go`."""
    with transaction.atomic():
        Counter.take("runs")
        job.report(1, 2)
        (Path(folder) / "started").touch()
        for _ in range(1200):
            if (Path(folder) / "go").exists():
                return
            time.sleep(0.05)
