"""Reading a scenario file."""

from pathlib import Path

import yaml
from pydantic import ValidationError

from common.errors import Refusal
from portal.simulate.schema import Scenario

LARGEST_FILE = 5 * 2**20
NOTHING = ("", "~", "null")


def read_scenario(path: Path) -> Scenario:
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise Refusal(f"A scenario file may be {LARGEST_FILE // 2**20} MB at most.")
        # The base loader leaves every scalar as text, so no amount passes through a float.
        data = yaml.load(path.read_bytes(), yaml.BaseLoader)
    except OSError as error:
        raise Refusal(f"The file could not be read: {error.strerror}.") from None
    except (yaml.YAMLError, RecursionError) as error:
        raise Refusal(f"The file is not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(data, dict):
        raise Refusal("The file is not a scenario: it needs tariff, steps and bill_through.")
    given = {key: value for key, value in data.items() if value not in NOTHING}
    try:
        return Scenario.model_validate(given)
    except ValidationError as invalid:
        faults = [
            f"{_field(error['loc'])}: {error['msg'].removeprefix('Value error, ')}"
            for error in invalid.errors()
            if error["type"] != "too_short" or not error["input"]
        ]
        raise Refusal("; ".join(faults[:10])) from None


def _field(place: tuple[str | int, ...]) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in place)
    return "".join(steps).lstrip(".")
