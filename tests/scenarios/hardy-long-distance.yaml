# A minute bundle, the default plan, two lines, and no finance charge when paid next day.
tariff: hardy-wv
exchange: Moorefield
exchanges:
  - {name: Moorefield, state: WV, lata: 256, prefixes: ["304555014"]}
  - {name: Augusta, state: WV, lata: 256, prefixes: ["304555015"]}
  - {name: Romney, state: WV, lata: 256, prefixes: ["304555016"]}
  - {name: Wardensville, state: WV, lata: 256, prefixes: ["304555017"]}
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-15, order: {add: [{item: line-community, number: "3045550141", with: [ld-anytime-125]}, {item: line-premium, number: "3045550142"}]}}
  - {date: 2026-02-10, calls: [
      {from: "3045550141", to: "2125550100", at: "2026-01-20 10:00:00", seconds: 61, count: 70},
      {from: "3045550141", to: "3045550149", at: "2026-01-20 10:00:00", seconds: 61},
      {from: "3045550141", to: "3045550171", at: "2026-01-24 10:00:00", seconds: 60, count: 10},
      {from: "3045550141", to: "3045550171", at: "2026-01-23 20:59:59", seconds: 180},
      {from: "3045550142", to: "3045550161", at: "2026-01-20 10:00:00", seconds: 600},
      {from: "3045550142", to: "411", at: "2026-01-20 11:00:00", seconds: 30},
      {from: "3045550142", to: "2125550100", at: "2026-01-20 12:00:00", seconds: 60000}]}
  - {date: 2026-03-01, order: {add: [{item: caller-id, number: "3045550141"}]}}
  - {date: 2026-05-01, order: {add: [{item: caller-id, number: "3045550142"}]}}
bill_through: 2026-05-15
expect:
  2026-01-15: {recurring: "83.95", one_time: "68.00", surcharges: "14.10"}
  2026-02-15: {usage: "143.22"}  # 15*0.14 + 10*0.069*0.3 + 0.069 + 2*0.046 + 0.75 + 1000*0.14
  2026-03-15: {one_time: "0.00", late_charges: "0.00", recurring: "90.55"}  # 83.95 + 4.50 + 4.50*14/30
  2026-05-15: {one_time: "23.00"}
