# The debt reopens, the $15 fee is billed once, and paying again clears it.
tariff: citynet-wv
exchange: Bridgeport
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-10, payment: 125.25}
  - {date: 2026-01-14, returned_payment: true}
  - {date: 2026-02-02, payment: 172.50}
bill_through: 2026-03-01
expect:
  2026-02-01:
    one_time: "15.00"
    balance: "172.50"  # 125.25 + 15 + 32.25
  2026-03-01:
    one_time: "0.00"
    late_charges: "0.00"  # Paid within 30 days of January 6, when the bill counts as received.
    balance: "32.25"
