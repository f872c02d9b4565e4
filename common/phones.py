"""North American telephone numbers, stored as ten digits."""

import re

from common.errors import Refusal

_PUNCTUATION = re.compile(r"[\s().\-/\u2010-\u2015]")
_TEN_DIGITS = re.compile(r"(?:\+?1)?([2-9][0-9]{2}[2-9][0-9]{6})")
TOLL_FREE_AREA_CODES = frozenset({"800", "833", "844", "855", "866", "877", "888"})


def ten_digits(text: str) -> str | None:
    """The number in `text`, in any usual spelling, or None."""
    match = _TEN_DIGITS.fullmatch(_PUNCTUATION.sub("", text))
    return match[1] if match else None


def parse_number(text: str) -> str:
    number = ten_digits(text)
    if number is None:
        raise Refusal(f"“{text}” is not a ten-digit telephone number.")
    return number


def format_number(number: str) -> str:
    if number and len(number) == 10 and number.isdigit():
        return f"({number[:3]}) {number[3:6]}-{number[6:]}"
    return number or ""
