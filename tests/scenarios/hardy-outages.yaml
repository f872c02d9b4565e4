# Local service needs more than 24 hours. Long distance goes by the half hour, from $1.
tariff: hardy-wv
exchange: Moorefield
pays_on_time: true
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141", with: [ld-anytime-125]}]}}
  - {date: 2026-01-20, outage: {number: "3045550141", hours: 24}}
  - {date: 2026-02-20, outage: {number: "3045550141", hours: 30}}
  - {date: 2026-03-20, outage: {number: "3045550141", hours: 80.1}}
bill_through: 2026-04-15
expect:  # r() rounds half up to the cent
  2026-02-15:
    adjustments: "0.00"
  2026-03-15:
    adjustments: "-0.92"  # r(22*30/720); the plan's 9.95*30/720 is under $1
  2026-04-15:
    adjustments: "-3.56"  # r(22*80.1/720) + r(9.95*80.5/720)
