"""Log formats. Both mask anything that could be a bank account or a telephone number."""

import json
import logging
import re
import traceback
from datetime import UTC, datetime

_PRIVATE = re.compile(
    r"""
      (?<=DETAIL:).*                            # PostgreSQL quotes the row that it refused,
    | (?<=CONTEXT:).*                           # or the line of a COPY,
    | (?<=^LINE\ \d:).*                         # or the statement.
    | \(?\b\d{3}\)?[ .-]?\d{3}[ .-]\d{4}\b      # A telephone number with punctuation.
    | (?<![\w.])\d{5,}(?![\w-])                 # Any long number.
    | (?<=/)(?=[\w:-]*[A-Z\d])[\w:-]{24,}       # The token in an invitation or reset link.
    """,
    re.VERBOSE | re.MULTILINE,
)


def mask(text: str) -> str:
    return _PRIVATE.sub("[masked]", text)


def _entry(record: logging.LogRecord) -> dict[str, object]:
    entry: dict[str, object] = {
        "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
        "level": record.levelname,
        "logger": record.name,
        "message": mask(record.getMessage()),
    }
    # Only these of a record's extras are written: others hold whole requests and task arguments.
    for name in ("job_id", "mail_id", "account_id", "status_code"):
        if hasattr(record, name):
            entry[name] = getattr(record, name)
    if record.exc_info and record.exc_info[1]:
        entry["traceback"] = mask("".join(traceback.format_exception(record.exc_info[1])))
    return entry


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return json.dumps(_entry(record), default=str)


class TextFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = _entry(record)
        trace = entry.pop("traceback", "")
        head = "{} {} {}: {}".format(*map(entry.pop, ("time", "level", "logger", "message")))
        extras = "".join(f" {name}={value}" for name, value in entry.items())
        return f"{head}{extras}\n{trace}".rstrip()
