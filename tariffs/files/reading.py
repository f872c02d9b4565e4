"""Reading a tariff file exactly, and saying where in it a fault lies.

Every scalar is kept as the text that was written, and the schema gives it its type. So 32.25 never
passes through a float, section 9.10 keeps its zero, and 09:00 is not read as minutes.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import yaml
from pydantic import ValidationError
from pydantic_core import ErrorDetails

from common.errors import Refusal
from tariffs.filings.wording import fault_of
from tariffs.schema.files import TariffFile
from tariffs.shapes import Shape, shapes_of

LARGEST_FILE = 5 * 2**20
MOST_VALUES = 500_000
DEEPEST = 30
FAULTS_SHOWN = 20
Place = tuple[str | int, ...]
_Loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


@dataclass
class Source:
    """A file's plain data, and the line on which each part of it starts."""

    name: str
    lines: dict[Place, int]
    data: Any = None

    def refusal(self, faults: Iterable[tuple[Place, str]]) -> Refusal:
        found = sorted((self._line(place), self._field(place), words) for place, words in faults)
        told = [f"Line {line}, {field}: {words}." for line, field, words in found[:FAULTS_SHOWN]]
        if len(found) > FAULTS_SHOWN:
            told.append(f"And {len(found) - FAULTS_SHOWN} more.")
        return Refusal("\n".join([f"{self.name} was not loaded.", *told]))

    def _line(self, place: Place) -> int:
        while place and place not in self.lines:
            place = place[:-1]
        return self.lines.get(place, 1)

    def _field(self, place: Place) -> str:
        """Such as `filings[original].items[line-flat].rates[1].amount`."""
        if self.data is None and place:  # The file is still being read.
            return str(place[-1])
        words, value = "", self.data
        for step in place:
            if isinstance(step, int) and isinstance(value, list):
                value = value[step]
                known = value if isinstance(value, dict) else {}
                words += f"[{known.get('code') or known.get('key') or step + 1}]"
            else:
                value = value.get(step) if isinstance(value, dict) else None
                words += f".{step}"
        return words.lstrip(".") or "the file"


def read_tariff_file(content: bytes, name: str) -> tuple[TariffFile, Source]:
    source = Source(name, {})
    source.data = _plain(_compose(content, name), (), source)
    if isinstance(source.data, dict) and source.data.get("format") == "1":
        source.data["format"] = 1
    try:
        file = TariffFile.model_validate(source.data)
    except ValidationError as invalid:
        errors = [e for e in invalid.errors() if e["type"] != "too_short" or not e["input"]]
        raise source.refusal((error["loc"], _fault(error)) for error in errors) from None
    if repeats := list(_repeats(file)):
        raise source.refusal(repeats)
    return file, source


def _compose(content: bytes, name: str) -> yaml.Node:
    refused = f"{name} was not loaded."
    if len(content) > LARGEST_FILE:
        raise Refusal(f"{refused} A tariff file may be {LARGEST_FILE // 2**20} MB at most.")
    try:
        # The composer recurses in C, so the depth is measured first with the flat parser.
        depth = 0
        for event in yaml.parse(content, _Loader):
            depth += isinstance(event, yaml.CollectionStartEvent)
            depth -= isinstance(event, yaml.CollectionEndEvent)
            if depth > DEEPEST:
                raise Refusal(f"{refused} It is nested too deeply to be a tariff.")
        node = yaml.compose(content, _Loader)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        raise Refusal(f"{refused}\nLine {line}: not valid YAML: {error.problem}.") from None
    except yaml.reader.ReaderError as error:
        line = content.count(b"\n", 0, error.position) + 1
        raise Refusal(f"{refused}\nLine {line}: not UTF-8 text. Save it as UTF-8.") from None
    if node is None:
        raise Refusal(f"{refused} It is empty.")
    return node


def _plain(node: yaml.Node, place: Place, source: Source) -> Any:
    source.lines.setdefault(place, node.start_mark.line + 1)
    if len(source.lines) > MOST_VALUES or len(place) > DEEPEST:
        raise Refusal(f"{source.name} was not loaded. Its aliases repeat too much to be a tariff.")
    if isinstance(node, yaml.ScalarNode):
        if "\0" in node.value:
            raise source.refusal([(place, "text cannot hold a null character")])
        return None if node.tag.endswith(":null") else node.value
    if isinstance(node, yaml.SequenceNode):
        return [_plain(member, (*place, n), source) for n, member in enumerate(node.value)]
    own: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    for key, value in node.value:
        inner = (*place, key.value if isinstance(key, yaml.ScalarNode) else "?")
        source.lines[inner] = key.start_mark.line + 1
        if not isinstance(key, yaml.ScalarNode):
            raise source.refusal([(inner, "a field's name must be plain text")])
        if key.value in own:
            raise source.refusal([(inner, "this field is given twice")])
        plain = _plain(value, inner, source)
        if not key.tag.endswith(":merge"):
            own[key.value] = plain
            continue
        for fields in plain if isinstance(plain, list) else [plain]:
            if not isinstance(fields, dict):
                raise source.refusal([(inner, "only named fields can be merged")])
            merged = fields | merged
    return merged | own


def _fault(error: ErrorDetails) -> str:
    if error["type"] != "extra_forbidden":
        return fault_of(error)
    shape = Shape("spec", spec=TariffFile)
    for step in error["loc"][:-1]:
        shape = shape.inner[-1] if shape.inner else shapes_of(shape.spec)[str(step)]
    close = get_close_matches(str(error["loc"][-1]), shape.spec.model_fields, n=1)
    return fault_of(error) + (f"; “{close[0]}” is the nearest" if close else "")


def _repeats(file: TariffFile) -> Iterator[tuple[Place, str]]:
    keys = [(("filings", n, "key"), filing.key) for n, filing in enumerate(file.filings)]
    yield from _repeated(keys, "another filing has this key")
    for number, filing in enumerate(file.filings):
        at = ("filings", number)
        for part in ("items", "surcharges"):
            codes = [((*at, part, n, "code"), s.code) for n, s in enumerate(getattr(filing, part))]
            yield from _repeated(codes, "this code is used twice in the filing")
        slots: list[tuple[Place, Any]] = [
            ((*at, "items", n, "rates", m), (item.code, rate.slot))
            for n, item in enumerate(filing.items)
            for m, rate in enumerate(item.rates)
        ]
        slots += [((*at, "rates", n), (r.item, r.slot)) for n, r in enumerate(filing.rates)]
        yield from _repeated(slots, "the item already has a rate with this element and conditions")


def _repeated(values: Iterable[tuple[Place, Any]], words: str) -> Iterator[tuple[Place, str]]:
    seen = set()
    for place, value in values:
        if value in seen:
            yield place, words
        seen.add(value)
