# Part months count calendar days: January 31 is one, and from January 2 is a whole month.
tariff: citynet-wv
exchange: Bridgeport
pays_on_time: true
steps:
  - {date: 2028-01-02, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2028-01-31, order: {add: [{item: line-flat, number: "3045550102"}]}}
  - {date: 2028-02-15, order: {add: [{item: line-flat, number: "3045550103"}]}}
  - {date: 2028-02-29, order: {add: [{item: line-flat, number: "3045550104"}]}}
bill_through: 2028-03-01
expect:  # r() rounds half up to the cent
  2028-02-01:
    recurring: "97.83"  # 3*32.25 + r(32.25/30)
    one_time: "161.00"  # 93 + 68
  2028-03-01:
    recurring: "146.21"  # 4*32.25 + r(32.25*15/30) + r(32.25/30)
