# The line fee is prorated with its line; the relay surcharge is not.
tariff: hardy-wv
exchange: Moorefield
exchanges:
  - {name: Moorefield, state: WV, lata: 256, prefixes: ["304555014"]}
  - {name: Augusta, state: WV, lata: 256, prefixes: ["304555015"]}
  - {name: Romney, state: WV, lata: 256, prefixes: ["304555016"]}
  - {name: Wardensville, state: WV, lata: 256, prefixes: ["304555017"]}
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
class: residence
steps:
  - {date: 2026-01-25, order: {add: [{item: line-premium, number: "3045550141", count: 2}]}}
  - {date: 2026-03-24, order: {remove: [{number: "3045550142"}]}}
bill_through: 2026-04-15
expect:
  2026-02-15: {recurring: "95.20", surcharges: "17.10", one_time: "48.00"}  # 2*(28 + 28*21/30); 2*(5 + 5*21/30 + 0.05)
  2026-04-15: {recurring: "9.33", surcharges: "1.72", one_time: "0.00"}  # 28 - 28 + r(28*10/30); 5.05 - 5 + r(5*10/30)
