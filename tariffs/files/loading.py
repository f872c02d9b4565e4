"""Loading a tariff file into the database. A load adds filings and never changes one."""

from collections.abc import Iterator
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from django.db import transaction

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from tariffs.files.exporting import HEADER, matches
from tariffs.files.reading import LARGEST_FILE, Place, Source, read_tariff_file
from tariffs.filings import rows
from tariffs.filings.checks import Problem, UnfitFiling, find_problems
from tariffs.filings.publishing import publish_filing
from tariffs.models import Company, Filing, Item, Rate, Rule, Surcharge, Tariff
from tariffs.schema.files import FilingEntry, TariffFile

SHIPPED = Path(__file__).parent.parent / "data"


class Outcome(StrEnum):
    PUBLISHED = "published"
    DRAFTED = "loaded as a draft"
    HELD = "loaded as a draft, so that it undoes none of your own filings. Review and publish it"
    KNOWN = "already loaded"
    DIFFERS = "already loaded, and left as it is: the file's copy differs"


class Loaded(NamedTuple):
    tariff: Tariff
    outcomes: dict[str, Outcome]
    """By filing key."""


def shipped_files() -> list[Path]:
    return sorted(SHIPPED.glob("*.yaml"))


def load_shipped_tariffs(*, actor: Actor) -> list[Tariff]:
    return [load_tariff(path=path, actor=actor) for path in shipped_files()]


def load_tariff(*, path: Path, actor: Actor) -> Tariff:
    return load_content(content=read_bytes(path), name=path.name, actor=actor).tariff


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise Refusal(f"{path} could not be read: {error.strerror}.") from None


@transaction.atomic
def load_content(*, content: bytes, name: str, actor: Actor, as_drafts: bool = False) -> Loaded:
    """Add the file's filings that the database does not have yet, or refuse the file whole."""
    actor.require(Permission.EDIT_TARIFFS)
    file, source = read_tariff_file(content, name)
    tariff = _find_or_create_tariff(file, source, actor)
    stored = {filing.key: filing for filing in tariff.filings.all()}
    same = {e.key for e in file.filings if e.key in stored and matches(stored[e.key], e)}
    # A published filing that the file does not hold, word for word, is the operator's own.
    held = any(filing.is_published and key not in same for key, filing in stored.items())
    # A filing may build on an earlier one, so nothing is published past a draft.
    waiting = False
    outcomes = {}
    for number, entry in enumerate(file.filings):
        if entry.key in stored:
            outcomes[entry.key] = Outcome.KNOWN if entry.key in same else Outcome.DIFFERS
            waiting = waiting or not stored[entry.key].is_published
            continue
        filing = store_draft(tariff, entry)
        audit.record(actor, "filing.loaded", f"Loaded {filing} from {name}", subject=filing)
        if as_drafts or held or waiting:
            problems = [] if held or waiting else find_problems(filing)
            outcomes[entry.key] = Outcome.HELD if held and not as_drafts else Outcome.DRAFTED
            waiting = True
        else:
            problems = _publish(filing, actor)
            outcomes[entry.key] = Outcome.PUBLISHED
        if problems:
            raise source.refusal(
                (("filings", number, *_place(problem, entry)), problem.message)
                for problem in problems
            )
    tariff.refresh_from_db()
    return Loaded(tariff, outcomes)


def store_draft(tariff: Tariff, entry: FilingEntry) -> Filing:
    filing = tariff.filings.create(**{name: getattr(entry, name) for name in HEADER})
    Rule.objects.bulk_create(rows.rule_row(filing, name, r) for name, r in entry.rules if r)
    Item.objects.bulk_create(rows.item_row(filing, item) for item in entry.items)
    Surcharge.objects.bulk_create(rows.surcharge_row(filing, spec) for spec in entry.surcharges)
    Rate.objects.bulk_create(
        [rows.rate_row(filing, item.code, rate) for item in entry.items for rate in item.rates]
        + [rows.rate_row(filing, rate.item, rate) for rate in entry.rates]
    )
    return filing


def _publish(filing: Filing, actor: Actor) -> list[Problem]:
    try:
        publish_filing(filing=filing, actor=actor)
    except UnfitFiling as unfit:
        return unfit.problems
    return []


def _find_or_create_tariff(file: TariffFile, source: Source, actor: Actor) -> Tariff:
    tariff = Tariff.objects.select_for_update(no_key=True).filter(code=file.code).first()
    if tariff:
        if tariff.state != file.state:
            raise source.refusal([(("state",), f"the tariff with this code is in {tariff.state}")])
        return tariff
    company = Company.objects.filter(code=file.company.code).first()
    if company is None:
        if other := Company.objects.filter(invoice_prefix=file.company.invoice_prefix).first():
            raise source.refusal([(("company", "invoice_prefix"), f"{other} has this prefix")])
        company = Company.objects.create(**file.company.model_dump())
    tariff = company.tariffs.create(
        **file.model_dump(include={"code", "name", "state", "commission"})
    )
    audit.record(actor, "tariff.created", f"Added the tariff {tariff}", subject=tariff)
    return tariff


def _place(problem: Problem, entry: FilingEntry) -> Place:
    """Where in the filing a problem lies, as nearly as the file shows it."""

    def candidates() -> Iterator[Place]:
        if problem.part == "rates":
            yield from (("rates", n) for n, r in enumerate(entry.rates) if r.item == problem.code)
            for n, item in enumerate(entry.items):
                if item.code == problem.code:
                    yield "items", n, "rates"
        elif problem.part in ("items", "surcharges"):
            specs = enumerate(getattr(entry, problem.part))
            yield from ((problem.part, n) for n, spec in specs if spec.code == problem.code)

    place = next(candidates(), (problem.part, problem.code))
    return tuple(step for step in (*place, problem.field) if step != "")
