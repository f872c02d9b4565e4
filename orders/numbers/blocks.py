"""Adding numbers to the inventory, and the settings that govern them."""

from typing import Any

from django.db import transaction
from django.db.models import Max

from common import audit, clock, tables
from common.actors import Actor, Permission
from common.errors import Refusal
from common.phones import TOLL_FREE_AREA_CODES, format_number, parse_number
from common.tables import Column, Row
from common.tables.unpacking import Stream
from common.validation import save_valid
from orders.numbers.availability import Status, lock_numbers, with_status
from orders.numbers.models import Assignment, Block, NumberPolicy, TelephoneNumber
from tariffs.files.sheets import read_rows
from tariffs.models import Exchange, Prefix

COLUMNS = (
    Column(
        "first_number",
        *("first", "from", "start", "start number", "range start"),
        *("number", "telephone number", "phone number", "phone", "tn", "did"),
    ),
    Column("last_number", "last", "to", "end", "end number", "range end", required=False),
    Column("exchange", "rate center", "rate centre", required=False),
    Column("state", required=False),
    Column("note", "notes", "description", "comment", required=False),
)


@transaction.atomic
def add_block(
    *, actor: Actor, first: str, last: str = "", exchange: Exchange | None = None, note: str = ""
) -> Block:
    """Numbers in the range that are already in service, aging or ported out stay so."""
    block = _add(parse_number(first), parse_number(last or first), exchange, note)
    audit.record(actor, "block.added", f"Added numbers {block}", subject=block)
    return block


def _add(first: str, last: str, exchange: Exchange | None, note: str) -> Block:
    if first[:6] != last[:6]:
        raise Refusal("A block's first and last numbers must share their area code and prefix.")
    if last < first:
        raise Refusal("The last number comes before the first.")
    numbers = [str(number) for number in range(int(first), int(last) + 1)]
    lock_numbers(numbers)
    if other := Block.objects.filter(first__range=(first[:6], last), last__gte=first).first():
        raise Refusal(f"That overlaps the block {other}.")
    block = Block(first=first, last=last, note=note, added_on=clock.today())
    block.exchange = _exchange_of(numbers, exchange)
    save_valid(block)
    TelephoneNumber.objects.filter(number__range=(first, last)).update(block=block)
    return block


def _exchange_of(numbers: list[str], given: Exchange | None) -> Exchange | None:
    if numbers[0][:3] in TOLL_FREE_AREA_CODES:
        if given:
            raise Refusal("Toll-free numbers belong to no exchange.")
        return None
    leading = {number[:size] for number in (numbers[0], numbers[-1]) for size in range(3, 7)}
    prefixes = Prefix.objects.filter(digits__in=leading) | Prefix.objects.filter(
        digits__range=(numbers[0][:6], numbers[-1])
    )
    known = {prefix.digits: prefix.exchange for prefix in prefixes.select_related("exchange")}
    homes = {
        next((known[number[:size]] for size in range(10, 2, -1) if number[:size] in known), given)
        for number in numbers
    }
    if given and (others := homes - {given}):
        raise Refusal(f"The numbering data puts some of those in {others.pop()}, not {given}.")
    if None in homes:
        raise Refusal("The numbering data does not cover those numbers, so give their exchange.")
    if len(homes) > 1:
        names = " and ".join(sorted(map(str, homes)))
        raise Refusal(f"Those numbers lie in {names}. Add a block for each.")
    return homes.pop()


@transaction.atomic
def import_blocks(*, actor: Actor, stream: Stream, name: str) -> str:
    """Add a block for each row, or for none. Rows that are already in a block are passed over."""

    def read(row: Row) -> int:
        first = row.required("first_number", tables.parse_phone)
        last = row.optional("last_number", lambda text: _last_number(first, text)) or first
        try:
            exchange = _find_exchange(row["exchange"], row["state"])
            nearby = Block.objects.filter(first__range=(first[:6], first), last__gte=last)
            known = nearby.first() if first <= last else None
            if known and exchange in (None, known.exchange):
                return 0
            with transaction.atomic():
                return _add(first, last, exchange, row["note"]).size
        except Refusal as refusal:
            raise row.refusal(str(refusal)) from None

    sizes = read_rows(tables.read_table(stream, name, COLUMNS), read)
    summary = (
        f"Numbers added: {sum(sizes):,}. New blocks: {len(sizes) - sizes.count(0):,}. "
        f"Rows already known: {sizes.count(0):,}."
    )
    audit.record(actor, "block.imported", f"Imported {name}. {summary}")
    return summary


def _last_number(first: str, text: str) -> str:
    """A range often gives only the last four digits of its end, which Excel then unpads."""
    if len(text) <= 4 and text.isascii() and text.isdigit():
        return first[:6] + text.zfill(4)
    return tables.parse_phone(text)


def _find_exchange(name: str, state: str) -> Exchange | None:
    if not name:
        return None
    named = Exchange.objects.filter(name__iexact=" ".join(name.split()))
    found = list(named.filter(state__iexact=state) if state else named)
    if not found:
        raise Refusal(f"There is no exchange “{f'{name[:60]} {state[:20]}'.strip()}”.")
    if len(found) > 1:
        raise Refusal(f"Several states have an exchange “{name}”. Add a State column.")
    return found[0]


@transaction.atomic
def remove_block(*, actor: Actor, block: Block) -> None:
    """Stop offering a block's numbers. Those in service stay in service, and history is kept."""
    audit.record(actor, "block.removed", f"Removed numbers {block}")
    unused = block.numbers.exclude(number__in=Assignment.objects.values("number"))
    outside = with_status(unused).filter(status=Status.FREE).values("pk")
    TelephoneNumber.objects.filter(pk__in=outside).delete()
    Block.objects.filter(pk=block.pk).delete()


@transaction.atomic
def end_ageing(*, actor: Actor, number: str, reason: str) -> None:
    """Let any customer have a number that is still aging."""
    actor.require(Permission.OVERRIDE_RULES)
    if not reason.strip():
        raise Refusal("Give a reason.")
    number = parse_number(number)
    lock_numbers([number])
    row = TelephoneNumber.objects.filter(pk=number)
    if with_status(row).get().status != Status.AGEING:
        raise Refusal(f"{format_number(number)} is not aging.")
    last_day = Assignment.objects.filter(number=number).aggregate(day=Max("ends_on"))["day"]
    row.update(aged_through=last_day)
    audit.record(actor, "number.aged", f"Ended the aging of {format_number(number)}: {reason}")


@transaction.atomic
def set_number_policy(*, actor: Actor, **fields: Any) -> NumberPolicy:
    """`fields` are those of `NumberPolicy`."""
    actor.require(Permission.OVERRIDE_RULES)
    policy = NumberPolicy.current()
    if changes := audit.assign(policy, **fields):
        save_valid(policy)
        audit.record(actor, "number.settings", "Changed the number settings", changes=changes)
    return policy
