import zipfile
from datetime import date
from decimal import Decimal
from io import BytesIO, StringIO

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.urls import reverse

from common.errors import Refusal
from common.models import Job
from tariffs.files.rate_sheets import import_rates
from tariffs.models import Exchange, Prefix, ReferenceRate
from tariffs.reference.numbering import import_numbering
from tariffs.reference.rates import import_reference_rates
from tests.builders import ACTOR

NANPA = (
    "State\tNPA-NXX\tOCN\tCompany\tRateCenter\tEffectiveDate\tUse\tAssignDate\tInitial/Growth\t"
    "Pooled Code\tIn Service\tFile Updated 09/03/2026\r\n"
    'WV \t304-555\t123A\t"PEÑA TELEPHONE, INC."\tBRIDGEPORT  \t \tAS \t01/02/2003\tI\tN\tY\r\n'
    "WV \t304-556\t0050\tMADE-UP\tLOST RIVER\t \tAS \t \tG\tY\tY\r\n"
    "WV \t304-911\t \t \t \t \tUA \t \t \t \t\r\n"
    "OH \t614-555\t0051\tMADE-UP\tCOLUMBUS\t \tAS \t \tG\tY\tY\r\n"
).encode("latin-1")
SHEET = """Exchange,State,Prefixes,LATA,V,H,Local to
Bridgeport,West Virginia,304555010; 304-557,256,5850,2080,"Clarksburg, Oakland, MD"
Clarksburg,wv,304555011,256,,,
Oakland,MD,,240,,,
"""


def upload(text):
    content = text if isinstance(text, bytes) else text.encode()
    return {"stream": BytesIO(content), "name": "sheet.csv", "actor": ACTOR}


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
@pytest.mark.parametrize("code", ["citynet-oh", "citynet-wv-access", "hardy-wv"])
def test_exported_rates_come_back_unchanged(analyst, new_draft, code, kind):
    draft = new_draft(code)
    sheet = analyst.get(reverse("admin:tariffs_rate_export", args=[kind]), {"tariff": code})
    done = import_rates(filing=draft, **upload(sheet.getvalue()))
    assert done.drafted == 0 < done.unchanged


def test_only_the_changed_rate_is_drafted(analyst, draft):
    export = reverse("admin:tariffs_rate_export", args=["csv"])
    sheet = analyst.get(export, {"tariff": "citynet-wv"}).getvalue().decode()
    row = next(line for line in sheet.splitlines() if ",line-flat," in line and "32.25" in line)
    edited = sheet.replace(row, row.replace("32.25", " $35.25 ")).encode("utf-16")
    page = reverse("admin:tariffs_filing_import", args=[draft.pk])
    analyst.post(page, {"file": SimpleUploadedFile("rates.csv", edited)})
    assert list(draft.rates.values_list("item_code", "amount")) == [("line-flat", Decimal("35.25"))]


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("nothing,monthly,1", "“nothing” is not an item"),
        ("three-way,yearly,1", "“yearly” is not a rate element"),
        ("three-way,monthly,", "“Amount” is empty"),
        ("three-way,monthly,free", "“free” is not an amount"),
        ("three-way,monthly,0.123456789", "7 decimal places"),
        ("Line-Flat,Per month,2", "Line 2 already gives this rate"),
    ],
)
def test_one_bad_rate_refuses_the_sheet(draft, row, told):
    with pytest.raises(Refusal, match=f"Line 3: .*{told}"):
        import_rates(filing=draft, **upload(f"Item,Element,Amount\nline-flat,monthly,1\n{row}"))
    assert not draft.rates.exists()


def test_a_sheet_must_say_which_of_an_items_rates_it_means(new_draft):
    with pytest.raises(Refusal, match="priced by customer class"):
        sheet = upload("Item,Element,Amount\nline-basic,monthly,1")
        import_rates(filing=new_draft("hardy-wv"), **sheet)


def test_nanpas_zipped_file(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "codes.zip", "w") as archive:
        archive.writestr("codes.txt", NANPA)
    call_command("import_numbering", path, "--state", "wv", stdout=(output := StringIO()))
    assert "Read 4 rows and skipped 2" in output.getvalue()
    assert list(Prefix.objects.values_list("digits", "exchange__name", "ocn")) == [
        ("304555", "Bridgeport", "123A"),
        ("304556", "Lost River", "0050"),
    ]


def test_a_sheet_adds_what_nanpa_lacks_and_nanpa_erases_none_of_it():
    import_numbering(**upload(NANPA))
    import_numbering(**upload(SHEET))
    again = import_numbering(**upload(NANPA))
    assert (again.prefixes_added, again.prefixes_changed, again.exchanges_changed) == (0, 0, 0)
    bridgeport = Exchange.objects.get(name="Bridgeport")
    assert (bridgeport.lata, bridgeport.v, bridgeport.h) == (256, 5850, 2080)
    assert list(map(str, bridgeport.local_to.all())) == ["Oakland, MD", "Clarksburg, WV"]
    assert list(map(str, bridgeport.prefixes.all())) == ["304555", "304555010", "304557"]


def test_a_prefix_moves_only_when_asked():
    import_numbering(**upload(NANPA))
    sheet = "Rate center,ST,NPA,NXX\nClarksburg,WV,304,555"
    assert import_numbering(**upload(sheet)).prefixes_kept == 1
    assert import_numbering(**upload(sheet), move=True).prefixes_changed == 1
    moved = Prefix.objects.get(digits="304555")
    assert (moved.exchange.name, moved.ocn) == ("Clarksburg", "123A")


@pytest.mark.parametrize(
    ("row", "told"),
    [
        ("Salem,WV,555,,,,", "not a prefix"),
        ("Salem,WV,304555011,,,,", "An earlier line puts 304555011 in Clarksburg"),
        ("Clarksburg,WV,,254,,,", "another LATA"),
        ("Salem,Narnia,,,,,", "not a state"),
        ("Salem,WV,,,,,Atlantis", "no exchange “Atlantis, WV”"),
    ],
)
def test_one_bad_exchange_refuses_the_sheet(row, told):
    with pytest.raises(Refusal, match=f"Line 5: .*{told}"):
        import_numbering(**upload(SHEET + row))
    assert not Exchange.objects.exists()


@pytest.mark.parametrize(
    ("row", "told"), [("", "Exchanges: 3 added"), ("Salem,Atlantis\n", "is not a state")]
)
def test_an_upload_is_imported_by_a_job(analyst, django_capture_on_commit_callbacks, row, told):
    file = SimpleUploadedFile("exchanges.csv", (SHEET + row).encode())
    with django_capture_on_commit_callbacks(execute=True):
        page = analyst.post(reverse("admin:tariffs_exchange_import"), {"file": file}).url
        assert "Waiting for a worker" in analyst.get(page).text and not Exchange.objects.exists()
    assert told in analyst.get(page).text
    job = Job.objects.get()
    assert job.done == job.total > 0 and not default_storage.exists(job.arguments["path"])


def test_reference_rates():
    sheet = "Kind,Effective date,Percent\nUSF,1/1/2026,37.6%\nPrime rate,2026-01-01,7\n"
    for row, told in (
        ("usf,4/1/2026,0.37", "could be 0.37% or 37%"),
        ("usf,4/1/26,370", "0 to 100"),
    ):
        with pytest.raises(Refusal, match=f"Line 4: .*{told}"):
            import_reference_rates(**upload(sheet + row))
    assert not ReferenceRate.objects.exists()
    assert "2 added" in import_reference_rates(**upload(sheet))
    assert "2 already known" in import_reference_rates(**upload(sheet))
    assert ReferenceRate.history("usf") == [(date(2026, 1, 1), Decimal("37.6"))]
