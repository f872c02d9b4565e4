"""What a row of a call file becomes, whatever its format."""

import re
from typing import NamedTuple

from common.errors import Refusal
from common.phones import ten_digits
from common.tables import parse_digits, parse_duration
from common.tables.cells import quoted

ORIGINATING, TERMINATING = "originating", "terminating"
LONGEST_CALL_SECONDS = 31 * 86400
LONGEST_NUMBER = 80

_WITH_COUNTRY_CODE = re.compile(r"\+?1([2-9][0-9]{2}[2-9][0-9]{6})")
_SPELLED_NUMBER = re.compile(r"(\+?)([0-9]+)")
_PUNCTUATION = re.compile(r"\(0\)|[\s().\-/\u2010-\u2015]")
_ADDRESS = re.compile(r"(?:.*<)?(?:(?:sips?|tel):)?([-+(). 0-9]+)(?:[@;][^>]*)?>?")
# 011 without its zero. From a rotary phone, 1167, 1170 and 1182 are *67, *70 and *82 instead.
_LOST_ZERO = re.compile(r"11(?!(?:67|70|82)1?[2-9][0-9]{9}$)[2-9][0-9]{7,14}")


class Details(NamedTuple):
    """What only headed and EMI files can say about a call."""

    item: str = ""
    quantity: int = 1
    payphone: bool = False
    billed_number: str = ""
    carrier: str = ""
    direction: str = ""
    jurisdiction: str = ""  # interstate, intrastate, local or international
    lata: str = ""  # intralata or interlata, which does not settle the jurisdiction
    toll_free_query: bool = False
    tenths: int | None = None  # The exact length, where `seconds` had to be rounded.


NO_DETAILS = Details()


class CallRecord(NamedTuple):
    """Times are Unix time. An unanswered call has no answer time and no seconds."""

    line: int
    from_number: str
    to_number: str
    start: int
    answer: int | None
    seconds: int
    answered: bool
    account_code: str = ""
    # Not a key on its own: the legs of one Asterisk call share an id.
    call_id: str = ""
    sequence: str = ""
    details: Details = NO_DETAILS


class Rejection(NamedTuple):
    line: int
    reason: str
    text: str


Outcome = CallRecord | Rejection


def reject(line: int, reason: str, text: str) -> Rejection:
    return Rejection(line, reason, text[:1000])


def clean_number(text: str) -> str:
    """Ten digits for a North American number, `011…` for a foreign one, else what was dialled."""
    if len(text) == 10 and text.isdigit() and text.isascii():
        return text
    if match := _WITH_COUNTRY_CODE.fullmatch(text):
        return match[1]
    if len(text) > LONGEST_NUMBER:
        raise Refusal(f"{quoted(text)} is too long for a telephone number.")
    dialled = parse_digits(text)
    if address := _ADDRESS.fullmatch(dialled):
        dialled = address[1]
    match = _SPELLED_NUMBER.fullmatch(_PUNCTUATION.sub("", dialled))
    if match is None:
        return dialled
    plus, digits = match.groups()
    if plus and not digits.startswith(("0", "1")):
        return "011" + digits
    return "0" + digits if _LOST_ZERO.fullmatch(digits) else ten_digits(digits) or digits


def call_seconds(text: str) -> int:
    return plausible_seconds(parse_duration(text))


def plausible_seconds(seconds: int) -> int:
    if not 0 <= seconds <= LONGEST_CALL_SECONDS:
        raise Refusal(f"A call cannot last {seconds:,} seconds.")
    return seconds
