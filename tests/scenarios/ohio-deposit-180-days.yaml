# A deposit held 180 days earns for all of them, and one held 179 earns nothing.
tariff: citynet-oh
exchange: Columbus
territory: att
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "6145550100"}]}}
  - {date: 2026-02-01, deposit: 200.00}
  - {date: 2026-02-02, deposit: 100.00}
  - {date: 2026-07-31, order: {remove: [{number: "6145550100"}]}}
bill_through: 2026-09-01
expect:  # r() rounds half up to the cent
  2026-08-01:
    adjustments: "-2.96"  # -r(200*0.03*180/365)
    balance: "-302.96"
  2026-09-01:
    new_charges: "0.00"
    balance: "-302.96"
