"""Numbers, money and codes as people and spreadsheets write them."""

import re
from decimal import Decimal

from common.errors import Refusal
from common.phones import parse_number

_NUMBER = re.compile(
    r"(?:[0-9]{1,18}|[1-9][0-9]{0,2}(?:,[0-9]{3}){1,5}|[1-9][0-9]{0,2}(?: [0-9]{3}){1,5})"
    r"(?:\.[0-9]{0,20})?|\.[0-9]{1,20}"
)
_SCIENTIFIC = re.compile(r"\+?[0-9](?:[.,][0-9]{1,20})?[eE][-+]?[0-9]{1,2}")
_EXCEL_NUMBER = re.compile(r"[0-9](?:[.,][0-9]{1,20}[eE]\+?|[eE]\+)[0-9]{1,2}")
_DECIMAL_COMMA = re.compile(r"[0-9][0-9. ]*,[0-9]+")
_ZERO_FRACTION = re.compile(r"([0-9]+)\.00?")
_GROUPED = re.compile(r"([1-9][0-9]{0,2}(?:,[0-9]{3})+)(?:\.00?)?")
_CURRENCY = re.compile(r"US\$|\$|USD", re.IGNORECASE)
_SIGNED = re.compile(r"\((.*)\)|-(.*)|(.*)-")
_ZIP = re.compile(r"([0-9]{3,5})(?:[- ]+([0-9]{4}))?|([0-9]{3,5})([0-9]{4})")
# Typographic minus signs and spaces, and the invisible marks that come with pasted text.
_PLAIN = str.maketrans(
    "\u2212\u2013\u00a0\u202f\u2009", "--   ", "\u200b\u200e\u200f\u202a\u202c\u202d"
)
_PLAIN |= {0xFEE0 + code: code for code in range(0x21, 0x7F)}  # Full-width forms.
_YES = frozenset({"yes", "y", "true", "t", "1", "1.0", "x", "on", "✓", "✔"})
_NO = frozenset({"no", "n", "false", "f", "0", "0.0", "off"})
_MOST_CENTS = 10**15


def plain(text: str) -> str:
    return (text if text.isascii() else text.translate(_PLAIN)).strip().removeprefix("'")


def quoted(text: str) -> str:
    return f"“{text}”" if len(text) <= 60 else f"“{text[:60]}…”"


def parse_decimal(text: str) -> Decimal:
    return _signed_number(plain(text), text, "a number")


def parse_money(text: str) -> Decimal:
    """Exact dollars with any number of places, as a rate needs: `$1,234.50`, `(12.00)`."""
    figure, symbols = _CURRENCY.subn("", plain(text), count=1)
    if symbols and figure.strip() == "-":  # Zero, in Excel's accounting format.
        return Decimal(0)
    return _signed_number(figure.strip(), text, "an amount in dollars")


def parse_cents(text: str) -> int:
    cents = parse_money(text) * 100
    if abs(cents) >= _MOST_CENTS:
        raise Refusal(f"{quoted(text)} is too large to be an amount.")
    # A program that keeps money in floats writes 19.99 as 19.989999999999998.
    if abs(cents - round(cents)) > Decimal("1e-7"):
        raise Refusal(f"{quoted(text)} has a fraction of a cent.")
    return round(cents)


def parse_percent(text: str) -> Decimal:
    """`37.6%` and `37.6` are both 37.6."""
    return _signed_number(plain(text).removesuffix("%").strip(), text, "a percentage")


def parse_whole_number(text: str) -> int:
    """A count: zero or more."""
    number = _signed_number(plain(text), text, "a whole number")
    if number < 0:
        raise Refusal(f"{quoted(text)} is negative.")
    if number != number.to_integral_value():
        raise Refusal(f"{quoted(text)} is not a whole number.")
    return int(number)


def parse_yes_no(text: str) -> bool:
    word = plain(text).casefold()
    if word not in _YES and word not in _NO:
        raise Refusal(f"{quoted(text)} is neither yes nor no.")
    return word in _YES


def parse_digits(text: str) -> str:
    """An account, cheque or other code with Excel's number formats undone. Other text is kept."""
    code = plain(text)
    if match := _ZERO_FRACTION.fullmatch(code) or _GROUPED.fullmatch(code):
        return match[1].replace(",", "")
    if _EXCEL_NUMBER.fullmatch(code):
        number = Decimal(code.replace(",", "."))
        if int(number.as_tuple().exponent) > 0:
            raise Refusal(
                f"{quoted(text)} has lost digits: a spreadsheet shortened it. "
                "Format the column as text in the original and save it again."
            )
        if number == number.to_integral_value():
            return str(int(number))
    return code


def parse_phone(text: str) -> str:
    """The ten digits of a North American number."""
    return parse_number(parse_digits(text).removeprefix("tel:"))


def parse_zip(text: str) -> str:
    """`02134` or `02134-1001`, with the zeros that a spreadsheet drops put back."""
    match = _ZIP.fullmatch(parse_digits(text))
    if not match or int(match[1] or match[3]) < 501:  # 00501 is the lowest in use.
        raise Refusal(f"{quoted(text)} is not a ZIP code.")
    five, four = match[1] or match[3], match[2] or match[4]
    return five.zfill(5) + (f"-{four}" if four else "")


def _signed_number(figure: str, text: str, kind: str) -> Decimal:
    negative = _SIGNED.fullmatch(figure)
    figure = ("".join(negative.groups("")) if negative else figure.removeprefix("+")).strip()
    if _NUMBER.fullmatch(figure):
        number = Decimal(figure.replace(",", "").replace(" ", ""))
    elif _SCIENTIFIC.fullmatch(figure) and "," not in figure:
        # Small rates are shown in full this way, but large numbers are cut short.
        number = Decimal(figure)
        if int(number.as_tuple().exponent) > 0:
            raise Refusal(f"{quoted(text)} may have lost digits. Write the number in full.")
    elif _DECIMAL_COMMA.fullmatch(figure):
        raise Refusal(f"{quoted(text)} seems to have a decimal comma. Write it like 1,234.50.")
    else:
        raise Refusal(f"{quoted(text)} is not {kind}.")
    return -number if negative and number else number
