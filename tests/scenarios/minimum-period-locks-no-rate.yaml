# The minimum period locks no rate.
tariff: citynet-wv
exchange: Bridgeport
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-10, rate_change: {item: line-flat, monthly: 36, effective: 2026-02-15}}
  - {date: 2026-03-31, order: {remove: [{number: "3045550101"}]}}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-02-01:
    recurring: "34.25"  # 32.25*14/30 + 36*16/30
  2026-04-01:
    one_time: "106.75"  # r(pv(36, 7, 3))
