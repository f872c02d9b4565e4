# A deposit held 179 days earns nothing, and the listing ends with the last line.
tariff: citynet-oh
exchange: Columbus
territory: att
exchanges:
  - {name: Columbus, state: OH, lata: 324, prefixes: ["614555"]}
  - {name: Cincinnati, state: OH, lata: 922, prefixes: ["513555"]}
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [{item: line-flat, number: "6145550100"}]}}
  - {date: 2026-01-17, deposit: 200.00}
  - {date: 2026-07-15, order: {remove: [{number: "6145550100"}]}}
bill_through: 2026-09-01
expect:
  2026-08-01: {adjustments: "0.00", recurring: "-17.99", one_time: "0.00", balance: "-217.99"}  # 16.13 - 32.25 + 1.88 - 3.75
  2026-09-01: {new_charges: "0.00", balance: "-217.99"}
