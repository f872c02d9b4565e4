import csv
import gzip
import io
import json
import re
from datetime import UTC, datetime

import pytest
from django.core.management import CommandError, call_command
from hypothesis import given, settings
from hypothesis import strategies as st

from billing.usage.formats import (
    CallRecord,
    Details,
    Rejection,
    check_file,
    clean_number,
    read_calls,
)
from billing.usage.management.commands.import_calls import Command
from common.errors import Refusal
from common.tables import write_xlsx

ID = "1772636400.7"
START, ANSWER, END = "2026-03-04 10:00:00", "2026-03-04 10:00:05", "2026-03-04 10:03:05"


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC).timestamp()


CALL = CallRecord(
    1, "3045550101", "6145550199", utc("2026-03-04 15:00"), utc("2026-03-04 15:00:05"), 180, True
)


def asterisk(
    tail=f',"{ID}",""',
    start=START,
    answer=ANSWER,
    end=END,
    duration=185,
    billsec=180,
    outcome="ANSWERED",
    to="16145550199",
    account="",
):
    answer = answer and f'"{answer}"'
    return (
        f'"{account}","3045550101","{to}","out","""Lee, Ann"" <3045550101>","PJSIP/a","PJSIP/b",'
        f'"Dial","PJSIP/b,60","{start}",{answer},"{end}",{duration},{billsec},"{outcome}",'
        f'"DOCUMENTATION"{tail}\n'
    )


def freeswitch(name="Ann", tail=',"","PCMU","PCMU"', start=START, answer=ANSWER, uuid="u1"):
    return (
        f'"{name}","3045550101","+16145550199","default","{start}","{answer}","{END}","185","180",'
        f'"NORMAL_CLEARING","{uuid}",""{tail}\n'
    )


def emi(kind="110101", length="0002305", direction="1", day="260304"):
    start = f"{kind}{day}103045550101000106145550199{direction}00000028800000100000{length}"
    return (start.ljust(99, "0") + "2").ljust(210, "0") + "\n"


def read(data, format="asterisk", **options):
    data = data.encode() if isinstance(data, str) else data
    zone = "America/New_York"
    return list(read_calls(io.BytesIO(data), "calls", format=format, zone=zone, **options))


def resaved(text, **options):
    out = io.StringIO()
    csv.writer(out, **options).writerows(csv.reader(io.StringIO(text)))
    return out.getvalue()


@pytest.mark.parametrize(
    ("tail", "call_id", "sequence"),
    [
        ("", "", ""),
        (f',"{ID}"', ID, ""),
        (',"a note"', "", ""),
        (f',"{ID}","a, note"', ID, ""),
        (f',"","{ID}",9', "", "9"),
        (f',"pbx-{ID}","","{ID}",9', f"pbx-{ID}", "9"),
        (f',"a note","","{ID}",9', "", "9"),
        (f',"{ID}","","","{ID}",9', ID, "9"),
    ],
)
def test_asterisk_with_16_to_21_columns(tail, call_id, sequence):
    expected = [CALL._replace(call_id=call_id, sequence=sequence)]
    assert read(asterisk(tail)) == read(resaved(asterisk(tail))) == expected


def test_cdr_custom():
    row = (
        f'"Ann","3045550101","6145550199","out","a","b","Dial","b,60","{START}","{ANSWER}","{END}",'
        f'"185","180","ANSWERED","DOCUMENTATION","42","{ID}","","3"'
    )
    assert read(row) == [CALL._replace(account_code="42", call_id=ID, sequence="3")]


def as_workbook(text):
    data = io.BytesIO()
    write_xlsx(data, ["Calls"], csv.reader(io.StringIO(text)))
    return data.getvalue()


@pytest.mark.parametrize(
    "data",
    [
        gzip.compress(asterisk().encode()),
        resaved(asterisk(), delimiter="\t").encode("utf-16"),
        "sep=;\nMarch calls\n\n" + resaved(asterisk(), delimiter=";") + "Total;;180\n",
        "accountcode,src,dst,dcontext\n" + asterisk(),
        asterisk().replace("\n", ",,,,,,\n"),
        asterisk(start="3/4/2026 10:00:00 AM", to="(614) 555-0199"),
        asterisk().replace("\n", ",\n"),
        asterisk()[:-2],
        asterisk().replace("Lee, Ann", "Lee\nAnn"),
        asterisk().replace("Lee", "L\0e"),
        asterisk() + ",6091100202,Total,,,,,,,,,,185,180,,,,\n",
        as_workbook(asterisk()),
    ],
    ids=range(12),
)
def test_asterisk_as_people_save_it(data):
    assert [call._replace(line=1) for call in read(data)] == [CALL._replace(call_id=ID)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (asterisk()[:60] + "\n", "cut short|columns"),
        (asterisk()[:-9] + "\n", "cut short"),
        (asterisk()[:90] + asterisk(), "columns"),
        (asterisk(billsec="1.280"), "billsec: .* ambiguous"),
        (asterisk(billsec=-4), "billsec: .* negative"),
        (asterisk(billsec=10**9), "cannot last"),
        (asterisk(start="2026-02-30 10:00:00"), "start: .* not a date"),
        (asterisk(start="1970-01-01 00:00:09"), "switch's clock"),
        (asterisk(outcome="MAYBE"), "disposition"),
        (asterisk(to="6.14555E+09"), "to: .* lost digits"),
    ],
)
def test_a_bad_row_is_rejected_alone(row, cause):
    before, bad, after = read(asterisk() + "\n" + row + asterisk())
    assert (before.line, bad.line, after.line) == (1, 3, 4)
    assert before.seconds == after.seconds == 180
    assert re.search(cause, bad.reason)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    to=st.text("0126+*#s", max_size=14) | st.sampled_from(["+13045550101", "11442071234567"]),
    account=st.text("a1 -'=", max_size=4),
    start=st.datetimes(datetime(2026, 10, 31, 23), datetime(2026, 11, 1, 3)),
    outcome=st.sampled_from(["ANSWERED", "BUSY"]),
)
def test_the_quick_and_careful_paths_agree(to, account, start, outcome):
    start = f"{start:%F %T}"
    row = asterisk(to=to, account=account, start=start, answer=start, outcome=outcome)
    assert read(row) == read(resaved(row, delimiter=";"))


def test_freeswitch_with_a_trailing_empty_column():
    row = freeswitch(tail=',"","PCMU","PCMU",""')
    assert read(row, "freeswitch") == [CALL._replace(call_id="u1")]


@pytest.mark.parametrize("name", ["Ann", 'Ann "Red" Lee', '5" Pipe, Inc', 'A","B', 'Ann"'])
@pytest.mark.parametrize("tail", [',"","PCMU","PCMU"', ', ""'])
def test_freeswitch_whatever_the_name_holds(name, tail):
    assert read(freeswitch(name, tail), "freeswitch") == [CALL._replace(call_id="u1")]


def test_freeswitch_asterisk_template_and_unanswered_calls():
    row = asterisk(',"u1",""', duration='"185"', billsec='"180"', outcome="NORMAL_CLEARING")
    row = row.replace('""Lee, Ann""', '"Lee, Ann"')
    first, second = read(row + freeswitch(answer=""), "freeswitch")
    assert first == CALL._replace(call_id="u1")
    assert (second.answered, second.answer, second.seconds) == (False, None, 0)


@pytest.mark.parametrize(
    ("data", "format", "cause"),
    [
        (freeswitch(), "asterisk", "looks like the freeswitch"),
        (asterisk(outcome="NORMAL_CLEARING"), "asterisk", "looks like the freeswitch"),
        (asterisk(), "freeswitch", "looks like the asterisk"),
        ("from,to,start,seconds\n1,2,3,4\n", "asterisk", "try the csv format"),
        ("Dear Ann,\nhello\n", "asterisk", "Line 1: The row has 2 columns"),
        (asterisk(start="3/4/2026 10:00"), "asterisk", "dropped the seconds"),
        (asterisk(start="25/03/2026 10:00:00"), "asterisk", "day before the month"),
        (asterisk(), "csv", "no header row"),
        ("from,to,start\n", "csv", "no “seconds” column"),
        (asterisk(), "emi", "not in EMI format"),
        ("2026-03-04,a\n", "emi", "not in EMI format"),
        (emi().strip() * 2, "emi", "several records"),
    ],
)
def test_a_file_of_another_kind_is_refused_whole(data, format, cause):
    with pytest.raises(Refusal, match=cause):
        read(data, format)


# New York repeats 01:00 to 02:00 on 1 November 2026: from 05:00 UTC, and again from 06:00.
@pytest.mark.parametrize(
    ("start", "end", "duration", "made", "expected"),
    [
        ("11-01 01:30:00", "11-01 01:31:00", 60, None, "11-01 05:30"),
        ("11-01 01:30:00", "11-01 01:31:00", 60, "11-01 05:30", "11-01 05:30"),
        ("11-01 01:30:00", "11-01 01:31:00", 60, "11-01 06:30", "11-01 06:30"),
        ("11-01 01:50:00", "11-01 01:10:00", 1200, None, "11-01 05:50"),
        ("11-01 01:50:00", "11-01 02:10:00", 1200, None, "11-01 06:50"),
        ("03-08 02:30:00", "03-08 02:31:00", 60, None, "03-08 07:30"),
    ],
)
def test_daylight_saving(start, end, duration, made, expected):
    tail = f',"{utc(f"2026-{made}")}",""' if made else ""
    (call,) = read(asterisk(tail, f"2026-{start}", f"2026-{start}", f"2026-{end}", duration))
    assert call.start == call.answer == utc(f"2026-{expected}")


def test_a_call_that_rings_across_the_change():
    (call,) = read(asterisk("", "2026-11-01 01:59:55", "2026-11-01 01:00:05"))
    assert call.answer - call.start == 10


def test_twins_in_the_repeated_hour_are_told_apart_by_their_ids():
    at = "2026-11-01 01:30:00"
    rows = "".join(freeswitch(start=at, answer=at, uuid=uuid) for uuid in "abab")
    assert [call.start // 3600 % 24 for call in read(rows, "freeswitch")] == [5, 6, 5, 6]


@pytest.mark.parametrize(
    "text",
    [
        f"from,to,start,answer,seconds\n3045550101,6145550199,{START},{ANSWER},180",
        f"src,dst,calldate,answer,duration,billsec\n3045550101,6145550199,{START},{ANSWER},185,180",
        "Calling No.;Called #;Date;Time;Answer Time;Minutes\n"
        "(304) 555-0101;1-614-555-0199;3/4/26;10:00 AM;10:00:05;3.0",
        f"ANI,DNIS,Start,Answer,End,Duration\n3045550101.0,6145550199,{START},{ANSWER},{END},3:05",
        f"from,to,start,answer,secs\n3045550101,6145550199,2026-03-04T15:00:00Z,{ANSWER},180",
    ],
)
def test_headed_files(text):
    assert read(text, "csv") == [CALL._replace(line=2)]


def test_headed_outcomes():
    rows = ["60,", "0,", "20,No Answer", ",busy", "60,perhaps", ",ANSWERED", "x,"]
    text = "from,to,start,duration,status\n" + "".join(f"1,2,{START},{row}\n" for row in rows)
    outcomes = read(text, "csv")
    assert [call.seconds for call in outcomes[:4]] == [60, 0, 0, 0]
    assert [call.answered for call in outcomes[:4]] == [True, False, False, False]
    assert [each.line for each in outcomes if isinstance(each, Rejection)] == [6, 7, 8]


def test_a_mapping_wins_over_usual_names():
    text = f"Line,to,start,seconds,Air\n3045550101,411,{START},9,2\n"
    (call,) = read(text, "csv", mapping={"from": "Line", "minutes": "Air"})
    assert (call.from_number, call.seconds) == ("3045550101", 120)


def test_features_cards_and_access_traffic():
    feature, card, access, undirected = read(
        "from,to,start,seconds,item,qty,payphone,card,CIC,direction\n"
        f"3045550101,,{START},,call-return,3,,,,outbound\n"
        f"3045550101,6145550199,{START},60,,,Y,304-555-0102,,\n"
        f",,{START},60,,,,,288,Term\n"
        f",,{START},60,,,,,288,\n",
        "csv",
    )
    assert (feature.answered, feature.details) == (True, Details(item="call-return", quantity=3))
    assert card.details == Details(payphone=True, billed_number="3045550102")
    assert access.details == Details(carrier="0288", direction="terminating")
    assert undirected.reason == "“direction” is empty."


def test_emi():
    bad = [emi("010101"), emi(length="0002755"), emi(direction="0"), emi(day="261304"), "1101\n"]
    call, query, *rejected = read("202201\n" + emi() + emi("110125") + "".join(bad), "emi")
    details = Details(carrier="0288", direction="originating", lata="interlata", tenths=1505)
    assert call == CALL._replace(line=2, answer=CALL.start, seconds=151, details=details)
    assert query.details.toll_free_query
    assert [each.line for each in rejected if isinstance(each, Rejection)] == [4, 5, 6, 7, 8]


@pytest.mark.parametrize(
    ("number", "spellings"),
    [
        ("3045550101", ["+1 (304) 555-0101", "Ann <3045550101>", "sip:+13045550101@pbx"]),
        ("011442071234567", ["+44 (0)20 7123 4567", "011-44-20-7123-4567", "11442071234567"]),
        ("0114722345678", ["+4722345678"]),
        *((same, [same]) for same in ("411", "*69", "anonymous", "", "03045550101")),
    ],
)
def test_numbers_have_one_spelling(number, spellings):
    assert {clean_number(text) for text in spellings} == {number}


def test_an_empty_log_has_no_calls():
    assert check_file(io.BytesIO(), "Master.csv", format="asterisk")["rows"] == 0


def test_the_check_command_needs_no_database(tmp_path, capsys):
    path = tmp_path / "Master.csv"
    path.write_text(asterisk() * 2 + asterisk(answer="", outcome="BUSY") + "a,b\n")
    call_command(Command(), path, "--format=asterisk", "--check")
    out, err = capsys.readouterr()
    assert json.loads(out) == {"rows": 4, "answered": 2, "seconds": 360, "rejected": 1}
    assert "Line 4: The row has 2 columns" in err
    with pytest.raises(CommandError, match="not in FreeSWITCH format"):
        call_command(Command(), path, "--format=freeswitch", "--check")
    with pytest.raises(CommandError, match="cannot be read"):
        call_command(Command(), tmp_path / "absent", "--format=csv", "--check")


@pytest.mark.parametrize(
    ("row", "format"), [(asterisk(), "asterisk"), (freeswitch(), "freeswitch")]
)
def test_a_row_cut_anywhere_is_whole_or_rejected_and_harms_no_other(row, format):
    for length in range(5, len(row) - 1):
        first, cut, last = read(row + row[:length] + "\n" + row, format)
        assert last == first._replace(line=3)
        assert isinstance(cut, Rejection) or cut[1:7] == CALL[1:7]
