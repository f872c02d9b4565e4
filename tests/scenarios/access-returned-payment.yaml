# Access has no late charge, and a returned payment costs $10.
tariff: citynet-wv-access
class: carrier
steps:
  - {date: 2026-01-01, asr: {item: ds1, a: [6272, 2992], z: [6272, 2992]}}
  - {date: 2026-01-05, payment: 100}
  - {date: 2026-01-06, returned_payment: true}
bill_through: 2026-04-01
expect:
  2026-01-01:
    recurring: "700.00"
  2026-02-01:
    one_time: "10.00"
  2026-04-01:
    balance: "4310.00"  # 1500 + 10 + 4*700
