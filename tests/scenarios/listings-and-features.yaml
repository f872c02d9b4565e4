# One order charge however much is ordered, and a feature taken off.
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
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101", count: 2, with: [three-way]}]}}
  - {date: 2026-02-01, order: {add: [{item: listing-additional, number: "3045550101"}, {item: non-published, number: "3045550102"}, {item: call-waiting, number: "3045550101", count: 2}]}}
  - {date: 2026-02-10, uses: {number: "3045550101", item: three-way, count: 4}}
  - {date: 2026-02-14, order: {remove: [{number: "3045550102", item: three-way}]}}
  - {date: 2026-03-05, order: {add: [{item: line-message, number: "3045550103"}]}}
bill_through: 2026-04-01
expect:
  2026-01-01: {one_time: "126.00", recurring: "70.50"}  # 35 + 25 + 2*33
  2026-02-01: {one_time: "59.60", recurring: "82.60"}  # 20 + 2*10 + 2*9.80; 70.50 + 1 + 1.10 + 10
  2026-03-01: {one_time: "30.00", usage: "0.00", recurring: "78.00"}  # 82.60 - 3 - (3 - 3*14/30)
  2026-04-01: {one_time: "68.00", recurring: "118.08"}  # 79.60 + 20.25 + r(20.25*27/30)
