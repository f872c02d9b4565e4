# Lifeline payments go to local service on all bills before any toll.
tariff: hardy-wv
exchange: Moorefield
class: residence
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141", with: [lifeline]}]}}
  - {date: 2026-01-16, payment: 35.80}
  - {date: 2026-02-10, calls: [
      {from: "3045550141", to: "2125550100", at: "2026-01-20 10:00:00", seconds: 6000}]}
  - {date: 2026-03-16, payment: 18.55}  # Both bills' 16 - 9.25, and the first one's 5.05
bill_through: 2026-04-15
expect:
  2026-03-15:
    late_charges: "0.21"  # 14*0.015
  2026-04-15:
    late_charges: "0.21"  # 14*0.015
