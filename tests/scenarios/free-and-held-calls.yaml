# Free numbers cost nothing, and what cannot be classed is held.
tariff: citynet-wv
exchange: Bridgeport
exchanges:
  - {name: Bridgeport, state: WV, lata: 256, prefixes: ["304555010"], local_to: [Clarksburg]}
  - {name: Clarksburg, state: WV, lata: 256, prefixes: ["304555011"]}
  - {name: Morgantown, state: WV, lata: 256, prefixes: ["304555012"]}
  - {name: Charleston, state: WV, lata: 254, prefixes: ["304555013"]}
pays_on_time: true
steps:
  - {date: 2026-01-10, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-31, calls: [
      {from: "3045550101", to: "2125550100", at: "2026-01-09 23:59:00", seconds: 600},
      {from: "3045550101", to: "811", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "511", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "711", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "18885550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "8335550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "3045559999", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "01144207946000", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "9995550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "9005550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "4165550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "0", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "611", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550102", to: "2125550100", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "2125550100", to: "3045550101", at: "2026-01-12 10:00:00", seconds: 600},
      {from: "3045550101", to: "2125550100", at: "2026-01-10 00:00:00", seconds: 600},
      {from: "3045550101", to: "2125550100", at: "2026-01-31 23:59:59", seconds: 600}]}
bill_through: 2026-02-01
expect:
  2026-02-01:
    usage: "0.98"  # 20*0.049
