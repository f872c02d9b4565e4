# A line removed and added again on one order changes type.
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
  - {date: 2026-08-01, order: {remove: [{number: "3045550101"}], add: [{item: line-message, number: "3045550101"}]}}
bill_through: 2026-08-01
expect:
  2026-08-01: {recurring: "20.25"}
