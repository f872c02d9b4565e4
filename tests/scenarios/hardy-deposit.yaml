# Twelve months paid on time bring the deposit back, with its year's interest.
tariff: hardy-wv
exchange: Moorefield
reference_rates: {deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-15, order: {add: [{item: line-basic, number: "3045550141"}]}}
  - {date: 2026-01-15, deposit: 25.00}
bill_through: 2027-02-15
expect:
  2026-12-15:
    balance: "27.05"  # 22 + 5.05
  2027-01-15:
    adjustments: "-0.75"  # -25*0.03*365/365
    balance: "1.30"  # 27.05 - 25 - 0.75
  2027-02-15:
    balance: "27.05"
