# Ten days of service cost the first month, and no more.
tariff: hardy-wv
exchange: Moorefield
pays_on_time: true
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141"}]}}
  - {date: 2026-01-24, order: {remove: [{number: "3045550141"}]}}
bill_through: 2026-02-15
expect:  # r() rounds half up to the cent
  2026-02-15:
    recurring: "-14.67"  # r(22*10/30) - 22
    one_time: "14.67"  # 22 - r(22*10/30)
