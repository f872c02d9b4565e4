# A payment returned after the next bill reopens the debt with its first dates.
tariff: citynet-wv
exchange: Bridgeport
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-20, payment: 125.25}
  - {date: 2026-03-10, returned_payment: true}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-03-01:
    late_charges: "0.00"
  2026-04-01:
    one_time: "15.00"
    late_charges: "2.36"  # r(125.25*0.015) + r(32.25*0.015)
