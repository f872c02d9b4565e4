"""Moving in from another system: the dry run and the import."""

from collections import Counter as Tally
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import IO, Any

from django.db import transaction

from billing.movein.models import MoveIn, RowOutcome
from billing.movein.planning import CHUNK, Planner, Progress
from billing.movein.plans import AccountPlan
from billing.movein.reading import FileRow, read_rows
from billing.movein.storing import share_customers, store
from common import audit
from common.actors import Actor, Permission
from common.database import insert_rows
from common.models import Counter
from tariffs.models import Tariff


@dataclass
class Findings:
    rows: Sequence[FileRow]
    plans: Sequence[AccountPlan]
    ignored_columns: Sequence[str]

    @property
    def is_sound(self) -> bool:
        return not any(row.is_rejected for row in self.rows)

    @property
    def totals(self) -> dict[str, Any]:
        """Figures to set against the old system's own. They count only the new accounts."""
        outcomes = Tally(str(row.outcome) for row in self.rows)
        return {
            "rows": len(self.rows),
            **{outcome: outcomes[outcome] for outcome in RowOutcome.Outcome.values},
            "accounts": len(self.plans),
            "services": sum(each.is_ordered for plan in self.plans for each in plan.services),
            "balance_cents": sum(plan.balance for plan in self.plans),
            "deposit_cents": sum(plan.deposit.cents for plan in self.plans if plan.deposit),
            "ignored_columns": list(self.ignored_columns),
        }


def _unwatched(done: int, total: int) -> None:
    pass


def check_file(
    *,
    stream: IO[bytes],
    name: str,
    tariff: Tariff | None = None,
    last_bill_on: date | None = None,
    progress: Progress = _unwatched,
) -> Findings:
    """The dry run: each row's outcome, with nothing stored."""
    rows, ignored = read_rows(stream, name)
    return Findings(rows, Planner(tariff, last_bill_on).plan(rows, progress), ignored)


@transaction.atomic
def import_file(
    *, actor: Actor, move_in: MoveIn, stream: IO[bytes], progress: Progress = _unwatched
) -> Findings:
    """Check the file afresh, and store all of it, or none if any row is rejected."""
    actor.require(Permission.KEEP_BOOKS)
    # The counter's lock puts imports in single file, so a second sees the first one's accounts.
    Counter.take("move-in")
    findings = check_file(
        stream=stream,
        name=move_in.name,
        tariff=move_in.tariff,
        last_bill_on=move_in.last_bill_on,
        progress=lambda done, total: progress(done // 3, total),
    )
    record_findings(move_in, findings, MoveIn.State.IMPORTED)
    if findings.is_sound:
        plans = findings.plans
        share_customers(plans)
        for start in range(0, len(plans), CHUNK):
            store(plans[start : start + CHUNK], move_in, actor)
            progress(min(len(plans), (len(plans) + 2 * (start + CHUNK)) // 3), len(plans))
        summary = f"Moved in {len(plans):,} accounts from {move_in}"
        audit.record(actor, "movein.imported", summary, subject=move_in)
    return findings


@transaction.atomic
def record_findings(move_in: MoveIn, findings: Findings, state_if_sound: str) -> None:
    move_in.state = state_if_sound if findings.is_sound else MoveIn.State.REFUSED
    move_in.totals = findings.totals
    move_in.save(update_fields=["state", "totals"] if move_in.pk else None)
    move_in.rows.all().delete()
    insert_rows(
        RowOutcome,
        ("move_in_id", "line", "account_number", "outcome", "detail"),
        (
            (move_in.pk, r.line, r.values.get("account", ""), str(r.outcome), " ".join(r.notes))
            for r in findings.rows
        ),
    )
