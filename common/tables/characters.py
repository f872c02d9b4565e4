"""Characters that do not belong in a cell."""

import re

# A terminal's colors and other commands, which come with output that was captured or pasted.
_TERMINAL_CODE = re.compile(r"\x1b(?:\[[0-?]*[ -/]*[@-~]|\(B)")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f]")

_CAPITAL, _SMALL = "À-ÖØ-ÞŠŒŽŸ", "ß-öø-ÿšœž"
_LETTER = f"[A-Za-z{_CAPITAL}{_SMALL}]"
_SYMBOL = "[\u201aƒ†‡\u02c6‰\u02dc¢-¨¬¯±³¶\u00b8¹¼-¾÷]"
# What other code pages become when they are read as Windows-1252. Western languages have no long
# runs of accented letters, and no capitals or symbols in the middle of a word.
_GARBLED = re.compile(
    rf"[¡-ÿŠŒŽŸšœžƒ†‡‰\u201a]{{4}}|(?<!\w)[À-ÿ]{{3}}(?!\w)|[a-z][{_CAPITAL}](?![a-z])"
    rf"|[a-z][ŠŒŽŸ]|{_LETTER}{_SYMBOL}|{_SYMBOL}{_LETTER}|[a-z][¡¿\u201e]|\ufffd"
)


def without_colors(text: str) -> str:
    return _TERMINAL_CODE.sub("", text) if "\x1b" in text else text


def control_character(text: str) -> str | None:
    """The first one, such as `U+0007`. Tabs and line breaks do not count."""
    found = None if text.isprintable() else _CONTROL.search(text)
    return f"U+{ord(found[0]):04X}" if found else None


def is_garbled(text: str) -> bool:
    """Whether text that was read as Windows-1252 was evidently written in something else."""
    return not text.isascii() and bool(_GARBLED.search(text))
