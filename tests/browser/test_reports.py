from common import clock
from tests.people import make_staff
from tests.support.paying import JAN, billed_account


def test_dates_follow_from_report_to_report_and_the_audit_runs(page, sign_in, check_page):
    with clock.pretend(JAN):
        billed_account()
    sign_in(make_staff("billing"), "/desk/reports/")
    page.get_by_label("As of").fill("2026-01-31")
    page.get_by_role("button", name="Show").click()
    page.get_by_text("at the end of Jan 31, 2026").wait_for()
    page.get_by_role("link", name="Revenue").click()
    page.get_by_role("cell", name="Flat rate business line").wait_for()
    check_page("revenue")
    with page.expect_download() as download:
        page.get_by_role("link", name="Export CSV").click()
    assert download.value.suggested_filename.endswith("-all-2026-01-01-to-2026-01-31.csv")
    page.get_by_role("link", name="Audit", exact=True).click()
    page.get_by_role("button", name="Audit now").click()
    page.get_by_role("cell", name="The ledger against its documents").wait_for()
    check_page("audit")
