# Leaving a minimum period in mid-month. pv(monthly, prime, months) is at present value.
tariff: citynet-wv
exchange: Bridgeport
reference_rates: {prime: 7.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101", with: [call-waiting]}]}}
  - {date: 2026-03-19, order: {remove: [{number: "3045550101"}]}}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-04-01:
    one_time: "125.36"  # r(32.25*12/30 + pv(32.25, 7, 3)) + r(5*12/30 + pv(5, 7, 3))
