# Calls of two months on one bill are rounded together, and a recheck leaves them alone.
tariff: citynet-wv
exchange: Bridgeport
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-02-20, calls: [
      {from: "3045550101", to: "2125550100", at: "2026-01-27 10:00:00", seconds: 7},
      {from: "3045550101", to: "2125550100", at: "2026-02-07 10:00:00", seconds: 7}]}
  - {date: 2026-03-10, rate_change: {item: line-flat, monthly: 30.00, effective: 2026-01-01}}
bill_through: 2026-04-01
expect:  # r() rounds half up to the cent
  2026-03-01:
    usage: "0.01"  # r(14/60*0.049)
  2026-04-01:
    usage: "0.00"
