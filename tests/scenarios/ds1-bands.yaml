# A four-mile DS1 with a multiplexer, from the middle of a month.
tariff: citynet-wv-access
class: business
pays_on_time: true
steps:
  - {date: 2026-01-17, asr: {item: ds1, a: [6272, 2992], z: [6262, 2992], with: [mux-ds1-voice]}}
bill_through: 2026-02-01
expect:
  2026-02-01: {recurring: "1987.50", one_time: "1500.00"}  # 1.5*(700 + 175 + 4*50 + 250)
