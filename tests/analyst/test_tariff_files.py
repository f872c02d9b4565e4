from datetime import date
from decimal import Decimal
from io import StringIO
from pathlib import Path

import pytest
from django.core.management import CommandError, call_command

from common.errors import Refusal
from tariffs.files.exporting import export_tariff, matches
from tariffs.files.loading import Outcome, load_content, shipped_files
from tariffs.files.reading import read_tariff_file
from tariffs.filings.publishing import publish_filing
from tariffs.models import Company, Filing, Tariff
from tests.analyst.steps import edition, monthly, reprice
from tests.builders import ACTOR

FILE = """\
format: 1
code: made-up
name: Made-up Telephone
state: VA
company: {code: made-up, name: Made-up Telephone, invoice_prefix: MUT}
filings:
  - key: original
    issued_on: 2025-01-01
    effective_on: 2025-02-01
    rules:
      service: {section: 2.10, classes: [business], minimum_months: 1}
      billing: {section: 2.6, bill_day: 1, due_days: 30}
      calendar: {section: 1, opens: 09:00, closes: 17:30}
    items:
      - code: line-flat
        name: No
        section: 9.10
        kind: line
        rates:
          - {element: monthly, amount: 32.25}
      - code: hold
        name: Hold
        section: 010
        kind: feature
        fits: [line-flat]
        rates: [{element: monthly, amount: 0.0000001}]
"""
UPGRADE = f"""{FILE}\
  - key: second
    issued_on: 2026-01-01
    effective_on: 2026-04-01
    rates: [{{item: line-flat, element: monthly, amount: 33.00}}]
"""


def load(text, **options):
    content = text if isinstance(text, bytes) else text.encode()
    return load_content(content=content, name="made-up.yaml", actor=ACTOR, **options)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_unquoted_values_are_read_as_written(encoding):
    load(FILE.replace("\n", "\r\n").encode(encoding))
    loaded = edition("made-up")
    assert (loaded.item("line-flat").name, loaded.item("line-flat").section) == ("No", "9.10")
    assert (loaded.item("hold").section, loaded.service.section) == ("010", "2.10")
    assert f"{loaded.rules.calendar.closes:%H:%M}" == "17:30"
    assert monthly(code="made-up") == Decimal("32.25")
    assert monthly("hold", "made-up") == Decimal("0.0000001")


@pytest.mark.parametrize(
    ("good", "bad", "told"),
    [
        ("32.25", "lots", "Line 20, filings[original].items[line-flat].rates[1].amount: “lots”"),
        ("32.25", "32.123456789", "Line 20, filings[original].items[line-flat].rates[1].amount"),
        ("32.25", ".nan", "Line 20"),
        (
            "fits:",
            "fitz:",
            "Line 25, filings[original].items[hold].fitz: there is no such field; “fits”",
        ),
        (
            "[line-flat]",
            "[line-flot]",
            "Line 25, filings[original].items[hold].fits: there is no item",
        ),
        ("[line-flat]", "[hold]", "“hold” is a feature item, and this takes a line"),
        (
            "code: hold",
            "code: line-flat",
            "Line 21, filings[original].items[line-flat].code: this code",
        ),
        (
            "name: Hold",
            "name: Hold\n        name: Held",
            "Line 23, name: this field is given twice",
        ),
        (
            "32.25}",
            "32.25}\n          - {element: monthly}",
            "Line 21, filings[original].items[line-flat].rates[2]",
        ),
        (
            "        kind: feature\n",
            "",
            "Line 21, filings[original].items[hold].kind: this is required",
        ),
        (
            "      billing:",
            "      # billing:",
            "Line 10, filings[original].rules.billing: every tariff",
        ),
        ("2025-02-01", "2025-02-30", "Line 9, filings[original].effective_on"),
        ("name: Hold", "name: Hold: on", "Line 22: not valid YAML"),
        ("prefix: MUT", "prefix: CWV", "Line 5, company.invoice_prefix: Citynet"),
        ("format: 1", "format: 2", "Line 1, format"),
        (FILE, "", "It is empty"),
        (FILE, "just words", "Line 1, the file"),
        (FILE, "[" * 40 + "]" * 40, "nested too deeply"),
        (FILE, "a: &a [*a]", "aliases repeat"),
    ],
    ids=lambda value: value[:14],
)
def test_a_bad_file_is_refused_whole(good, bad, told):
    with pytest.raises(Refusal) as refusal:
        load(FILE.replace(good, bad))
    assert told in str(refusal.value)
    assert not Company.objects.filter(code="made-up").exists()


def test_a_fault_in_a_later_filing_keeps_the_earlier_one_out_too():
    with pytest.raises(Refusal, match=r"Line 30, filings\[second\].rates\[1\].item"):
        load(UPGRADE.replace("item: line-flat", "item: gone"))
    assert not Tariff.objects.filter(code="made-up").exists()


def test_anchors_and_merges():
    text = FILE.replace("- {element: monthly, amount: 32.25}", "- &r {element: monthly, amount: 9}")
    load(text.replace("{element: monthly, amount: 0.0000001}", "{<<: *r, amount: 2}"))
    assert (monthly(code="made-up"), monthly("hold", "made-up")) == (9, 2)


def test_loading_again_changes_nothing_and_says_when_the_copy_differs():
    load(FILE)
    assert load(FILE.replace("32.25", '"32.250"')).outcomes == {"original": Outcome.KNOWN}
    assert load(FILE.replace("32.25", "40")).outcomes == {"original": Outcome.DIFFERS}
    assert monthly(code="made-up") == Decimal("32.25")


def test_an_upgrade_publishes_its_new_filing():
    load(FILE)
    assert load(UPGRADE).outcomes["second"] == Outcome.PUBLISHED
    assert monthly(code="made-up") == 33


def test_an_upgrade_never_undoes_the_operators_own_filing(new_draft):
    load(FILE)
    own = new_draft("made-up")
    reprice(own, "36.00")
    publish_filing(filing=own, actor=ACTOR)
    assert load(UPGRADE).outcomes["second"] == Outcome.HELD
    assert load(UPGRADE).outcomes["second"] == Outcome.KNOWN
    assert not Filing.objects.get(key="second").is_published
    assert monthly(code="made-up") == 36


@pytest.mark.parametrize("path", shipped_files(), ids=lambda path: path.stem)
def test_shipped_tariffs_round_trip(path):
    shipped, _ = read_tariff_file(path.read_bytes(), path.name)
    exported = export_tariff(tariff=Tariff.objects.get(code=shipped.code))
    renamed = exported.replace(f"code: {shipped.code}\n", "code: copy\n", 1)
    copy = load(renamed).tariff
    assert export_tariff(tariff=copy) == renamed
    assert all(matches(copy.filings.get(key=entry.key), entry) for entry in shipped.filings)


def test_the_commands(tmp_path, new_draft):
    def run(*arguments):
        output = StringIO()
        call_command(*map(str, arguments), stdout=output)
        return output.getvalue()

    (file := tmp_path / "made-up.yaml").write_text(FILE)
    with pytest.raises(CommandError, match="could not be read"):
        run("load_tariff", file, tmp_path / "missing.yaml")
    assert "nothing was stored" in run("load_tariff", "--check", file)
    assert run("load_tariff", file) == "made-up, filing original: published.\n"
    draft = new_draft("made-up", date(2026, 3, 1))
    reprice(draft, "35.10")
    assert "35.10" not in run("export_tariff", "made-up")
    run("export_tariff", "made-up", "--with-draft", draft.key, "-o", file)
    assert run("load_tariff", file).count("already loaded.") == 2
    with pytest.raises(CommandError, match="There is no tariff"):
        run("export_tariff", "nothing")


def test_the_manuals_example_loads():
    manual = (Path(__file__).parents[2] / "docs/tariff-file.md").read_text(encoding="utf-8")
    example = manual.split("```yaml\n")[1].split("```")[0]
    with pytest.raises(Refusal) as refusal:
        load(example.replace("32.25", "lots"))
    assert str(refusal.value).splitlines()[1] in manual
    load(example)
    assert monthly(code="example-va") == Decimal("35.25")
