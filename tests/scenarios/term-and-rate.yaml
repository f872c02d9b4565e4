# A retroactive cut corrects two bills, and a term keeps its rate until it ends.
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
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550102"}], term_months: 3}}
  - {date: 2026-02-20, rate_change: {item: line-flat, monthly: 30.00, effective: 2026-01-16}}
bill_through: 2026-04-01
expect:
  2026-03-01: {recurring: "58.88"}  # 30 + 32.25 + (r(32.25/2 + 15) - 32.25) - 2.25
  2026-04-01: {recurring: "60.00"}
