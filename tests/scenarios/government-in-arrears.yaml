# Government is billed in arrears at business prices. The relay surcharge counts lines on the bill date.
tariff: hardy-wv
exchange: Moorefield
class: government
pays_on_time: true
steps:
  - {date: 2026-01-25, order: {add: [{item: line-basic, number: "3045550141", with: [caller-id]}]}}
  - {date: 2026-03-15, order: {add: [{item: line-government, number: "3045550141"}], remove: [{number: "3045550141"}]}}
  - {date: 2026-04-20, order: {remove: [{number: "3045550141"}]}}
bill_through: 2026-05-15
expect:
  2026-02-15:
    recurring: "18.55"  # (22 + 4.50)*21/30
    one_time: "34.00"
    surcharges: "3.55"  # 5*21/30 + 0.05
  2026-03-15:
    recurring: "26.50"  # 22 + 4.50
    surcharges: "5.05"
  2026-05-15:
    recurring: "6.10"  # (26 + 4.50)*6/30
    surcharges: "1.00"  # 5*6/30
