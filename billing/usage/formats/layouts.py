"""The columns that Asterisk and FreeSWITCH write, and how to tell their layouts apart."""

import re
from functools import cached_property
from operator import itemgetter

from billing.usage.formats.zones import ASTERISK_ID

ASTERISK, FREESWITCH = "asterisk", "freeswitch"
DISPOSITIONS = ("ANSWERED", "NO ANSWER", "BUSY", "FAILED", "CONGESTION", "CANCEL", "UNKNOWN")

_CAUSE = rf"(?!(?:{'|'.join(DISPOSITIONS[:-1])})\b)[A-Z][A-Z0-9_]*"
_LOOKS_LIKE_TIME = re.compile(r"\d:\d\d|^\d{5}\.\d+$|^\d{10}$|^\d{14}$|^\d{4}-\d\d-\d\d$")
# A row exactly as the switch writes it. Anything else takes the careful path, so these may be
# as narrow as is convenient, but must never read a row differently from it.
_NUMBER = r'"(?:\+?1(?=[2-9]\d\d[2-9]\d{6}"))?+((?!11\d)[\d*#]{0,40}+|[A-Za-z_]{1,40}+)"'
_TIME = r"\d{4}-\d\d-\d\d \d\d:[0-5]\d:[0-5]\d"
_WORD = r'"((?:[\w.:@/][\w.:@/ -]*+(?<! ))?+)"'
_ANY_TEXT = r' ?+(?:"[^"]*+")++'
_NOT_AN_ID = r'(?!"[^"]*1\d{9}\.\d)' + _ANY_TEXT
_UNESCAPED_CALLER = r'"(?:"[^"]*+")?+[^"]*+"'
_NATIVE = {
    "from": _NUMBER,
    "to": _NUMBER,
    "start": f'"({_TIME})"',
    "answer": f'"?+((?:{_TIME})?+)"?+',
    "duration": r'"?+\d++"?+',
    "billsec": r'"?+(\d{1,6}+)"?+',
    "disposition": f'"({"|".join(DISPOSITIONS)})"',
    "cause": f'"{_CAUSE}"',
    "account": _WORD,
    "id": _WORD,
    "uniqueid": r'"((?:[\w.]++-)*+1\d{9}\.\d++)"',
    "sequence": r'"?+(\d*+)"?+',
}
_PICKED = ("from", "to", "start", "answer", "billsec", "disposition", "account", "id", "sequence")


class Layout:
    """A row's fields in order. `uniqueid` is an id that only its looks tell from a user field."""

    def __init__(self, switch: str, fields: str) -> None:
        self.switch = switch
        self.fields = fields.split()

    @cached_property
    def native_row(self) -> re.Pattern[str]:
        fields = [_NATIVE.get(field, _ANY_TEXT) for field in self.fields]
        if self.fields[16:17] in (["userfield"], ["peeraccount"]):
            fields[16] = _NOT_AN_ID  # A row with an id there belongs to another layout.
        if self.switch == FREESWITCH and "channel" in self.fields:
            fields[self.fields.index("name")] = _UNESCAPED_CALLER
        # The empty first group stands for every field that the layout lacks.
        return re.compile("()" + ",".join(fields), re.ASCII)

    @cached_property
    def pick(self) -> "itemgetter[tuple[int, ...]]":
        """Puts the groups of a native row in one order for every layout."""
        names = ["id" if field == "uniqueid" else field for field in self.fields]
        groups = ["", *(name for name in names if name in _PICKED)]
        return itemgetter(*(groups.index(name) if name in groups else 0 for name in _PICKED))

    def name_cells(self, cells: list[str]) -> dict[str, str] | None:
        """The cells by field, if they have this layout's width and agree with its ids."""
        if len(cells) != len(self.fields):
            return None
        row = dict(zip(self.fields, cells, strict=True))
        if "uniqueid" in row:
            row["id"] = row["uniqueid"]
            return row if ASTERISK_ID.fullmatch(row["id"]) else None
        return row

    def fits(self, cells: list[str]) -> bool:
        row = self.name_cells(cells)
        return row is not None and bool(_LOOKS_LIKE_TIME.search(row["start"])) and has_outcome(row)


def has_outcome(row: dict[str, str]) -> bool:
    if "disposition" in row:
        return row["disposition"].upper() in DISPOSITIONS
    return bool(re.fullmatch(_CAUSE, row["cause"].upper()))


_CDR_CSV = "account from to context name channel peer app data start answer end duration billsec"
_NEW_COLUMNS = "peeraccount linkedid sequence"
_EXAMPLE = "name from to context start answer end duration billsec cause id bleg account"
LAYOUTS = [
    # The stock 18 columns and a trailing comma, which would otherwise pass for the new columns.
    Layout(ASTERISK, f"{_CDR_CSV} disposition flags uniqueid userfield spare"),
    *(
        Layout(ASTERISK, f"{_CDR_CSV} disposition flags {options} {new_columns}")
        for new_columns in ("", _NEW_COLUMNS)
        for options in ("id userfield", "uniqueid", "userfield", "")
    ),
    Layout(
        ASTERISK,
        "name from to context channel peer app data start answer end duration billsec "
        "disposition flags account id userfield sequence",
    ),
    Layout(FREESWITCH, f"{_EXAMPLE} read_codec write_codec"),
    Layout(FREESWITCH, _EXAMPLE),
    Layout(FREESWITCH, f"{_CDR_CSV} cause flags id userfield"),
]
