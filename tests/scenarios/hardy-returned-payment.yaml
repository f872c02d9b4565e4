# Only the latest payment comes back. Its fee is $25, and what it had paid bears the late charge.
tariff: hardy-wv
exchange: Moorefield
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141"}]}}
  - {date: 2026-01-20, payment: 21.05}
  - {date: 2026-01-25, payment: 40.00}
  - {date: 2026-01-30, returned_payment: true}
bill_through: 2026-03-15
expect:
  2026-01-15:
    balance: "61.05"  # 34 + 22 + 5 + 0.05
  2026-02-15:
    one_time: "25.00"
    balance: "92.05"  # 40 + 25 + 27.05
  2026-03-15:
    late_charges: "0.60"  # 40*0.015
    balance: "119.70"  # 92.05 + 27.05 + 0.60
