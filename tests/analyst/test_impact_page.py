from datetime import date

import pytest
from django.urls import reverse

from billing.invoices.models import Invoice
from common.models import Job
from portal.impact.previews import start_preview
from tests.analyst.steps import reprice
from tests.builders import ACTOR, add_line, bill, make_account


@pytest.fixture
def accounts():
    flat, measured = make_account(name="=Flat & Sons"), make_account(name="Measured")
    add_line(flat, date(2026, 1, 1))
    add_line(measured, date(2026, 1, 1), "3045550102", "line-message")
    for month in (1, 2):
        bill(flat, date(2026, month, 1))


@pytest.fixture
def preview(analyst, run_queued):
    def run(draft):
        with run_queued():
            started = analyst.post(reverse("impact:start", args=[draft.pk]))
        return analyst.get(started.url)

    return run


def test_it_shows_who_changes_and_bills_nobody(accounts, analyst, new_draft, preview):
    reprice(draft := new_draft(effective_on=date(2026, 3, 1)), "35.25")
    invoices = Invoice.objects.count()
    page = preview(draft)
    assert (page.context["change"], page.context["rises"], page.context["falls"]) == (300, 1, 0)
    assert "=Flat &amp; Sons" in page.text and "Measured" not in page.text
    sheet = analyst.get(reverse("impact:export", args=[draft.pk])).getvalue().decode()
    assert sheet.splitlines()[1].endswith(",'=Flat & Sons,32.25,35.25,3.00,0.00,")
    assert Invoice.objects.count() == invoices

    reprice(draft, "36.25")
    assert "has changed since" in analyst.get(reverse("impact:filing", args=[draft.pk])).text


def test_a_retroactive_cut_shows_its_refund(accounts, new_draft, preview):
    reprice(draft := new_draft(effective_on=date(2026, 1, 1)), "30.25")
    page = preview(draft)
    # Two dollars less a month, and January and February were billed at the old price.
    assert (page.context["change"], page.context["impact"]["corrections"]) == (-200, -400)


def test_asking_twice_starts_one_job_and_shows_its_progress(analyst, draft):
    reprice(draft, "35.25")
    assert start_preview(filing=draft, actor=ACTOR) == start_preview(filing=draft, actor=ACTOR)
    assert "<progress" in analyst.get(reverse("impact:filing", args=[draft.pk])).text


def test_an_unfit_draft_is_not_measured(draft, preview):
    assert "The filing is empty" in preview(draft).text
    assert not Job.objects.exists()
