from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from common import clock
from portal.desk.setup.checklist import steps
from tariffs.models import Exchange
from tests.builders import add_line, bill, make_account
from tests.people import client_for, make_staff
from tests.support.customers import tariff

DETAILS = {
    "name": "Made-up Telephone",
    "address": "1 Example Drive",
    "remittance_address": "PO Box 1",
    "support_phone": "1-800-555-0100",
}


@pytest.fixture
def administrator():
    return client_for(make_staff("administrator"))


def image(kind, size=(1800, 300)):
    stream = BytesIO()
    Image.new("RGB", size, "teal").save(stream, kind)
    return stream.getvalue()


def save_company(client, logo=None):
    files = {"new_logo": SimpleUploadedFile("logo.png", logo)} if logo else {}
    return client.post(f"/desk/setup/companies/{tariff().company_id}/", DETAILS | files)


def test_an_operator_with_one_tariff_works_down_the_checklist_until_it_goes(administrator, rep):
    def left():
        return [step.title for step in steps() if not step.done and not step.optional]

    assert "0 of 7 done" in administrator.get("/desk/").text
    administrator.post("/desk/setup/tariffs/", {"tariffs": [tariff().pk]})
    assert "Hardy" not in administrator.get("/desk/").text + rep.get("/desk/accounts/new/").text
    save_company(administrator)
    assert left() == [
        "Numbering data",
        "Surcharges and taxes",
        "Open an account",
        "Run the first bill",
    ]
    Exchange.objects.create(name="Bridgeport", state="WV", lata=256).prefixes.create(
        digits="304555"
    )
    administrator.post("/desk/setup/surcharges/accept/")
    account = make_account()
    add_line(account, clock.today())
    assert left() == ["Run the first bill"]
    bill(account, clock.today())
    assert left() == [] and "Set up Dialtone" not in administrator.get("/desk/").text


def test_a_logo_is_redrawn_as_a_small_png(administrator):
    save_company(administrator, image("JPEG") + b"<script>")
    with tariff().company.logo.open() as stored:
        content = stored.read()
    logo = Image.open(BytesIO(content))
    assert (logo.format, logo.size) == ("PNG", (900, 150)) and b"<script>" not in content


def test_what_is_not_a_usable_image_is_refused_with_nothing_saved(administrator):
    for content, message in (
        (b"<svg xmlns='http://www.w3.org/2000/svg'/>", "PNG or JPEG image"),
        (image("PNG")[:200], "whole PNG"),
        (image("GIF"), "PNG or JPEG image"),
        (image("PNG", (4100, 4000)), "million pixels"),
        (b"x" * (2**20 + 1), "larger than 1 MB"),
    ):
        assert message in save_company(administrator, content).text
    assert not tariff().company.remittance_address
