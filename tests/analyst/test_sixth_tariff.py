"""A tariff is data: one that no code has heard of is ordered from and billed."""

from datetime import date

from tariffs.files.loading import load_content
from tests.builders import ACTOR, add_line, bill, make_account

FILE = b"""
format: 1
code: sixth
name: Made-up Valley Telephone
state: VA
company: {code: sixth, name: Made-up Valley Telephone, invoice_prefix: MVT}
filings:
  - key: original
    issued_on: 2025-01-01
    effective_on: 2025-02-01
    rules:
      service: {section: A, classes: [business], minimum_months: 1}
      billing: {section: B, bill_day: 10, due_days: 21}
      ordering: {section: C, order_fees: {primary: paperwork}}
    items:
      - code: party-line
        name: Party line
        section: D.1
        kind: line
        rates: [{element: monthly, amount: 18.00}, {element: one_time, amount: 11.11}]
      - {code: gong, name: Loud gong, section: D.2, kind: feature,
         rates: [{element: monthly, amount: 1.20}]}
      - {code: paperwork, name: Order charge, section: D.3, kind: fee,
         rates: [{element: one_time, amount: 7.00}]}
    surcharges:
      - {code: poles, name: Pole fee, section: E, level: state, basis: per_line, amount: 0.45}
  - key: cheaper
    issued_on: 2026-01-01
    effective_on: 2026-03-10
    rates: [{item: party-line, element: monthly, amount: 17.00}]
"""


def test_a_made_up_sixth_tariff_bills():
    load_content(content=FILE, name="sixth.yaml", actor=ACTOR)
    account = make_account("sixth")
    add_line(account, date(2026, 2, 10), "5405550101", "party-line", ["gong"])

    first = bill(account, date(2026, 2, 10))
    assert first.number.startswith("MVT")
    assert sorted(first.lines.values_list("section", "cents")) == [
        ("D.1", 1111), ("D.1", 1800), ("D.2", 120), ("D.3", 700), ("E", 45),
    ]  # fmt: skip
    second = bill(account, date(2026, 3, 10))
    assert sorted(second.lines.values_list("cents", flat=True)) == [45, 120, 1700]
