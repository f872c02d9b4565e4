# Eight hours out frees one line from its term. Seven do not free the other.
tariff: citynet-wv
exchange: Bridgeport
reference_rates: {prime: 7.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101", count: 2}], term_months: 12}}
  - {date: 2026-06-10, outage: {number: "3045550101", hours: 8}}
  - {date: 2026-06-10, outage: {number: "3045550102", hours: 7}}
  - {date: 2026-06-30, order: {remove: [{number: "3045550101"}, {number: "3045550102"}]}}
bill_through: 2026-07-01
expect:  # r() rounds half up to the cent
  2026-07-01:
    adjustments: "-0.67"  # r(32.25*8/720) + r(32.25*7/720)
    one_time: "189.61"  # r(pv(32.25, 7, 6)), for the second line only
