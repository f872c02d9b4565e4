# January 1's bill counts as received on January 6, so February 5 is the last day to pay it.
tariff: citynet-wv
exchange: Bridgeport
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-02-05, payment: 100.00}
  - {date: 2026-02-06, payment: 57.50}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-03-01:
    late_charges: "0.38"  # r((125.25-100)*0.015)
  2026-04-01:
    late_charges: "0.00"
