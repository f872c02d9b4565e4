# A term keeps its rate to the day, and the liability is at that rate.
tariff: citynet-wv
exchange: Bridgeport
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-17, order: {add: [{item: line-flat, number: "3045550101", count: 2}], term_months: 12}}
  - {date: 2026-02-10, rate_change: {item: line-flat, monthly: 40, effective: 2026-03-01}}
  - {date: 2026-07-16, order: {remove: [{number: "3045550102"}]}}
bill_through: 2027-02-01
expect:  # r() rounds half up to the cent
  2026-03-01:
    recurring: "64.50"
  2026-08-01:
    one_time: "189.61"  # r(pv(32.25, 7, 6))
  2027-01-01:
    recurring: "35.87"  # 32.25*16/30 + 40*14/30
  2027-02-01:
    recurring: "40.00"
