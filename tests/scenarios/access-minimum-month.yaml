# A 50-mile DS1 kept for ten days pays its minimum month.
tariff: citynet-wv-access
class: carrier
pays_on_time: true
steps:
  - {date: 2026-01-01, asr: {item: ds1, a: [6272, 2992], z: [6130, 2925]}}
  - {date: 2026-01-10, order: {remove: [{item: ds1}]}}
bill_through: 2026-02-01
expect:  # r() rounds half up to the cent
  2026-02-01:
    recurring: "-2266.67"  # r(700*10/30) + r(200*10/30) + r(2500*10/30) - 3400
    one_time: "2266.67"
