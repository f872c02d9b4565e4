# Each message line has its own 73 calls on each bill, not prorated.
tariff: citynet-wv
exchange: Bridgeport
exchanges:
  - {name: Bridgeport, state: WV, lata: 256, prefixes: ["304555010"], local_to: [Clarksburg]}
  - {name: Clarksburg, state: WV, lata: 256, prefixes: ["304555011"]}
  - {name: Morgantown, state: WV, lata: 256, prefixes: ["304555012"]}
  - {name: Charleston, state: WV, lata: 254, prefixes: ["304555013"]}
pays_on_time: true
steps:
  - {date: 2026-01-25, order: {add: [{item: line-message, number: "3045550101", count: 2}]}}
  - {date: 2026-01-31, calls: [
      {from: "3045550101", to: "3045550111", at: "2026-01-26 10:00:00", seconds: 60, count: 74},
      {from: "3045550102", to: "3045550111", at: "2026-01-26 10:00:00", seconds: 60, count: 10}]}
  - {date: 2026-02-20, calls: [
      {from: "3045550101", to: "3045550111", at: "2026-02-06 10:00:00", seconds: 60, count: 75}]}
bill_through: 2026-03-01
expect:
  2026-02-01:
    usage: "0.06"
  2026-03-01:
    usage: "0.12"
