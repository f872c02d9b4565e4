# Sixteen hours in twelve months free a line.
tariff: citynet-wv
exchange: Bridgeport
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101", with: [call-waiting]}], term_months: 24}}
  - {date: 2026-01-10, outage: {number: "3045550101", hours: 6}}
  - {date: 2026-02-10, outage: {number: "3045550101", hours: 6}}
  - {date: 2026-03-08, outage: {number: "3045550101", hours: 4}}
  - {date: 2026-03-31, order: {remove: [{number: "3045550101"}]}}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-02-01:
    adjustments: "-0.31"  # -r(37.25*6/720)
  2026-04-01:
    adjustments: "-0.21"  # -r(37.25*4/720)
    one_time: "0.00"
