# Fifty DID numbers are three blocks of 20. A later listing pays the order charge once.
tariff: citynet-wv
exchange: Bridgeport
pays_on_time: true
steps:
  - {date: 2026-01-01, order: {add: [
      {item: call-waiting, number: "3045550101"},
      {item: did-service, number: "3045552000"},
      {item: trunk-did, number: "3045550101"},
      {item: did-block-20, number: "3045552020", count: 3}]}}
  - {date: 2026-02-01, order: {add: [{item: listing-additional, count: 2}]}}
bill_through: 2026-02-01
expect:
  2026-01-01:
    recurring: "63.25"  # 5 + 2*23.95 + 3*3.45
    one_time: "345.70"  # 35 + 25 + 33 + 33.50 + 174.20 + 3*15
  2026-02-01:
    one_time: "39.60"  # 20 + 2*9.80
