"""Running, reviewing and releasing a day's bills."""

from billing.runs import reviewing
from billing.runs.models import BillRun, RunAccount
from billing.runs.readiness import Caution, cautions
from billing.runs.releasing import release_run
from billing.runs.running import start_run
from common.actors import Actor, Permission
from portal.api.kit.fields import Choice, Day, Flag
from portal.api.kit.routes import Routes
from portal.api.kit.shapes import computed, optional, shows, takes
from portal.api.resources import things
from portal.pages.access import staff

RUN_BILLS = staff(Permission.RUN_BILLS)
_RUN = "id bill_date is_preview release_when_done started_by started_at finished_at"
PROGRESS = shows("RunProgress", reviewing.Progress, "waiting billed nothing_due held total percent")
RUN = shows("BillRun", BillRun, _RUN, progress=computed(PROGRESS(), reviewing.progress_of))
OUTCOME = shows(
    "RunAccount", RunAccount, "account_id state reason invoice_id $new_charges $last_new_charges"
)
TOTAL = shows("RunTotal", reviewing.Comparison, "label $now $before $change")
NEW_RUN = takes(
    "NewBillRun",
    bill_date=Day(),
    preview=optional(Flag(help_text="Work the bills out, and issue none.")),
    release_when_done=optional(Flag()),
)


def release(actor: Actor, run: BillRun) -> None:
    release_run(actor=actor, run=run)


routes = Routes("Bill runs")
run = routes.records(
    "bill-runs",
    things.RUN,
    shows("BillRunSummary", BillRun, _RUN),
    rule=RUN_BILLS,
    detail=RUN,
    bill_date=Day(),
    is_preview=Flag(),
)
routes.create(
    "bill-runs/",
    "start_bill_run",
    RUN_BILLS,
    start_run,
    NEW_RUN,
    RUN,
    needs_key=True,
    about="Starting a day's run again resumes it. Get the run until it has `finished_at`.",
)
routes.page(
    "bill-runs/cautions/",
    "list_cautions",
    RUN_BILLS,
    cautions,
    shows("Caution", Caution, "topic text"),
    asks={"bill_date": Day()},
    about="What to look at before a run, such as held calls and surcharges without a rate.",
)
run.page(
    "accounts/",
    "list_run_accounts",
    RUN_BILLS,
    lambda run: run.accounts.order_by("account_id"),
    OUTCOME,
    filters={"state": Choice(RunAccount.State.values)},
)
run.page("totals/", "list_run_totals", RUN_BILLS, reviewing.totals_against_last_month, TOTAL)
run.page("swings/", "list_run_swings", RUN_BILLS, reviewing.swings, OUTCOME)
run.post("release/", "release_bill_run", RUN_BILLS, release, None, RUN, about="Sends its bills.")
