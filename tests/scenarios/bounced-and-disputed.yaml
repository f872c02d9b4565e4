# A returned payment reopens the first bill; a disputed sum bears no late charge.
tariff: citynet-wv
exchange: Bridgeport
exchanges:
  - {name: Bridgeport, state: WV, lata: 256, prefixes: ["304555010"], local_to: [Clarksburg]}
  - {name: Clarksburg, state: WV, lata: 256, prefixes: ["304555011"]}
  - {name: Morgantown, state: WV, lata: 256, prefixes: ["304555012"]}
  - {name: Charleston, state: WV, lata: 254, prefixes: ["304555013"]}
reference_rates: {prime: 7.0, deposit_interest: 3.0}
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2026-01-20, payment: 125.25}
  - {date: 2026-01-25, returned_payment: true}
  - {date: 2026-01-26, dispute: 25.25}
bill_through: 2026-03-01
expect:
  2026-02-01: {one_time: "15.00", balance: "172.50"}
  2026-03-01: {late_charges: "1.50"}  # 100*0.015
