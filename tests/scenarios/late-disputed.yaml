# A disputed sum bears no late charge, nor does it make a later bill late by taking its payment.
tariff: citynet-wv
exchange: Bridgeport
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-10, dispute: 25.25}
  - {date: 2026-01-20, payment: 60.00}
  - {date: 2026-02-20, payment: 72.25}  # The other 40, and February's 32.25
bill_through: 2026-04-01
expect:
  2026-03-01:
    late_charges: "0.60"  # (125.25 - 25.25 - 60)*0.015
  2026-04-01:
    late_charges: "0.00"
