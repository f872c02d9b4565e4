import json
import subprocess
import sys
from pathlib import Path

import pytest

from common.errors import Refusal
from portal.simulate.playing import missed_expectations, play
from portal.simulate.reading import read_scenario

FOLDER = Path(__file__).parent / "scenarios"
FIRST_BILL = (FOLDER / "first-bill.yaml").read_text()


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*.yaml")), ids=lambda path: path.stem)
def test_scenario(db, path):
    scenario = read_scenario(path)
    bills = play(scenario)
    assert scenario.expect
    assert missed_expectations(scenario, bills) == []
    assert all(line["section"] and line["working"] for bill in bills for line in bill["lines"])


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("citynet-wv", "citynet-xx", "no tariff “citynet-xx”"),
        ("call-waiting", "telepathy", "Step 1 .* no item “telepathy”"),
        ("pays_on_time", "pays_late", "pays_late: Extra inputs"),
        ("exchange: Bridgeport", "exchange: Bridgeport\nclass: residence", "only business"),
        ('"3045550101"', '"555"', r"steps\[1\].order.add\[1\].number: “555” is not"),
        ("{date: 2026-01-17,", "{date: 2026-01-17, payment: 5,", "exactly one action"),
        ("steps:", "steps: [", "not valid YAML"),
    ],
)
def test_an_invalid_file_names_its_fault(db, tmp_path, old, new, cause):
    path = tmp_path / "bad.yaml"
    path.write_text(FIRST_BILL.replace(old, new))
    with pytest.raises(Refusal, match=cause):
        play(read_scenario(path))


def test_a_key_with_no_value_is_left_out(tmp_path):
    path = tmp_path / "sparse.yaml"
    path.write_text(FIRST_BILL.replace("{prime: 7.0, deposit_interest: 3.0}", ""))
    assert read_scenario(path).reference_rates == {}


def test_the_command_plays_every_file_and_fails_if_one_does(tmp_path):
    wrong = tmp_path / "wrong.yaml"
    wrong.write_text(FIRST_BILL.replace('"93.00"', '"94.00"'))
    files = [tmp_path / "missing.yaml", wrong, FOLDER / "first-bill.yaml"]
    command = [sys.executable, "manage.py", "simulate", "--json", *files]
    result = subprocess.run(command, capture_output=True, text=True, cwd=FOLDER.parent.parent)
    missing, missed, good = map(json.loads, result.stdout.splitlines())
    assert result.returncode == 1
    assert "could not be read" in missing["error"]
    assert missed["bills"] == good["bills"]
    assert [bill["balance"] for bill in good["bills"]] == ["148.88", "37.25"]
    assert "expected one_time 94.00, but it is 93.00" in result.stderr
