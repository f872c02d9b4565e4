# 1.5% once on the second bill; long distance instead bears 1.5% a month on its daily balance.
tariff: hardy-wv
exchange: Moorefield
exchanges:
  - {name: Moorefield, state: WV, lata: 256, prefixes: ["304555014"]}
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141", with: [ld-smart-saver]}]}}
  - {date: 2026-02-10, calls: [{from: "3045550141", to: "2125550100", at: "2026-01-21 10:00:00", seconds: 6000}]}
  - {date: 2026-03-31, payment: 138.25}
bill_through: 2026-05-15
expect:  # r() rounds half up to the cent
  2026-02-15:
    late_charges: "0.06"  # r(3.95*0.015)
  2026-03-15:
    late_charges: "1.19"  # r((22 + 34 + 5.05)*0.015) + r((2*3.95 + 10)*0.015)
    balance: "138.25"  # 34 + 3*31 + 10 + 0.06 + 1.19
  2026-04-15:
    late_charges: "0.16"  # r((3*3.95 + 10)*15/31*0.015): unpaid from March 16 to 30
  2026-05-15:
    late_charges: "0.06"  # r(3.95*0.015)
