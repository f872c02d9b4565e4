# Ohio: the listing goes with the last line, and an outage frees nothing.
tariff: citynet-oh
exchange: Columbus
territory: att
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "6145550100", with: [call-waiting]}]}}
  - {date: 2026-03-10, outage: {number: "6145550100", hours: 10}}
  - {date: 2026-03-31, order: {remove: [{number: "6145550100"}]}}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-04-01:
    adjustments: "-0.52"  # -r(37.25*10/720)
    one_time: "121.58"  # r(pv(32.25, 7, 3)) + r(pv(5, 7, 3)) + r(pv(3.75, 7, 3))
