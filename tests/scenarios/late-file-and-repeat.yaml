# A file imported twice, a late one, and a UTC time that is still January here.
tariff: citynet-wv
exchange: Bridgeport
exchanges:
  - {name: Bridgeport, state: WV, lata: 256, prefixes: ["304555010"], local_to: [Clarksburg]}
  - {name: Clarksburg, state: WV, lata: 256, prefixes: ["304555011"]}
  - {name: Morgantown, state: WV, lata: 256, prefixes: ["304555012"]}
  - {name: Charleston, state: WV, lata: 254, prefixes: ["304555013"]}
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-31, calls: [{from: "3045550101", to: "2125550100", at: "2026-01-06 10:00:00", seconds: 600}]}
  - {date: 2026-02-01, calls: [
      {from: "+1 304 555 0101", to: "12125550100", at: "2026-01-06 15:00:00+00:00", seconds: 600},
      {from: "3045550101", to: "2125550100", at: "2026-02-01T03:00:00Z", seconds: 600},
      {from: "3045550101", to: "2125550100", at: "2026-02-01 00:00:00", seconds: 1200}]}
  - {date: 2026-02-10, calls: [{from: "3045550101", to: "3045550121", at: "2026-01-20 10:00:00", seconds: 600}]}
bill_through: 2026-04-01
expect:
  2026-02-01: {usage: "0.98"}  # 20*0.049
  2026-03-01: {usage: "1.83"}  # 20*0.049 + 10*0.085
  2026-04-01: {usage: "0.00"}
