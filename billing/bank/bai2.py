"""Reading the payments in a BAI2 bank statement. Its control totals must all agree."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import date, datetime

from billing.payments.models import ImportRow, Payment
from billing.payments.remittances import Passed, Remittance
from common.errors import Refusal
from common.tables.text import read_lines
from common.tables.unpacking import Stream

Method, Outcome = Payment.Method, ImportRow.Outcome

CREDITS = range(100, 400)
LOCKBOX_TOTAL, LOCKBOX_ITEM = 115, 116
METHODS = dict.fromkeys((142, 143, 145, 165, 166, 169), Method.ACH)
METHODS |= dict.fromkeys((191, 195, 208), Method.WIRE)
NOT_PAYMENTS = {
    118: "A lockbox adjustment.",
    206: "A transfer between the company's accounts.",
    252: "A debit that the bank reversed.",
    275: "A transfer between the company's accounts.",
    354: "Interest.",
    357: "A bank adjustment.",
}
RETURNS = (555, 557)
# What each record must be inside: nothing, the file, a group or an account.
DEPTHS = {"01": 0, "02": 1, "03": 2, "16": 3, "49": 3, "98": 2, "99": 1}
_FILE_HEADER = re.compile(r"01,[^,]*,[^,]*,[0-9]{6},")


@dataclass
class Record:
    line: int
    code: str
    parts: list[str]
    """What follows the code, on its own line and on each continuation."""

    def take(self) -> str:
        """The next field. A slash ends a line's fields, and stands for a comma before an 88."""
        if not self.parts:
            return ""
        value, *rest = re.split(r"([,/])", self.parts[0], maxsplit=1)
        if rest and rest[1].strip() and (rest[0] == "," or self.code == "16"):
            if rest[0] == "/":  # Against the standard, banks put slashes in references.
                self.parts[0] = rest[1]
                return f"{value}/{self.take()}".strip()
            self.parts[0] = rest[1]
        else:
            del self.parts[0]
        return value.strip()

    def number(self, what: str, *, optional: bool = False) -> int:
        value = self.take() or ("0" if optional else "")
        if not re.fullmatch(r"[-+]?[0-9]{1,18}", value):
            raise self.refusal(f"“{value[:30]}” is not {what}.")
        return int(value)

    def skip_funds_type(self) -> None:
        kind = self.take().upper()
        if kind not in ("", "0", "1", "2", "Z", "S", "V", "D"):
            raise self.refusal(f"“{kind[:30]}” is not a funds type.")
        count = 2 * self.number("a count") if kind == "D" else {"S": 3, "V": 2}.get(kind, 0)
        while count > 0 and self.parts:
            self.take()
            count -= 1

    def text(self) -> str:
        return " ".join(" ".join(part.strip().removesuffix("/") for part in self.parts).split())

    def refusal(self, problem: str) -> Refusal:
        return Refusal(f"Line {self.line}: {problem}")


@dataclass
class Section:
    """The file, a group or an account, while it is being read."""

    name: str
    total: int = 0
    records: int = 0
    children: int = 0
    currency: str = "USD"
    status: str = "1"
    day: date = date.min
    details: list[tuple[int, Remittance]] = field(default_factory=list)


def is_bai2(stream: Stream, name: str) -> bool:
    try:
        first = next((text for _, text in read_lines(stream, name) if text.strip()), "")
    except Refusal:  # The table reader takes workbooks, and explains anything else.
        return False
    return bool(_FILE_HEADER.match(first.strip()))


def read_bai2(stream: Stream, name: str) -> Iterator[Remittance | Passed]:
    sections: list[Section] = []
    for record in _records(stream, name):
        if DEPTHS.get(record.code) != len(sections):
            raise record.refusal(f"a BAI2 file cannot have a record “{record.code[:10]}” here.")
        lines = len(record.parts)
        if record.code in ("01", "02", "03"):
            sections.append(_open(record, sections))
        for section in sections:
            section.records += lines
        if record.code == "16":
            sections[-1].details.append(_detail(record, sections[-1]))
        elif record.code in ("49", "98", "99"):
            section = sections.pop()
            _check_trailer(record, section)
            if sections:
                sections[-1].total += section.total
                sections[-1].children += 1
            yield from _outcomes(section)
    if sections:
        raise Refusal(f"{name} is cut short: the {sections[-1].name} has no trailer record.")


def _records(stream: Stream, name: str) -> Iterator[Record]:
    record = None
    for line, text in read_lines(stream, name):
        code, _, rest = text.strip().partition(",")
        if code == "88" and record:
            record.parts.append(rest)
        elif code:
            if record:
                yield record
            record = Record(line, code, [rest])
    if record:
        yield record


def _open(record: Record, outer: list[Section]) -> Section:
    if record.code == "01":
        return Section("file")
    if record.code == "02":
        _, _, status, day, _, currency = (record.take() for _ in range(6))
        try:
            as_of = datetime.strptime(day if len(day) == 6 else "", "%y%m%d").date()
        except ValueError:
            raise record.refusal(f"“{day[:30]}” is not a date as YYMMDD.") from None
        return Section("group", currency=currency or "USD", status=status or "1", day=as_of)
    group, _, currency = outer[-1], record.take(), record.take()
    account = Section(
        "account", currency=currency or group.currency, status=group.status, day=group.day
    )
    while record.parts:
        record.take()
        account.total += record.number("an amount in cents", optional=True)
        record.take()
        record.skip_funds_type()
    return account


def _detail(record: Record, account: Section) -> tuple[int, Remittance]:
    code = record.number("a type code")
    cents = record.number("an amount in cents", optional=True)
    record.skip_funds_type()
    bank_reference, customer_reference = record.take(), record.take()
    account.total += cents
    # Banks fill an unused customer reference with zeros or NONREF.
    if customer_reference.strip("0").upper() in ("", "NONREF"):
        customer_reference = ""
    return code, Remittance(
        line=record.line,
        received_on=account.day,
        cents=cents,
        method=METHODS.get(code, Method.CHEQUE),
        reference=customer_reference or bank_reference,
        payer=f"Bank reference {bank_reference}" if bank_reference and customer_reference else "",
        memo=record.text(),
    )


def _check_trailer(record: Record, section: Section) -> None:
    expected = {"control total": section.total}
    if section.name != "account":
        expected["count of accounts" if section.name == "group" else "count of groups"] = (
            section.children
        )
    expected["count of records"] = section.records
    for what, actual in expected.items():
        if (stated := record.number(f"a {what}")) != actual:
            raise record.refusal(
                f"the {section.name}'s {what} is given as {stated} but comes to {actual}. "
                "The file is damaged: get it from the bank again."
            )


def _outcomes(account: Section) -> Iterator[Remittance | Passed]:
    itemised = sum(row.cents for code, row in account.details if code == LOCKBOX_ITEM)
    for code, row in account.details:
        outcome, reason = Outcome.SKIPPED, NOT_PAYMENTS.get(code, "")
        if account.status == "4":
            reason = "The bank marked it as a test."
        elif code in RETURNS:
            outcome, reason = Outcome.REJECTED, "A returned item. Record the payment's return."
        elif code not in CREDITS:
            reason = "Not money received."
        elif account.currency.upper() != "USD":
            outcome, reason = Outcome.REJECTED, f"It is in {account.currency[:10]}, not US dollars."
        elif account.status != "1":
            outcome = Outcome.REJECTED
            reason = "It deletes or corrects an earlier statement. Make the change by hand."
        elif code == LOCKBOX_TOTAL and itemised >= row.cents:
            itemised -= row.cents
            reason = "A lockbox total, whose items are listed separately."
        elif code == LOCKBOX_TOTAL and itemised:
            outcome, reason = Outcome.REJECTED, "A lockbox total that its items do not add up to."
        if reason:
            cents = row.cents if account.currency.upper() == "USD" else None
            yield Passed(row.line, outcome, f"{reason} {row.memo[:200]}".strip(), cents)
        else:
            yield row
