# Labor Day moves the day of receipt to September 7, so October 7 is in time.
tariff: citynet-wv
exchange: Bridgeport
steps:
  - {date: 2027-09-01, order: {add: [{item: line-flat, number: "3045550101"}]}}
  - {date: 2027-10-07, payment: 100.00}
  - {date: 2027-10-08, payment: 57.50}
bill_through: 2027-11-01
expect:  # r() rounds half up to the cent
  2027-11-01:
    late_charges: "0.38"  # r(25.25*0.015)
