# Tennessee surcharges count the lines in service on the bill date.
tariff: citynet-tn
exchange: Nashville
reference_rates: {prime: 7.0, deposit_interest: 3.0}
pays_on_time: true
steps:
  - {date: 2026-01-17, order: {add: [{item: line-flat, number: "6155550100", count: 2, with: [caller-id]}]}}
  - {date: 2026-03-15, order: {remove: [{number: "6155550100"}]}}
  - {date: 2026-05-01, order: {remove: [{number: "6155550101"}], waive_termination: true}}
bill_through: 2026-06-01
expect:  # r() rounds half up to the cent
  2026-02-01:
    surcharges: "21.32"  # 2*10.66
    recurring: "105.76"  # 2*(32.25 + 16.13 + 4.5)
  2026-04-01:
    surcharges: "10.66"
    one_time: "140.15"  # r(32.25/30 + pv(32.25, 7, 4)) + r(3/30 + pv(3, 7, 4))
  2026-05-01:
    surcharges: "10.66"
    one_time: "0.00"
  2026-06-01:
    new_charges: "0.00"
