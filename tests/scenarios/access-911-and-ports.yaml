# 911 transport from mid-month, and two electronic port-outs soon after the tariff began.
tariff: citynet-wv-access
class: carrier
pays_on_time: true
steps:
  - {date: 2006-01-03, lsr: {lines: 1}}
  - {date: 2006-01-03, lsr: {lines: 12}}
  - {date: 2006-01-17, asr: {item: transport-911, a: [6272, 2992], z: [6130, 2925], with: [mux-911-digital], piu: 40}}
  - {date: 2006-01-18, asr: {item: ds1, a: [6272, 2992], z: [6272, 2992], outcome: cancelled-after-foc}}
bill_through: 2006-02-01
expect:
  2006-02-01:
    recurring: "1985.49"  # (46.66 + 50*21.40 + 207) * (15/30 + 1)
    one_time: "266.09"  # 2*17.93 + 13*17.71
