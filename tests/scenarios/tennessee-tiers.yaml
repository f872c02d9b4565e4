# The 911 fee through three tiers, and intrastate toll at 12 cents.
tariff: citynet-tn
exchange: Nashville
exchanges:
  - {name: Nashville, state: TN, lata: 470, prefixes: ["615555"]}
  - {name: Memphis, state: TN, lata: 468, prefixes: ["901555"]}
pays_on_time: true
steps:
  - {date: 2026-01-10, order: {add: [{item: line-flat, number: "6155550100", count: 110}]}}
  - {date: 2026-01-31, calls: [{from: "6155550100", to: "9015550100", at: "2026-01-20 10:00:00", seconds: 90}]}
bill_through: 2026-02-01
expect:
  2026-02-01: {usage: "0.18", surcharges: "1142.91"}  # 110*9.41 + r(1.25*(25 + 75*0.75 + 10*0.5))
