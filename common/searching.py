"""Finding rows by the beginnings of their words, whatever the case, accents and punctuation.

PostgreSQL answers from a GIN index; SQLite, which serves small sites, reads the column through.
"""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any

from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor
from django.db.models.functions import Substr

MOST_WORDS = 8
_LONGEST_WORD = 40
# Apostrophes, and the periods between initials, as in P.O.
_JOINERS = re.compile(r"['’`]|(?<=\b\w)\.(?=\w\b)")
_NO_DECOMPOSITION = str.maketrans({"đ": "d", "ø": "o", "ł": "l", "æ": "ae", "œ": "oe"})
_ABBREVIATIONS = {
    "ave": "avenue", "blvd": "boulevard", "ct": "court", "dr": "drive", "hwy": "highway",
    "ln": "lane", "pkwy": "parkway", "pl": "place", "rd": "road", "rt": "route", "sq": "square",
    "st": "street", "ste": "suite", "n": "north", "s": "south", "e": "east", "w": "west",
    "mt": "mount", "co": "company", "corp": "corporation", "inc": "incorporated",
}  # fmt: skip
_OTHER_SPELLING = _ABBREVIATIONS | {long: short for short, long in _ABBREVIATIONS.items()}


def words_of(text: str) -> list[str]:
    """“Peña & O’Brien” gives `pena` and `obrien`."""
    letters = unicodedata.normalize("NFKD", _JOINERS.sub("", text)).casefold()
    plain = "".join(c for c in letters if not unicodedata.combining(c)).translate(_NO_DECOMPOSITION)
    return [word[:_LONGEST_WORD] for word in re.findall(r"[^\W_]+", plain)]


def indexed_words(text: str) -> str:
    """What a `WordsField` holds: each word after a space, with its other usual spellings."""
    words = words_of(text) + words_of(_JOINERS.sub(" ", text))
    words += words_of(re.sub("[-.&]", "", text))
    words += [_OTHER_SPELLING[word] for word in words if word in _OTHER_SPELLING]
    if "&" in text:
        words.append("and")
    return "".join(f" {word}" for word in dict.fromkeys(words))


class WordsField(models.TextField):
    """The words of other fields, renewed by `save` and `bulk_create`. Filter with `has_words`."""

    def __init__(self, *sources: str, **options: Any) -> None:
        self.sources = sources
        options.update(editable=False, db_default="")
        super().__init__(**options)

    def deconstruct(self) -> tuple[str, str, Sequence[Any], dict[str, Any]]:
        name, path, _, options = super().deconstruct()
        return name, path, self.sources, options

    def pre_save(self, model_instance: models.Model, add: bool) -> str:
        text = " ".join(getattr(model_instance, source) for source in self.sources)
        return indexed_words(text)


@WordsField.register_lookup
class HasWords(models.Lookup):
    """Each word of the text begins a word of the field. Text with no words matches nothing."""

    lookup_name = "has_words"
    prepare_rhs = False

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        column, _ = self.process_lhs(compiler, connection)
        words = words_of(self.rhs)[:MOST_WORDS]
        if not words:
            return "1 = 0", []
        if connection.vendor == "postgresql":
            query = " & ".join(f"'{word}':*" for word in words)
            return f"{column}::tsvector @@ %s::tsquery", [query]
        tests = " AND ".join([f"instr({column}, %s) > 0"] * len(words))
        return f"({tests})", [f" {word}" for word in words]


def without_area_code(field: str) -> Substr:
    """A telephone number's last seven digits, written alike for an index and for its queries."""
    return Substr(field, 4)


def index_words(table: str, column: str) -> migrations.RunPython:
    """The migration step that gives a `WordsField` its index."""
    index = f"{table}_{column}"

    def create(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        if editor.connection.vendor == "postgresql":
            # Without fastupdate, a large import leaves no unsorted list for searches to read.
            editor.execute(
                f"CREATE INDEX {index} ON {table} USING gin (({column}::tsvector))"
                " WITH (fastupdate = off)"
            )

    def drop(apps: Any, editor: BaseDatabaseSchemaEditor) -> None:
        editor.execute(f"DROP INDEX IF EXISTS {index}")

    return migrations.RunPython(create, drop)
