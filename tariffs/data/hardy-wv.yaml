# Transcribed from a dated copy of a public filing. It is not a current price list.
# A section starts with its number in the tariff's Section Index: 4.J is General Rule J.
format: 1
code: hardy-wv
name: Hardy Telecommunications
state: WV
commission: Public Service Commission of West Virginia
company:
  code: hardy
  name: Hardy Telecommunications, Inc.
  invoice_prefix: HTI
filings:
  - key: original
    issued_on: 2016-04-07
    effective_on: 2016-06-01
    note: >-
      Most sheets of the copy bear no date. The whole takes the latest one, that of the residence
      plans.
    rules:
      service:
        section: "4.I.1"
        classes: [residence, business, government]
        price_fallback:
          government: business
        exchanges: [Moorefield, Augusta]
        minimum_months: 1
      symbols:
        section: "4.B"
        increase: I
        decrease: R
        new: N
        changed: C
        withdrawn: D
      billing:
        section: "4.J"
        bill_day: 15
        due_days: 0
        arrears_classes: [government]
      calendar:
        section: "6, Non-Emergency Service After Business Hours"
        holidays:
          - new_years_day
          - memorial_day
          - independence_day
          - labor_day
          - thanksgiving
          - day_after_thanksgiving
          - christmas_eve
          - christmas
        opens: "08:00"
        closes: "17:00"
        open_saturday: true
      ordering:
        section: "7, Nonrecurring Charges"
        order_fees:
          primary: service-order
          secondary: service-order
          record: service-order
        free_order_days: 90
        order_fee_events: [restoration, number_change]
        primary_listing: listing-primary
        listing_runs_to_directory_end: true
        first_bill_in_advance: true
      fees:
        section: "7, Nonrecurring Charges"
        events:
          move: [line-connection]
          restoration: [line-connection]
          transfer: [service-transfer]
          returned_payment: [returned-payment]
          visit: [premises-visit]
          customer_fault: [premises-visit]
          after_hours_repair: [after-hours-repair]
          vanity_number: [vanity-number]
          carrier_switchback: [carrier-switchback]
      presubscription:
        section: "16.B"
        change_prices:
          - {per_line: carrier-change}
        free_choice_days: 30
        own_carrier_code: "5897"
      usage:
        section: "6, Call Plans"
        note: >-
          From Augusta, Wardensville is priced as band 3 but is the one band 3 exchange that
          Community Plus does not make free. It is kept apart as band 6, which takes band 3's
          prices.
        calls:
          intralata: toll-anytime-anywhere
          intrastate: toll-anytime-anywhere
          interstate: toll-anytime-anywhere
          toll_free_in: toll-free-calls
          card: card-calls
          directory: directory-assistance
          national_directory: directory-assistance
        free_numbers: ["911", "811", "711", "511"]
        local_bands:
          Moorefield:
            Moorefield: 1
            Lost River: 2
            South Fork: 2
            Petersburg: 2
            Maysville: 3
            Burlington: 4
            Wardensville: 4
            Augusta: 5
            Romney: 5
          Augusta:
            Augusta: 1
            Romney: 2
            Burlington: 3
            Capon Bridge: 3
            Levels: 3
            Fort Ashby: 4
            Lost River: 4
            Paw Paw: 4
            South Fork: 4
            Moorefield: 5
            Wardensville: 6
        band_items:
          1: local-band-1
          2: local-band-2
          3: local-band-3
          4: local-band-4
          5: local-band-5
          6: local-band-3
        peak_starts: "09:00"
        peak_ends: "21:00"
      late_payment:
        section: "4.J"
        method: once_after_bills
        percent: "1.5"
        bills: 2
        toll_finance_percent: "1.5"
        toll_finance_section: "17.D"
      deposits:
        section: "4.H"
        cap: estimated_bill
        cap_months: 1
        interest_yearly: true
        refund_after_months: 12
      outages:
        section: "4.C.2"
        more_than_hours: 24
        hours_in_month: 720
        toll_step_minutes: 30
        toll_minimum_credit: "1.00"
        toll_section: "17.C"
      termination:
        section: "4.I.2"
        method: remaining_charges
      collections:
        section: "4.I.3"
        overdue_days: 20
        notice_days: 10
        toll_notice_days: 5
        baskets: [local]
        soft_dial_tone: true
      construction:
        section: "11.B"
        free_feet: 1000
        paid_in_advance: true
      promotions:
        section: "17.H"
        longest_days: 90
    items:
      # Local lines
      - code: line-basic
        name: Basic line
        section: "6, Call Plans"
        kind: line
        group: Local lines
        description: >-
          A line whose local calls are all timed and priced by band. A residence gets $3.00 of band
          1 calls a month.
        allowances:
          - dollars: "3.00"
            covers: [local-band-1]
            classes: [residence]
        rates:
          - {element: monthly, amount: "16.00", customer_class: residence}
          - {element: monthly, amount: "22.00", customer_class: business}
          - element: one_time
            amount: "24.00"
            customer_class: residence
            section: "7, Nonrecurring Charges"
          - element: one_time
            amount: "34.00"
            customer_class: business
            section: "7, Nonrecurring Charges"

      - code: line-community
        name: Community Calling line
        section: "6, Call Plans"
        kind: line
        group: Local lines
        description: >-
          Calls inside the home exchange are free; other local calls are timed. A residence gets
          $2.00 of band 3 and 4 calls a month.
        flat_bands:
          Moorefield: [1]
          Augusta: [1]
        allowances:
          - dollars: "2.00"
            covers: [local-band-3, local-band-4]
            classes: [residence]
        rates:
          - {element: monthly, amount: "18.00", customer_class: residence}
          - {element: monthly, amount: "25.00", customer_class: business}
          - element: one_time
            amount: "24.00"
            customer_class: residence
            section: "7, Nonrecurring Charges"
          - element: one_time
            amount: "34.00"
            customer_class: business
            section: "7, Nonrecurring Charges"

      - code: line-community-plus
        name: Community Plus line
        section: "6, Call Plans"
        kind: line
        group: Local lines
        description: >-
          Calls to the home exchange and its nearest neighbours are free; other local calls are
          timed.
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        rates:
          - {element: monthly, amount: "21.00", customer_class: residence}
          - {element: monthly, amount: "40.00", customer_class: business}
          - element: one_time
            amount: "24.00"
            customer_class: residence
            section: "7, Nonrecurring Charges"
          - element: one_time
            amount: "34.00"
            customer_class: business
            section: "7, Nonrecurring Charges"

      - code: line-premium
        name: Premium line
        section: "6, Call Plans"
        kind: line
        group: Local lines
        description: Every call in the local calling area is free.
        calls:
          local: free
        rates:
          - {element: monthly, amount: "28.00", customer_class: residence}
          - {element: monthly, amount: "49.00", customer_class: business}
          - element: one_time
            amount: "24.00"
            customer_class: residence
            section: "7, Nonrecurring Charges"
          - element: one_time
            amount: "34.00"
            customer_class: business
            section: "7, Nonrecurring Charges"

      - code: line-government
        name: Government line
        section: "6, Call Plans"
        kind: line
        group: Local lines
        description: A line for a publicly funded office in Moorefield, with every local call free.
        classes: [government]
        exchanges: [Moorefield]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "26.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: line-key
        name: Key system line
        section: "7, Nonrecurring Charges"
        kind: line
        group: Local lines
        description: A line that ends in a key telephone system.
        rates:
          - {element: monthly, note: The tariff prices only its connection.}
          - {element: one_time, amount: "47.50", section: "7, Nonrecurring Charges"}

      - code: trunk-pbx
        name: PBX trunk
        section: "7, Nonrecurring Charges"
        kind: line
        group: Local lines
        description: A trunk to the customer's own switchboard.
        line_type: trunk
        rates:
          - {element: monthly, note: The tariff prices only its connection.}
          - {element: one_time, amount: "47.50", section: "7, Nonrecurring Charges"}

      - code: line-off-net
        name: Off-net line
        section: Off-Net Service, A
        kind: line
        group: Local lines
        description: >-
          A Moorefield line carried on another company's plant, at the prices in Frontier's tariff.
        exchanges: [Moorefield]
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      # Assistance programs
      - code: line-tel-assistance
        name: Tel-Assistance line
        section: "19.C"
        kind: line
        group: Assistance programs
        description: >-
          A Basic line for a certified low-income household, with $2.00 of usage a month and no
          subscriber line fee.
        note: >-
          Its rate is the Basic rate, so it keeps Basic's $3.00 of band 1 calls as well. The federal
          subscriber line charge that it is spared is read as the Subscriber Line Fee.
        classes: [residence]
        sole_line: true
        certification: true
        change_back_days: 120
        free_type_change: true
        covers_surcharges: [subscriber-line-fee]
        allowances:
          - dollars: "3.00"
            covers: [local-band-1]
          - dollars: "2.00"
            covers:
              - local-band-1
              - local-band-2
              - local-band-3
              - local-band-4
              - local-band-5
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "16.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: lifeline
        name: Lifeline discount
        section: "20.1.c"
        kind: feature
        group: Assistance programs
        description: The federal monthly benefit for a household that has certified its eligibility.
        note: Shown as one credit beside the full line rate and Subscriber Line Fee.
        classes: [residence]
        certification: true
        local_paid_first: true
        order_class: none
        rates:
          - {element: monthly, amount: "-9.25"}

      # Local calls
      - code: local-band-1
        name: Local calls, band 1
        section: "6, Call Plans"
        kind: usage
        group: Local calls
        description: Timed calls to the home exchange, in whole minutes. Off peak is 70% off.
        orderable: false
        increment_seconds: 60
        off_peak_percent: "30"
        rates:
          - {element: first_minute, amount: "0.043"}
          - {element: per_minute, amount: "0.028"}

      - code: local-band-2
        name: Local calls, band 2
        section: "6, Call Plans"
        kind: usage
        group: Local calls
        description: Timed calls to a band 2 exchange, in whole minutes. Off peak is 70% off.
        orderable: false
        increment_seconds: 60
        off_peak_percent: "30"
        rates:
          - {element: first_minute, amount: "0.052"}
          - {element: per_minute, amount: "0.034"}

      - code: local-band-3
        name: Local calls, band 3
        section: "6, Call Plans"
        kind: usage
        group: Local calls
        description: Timed calls to a band 3 exchange, in whole minutes. Off peak is 70% off.
        orderable: false
        increment_seconds: 60
        off_peak_percent: "30"
        rates:
          - {element: first_minute, amount: "0.060"}
          - {element: per_minute, amount: "0.040"}

      - code: local-band-4
        name: Local calls, band 4
        section: "6, Call Plans"
        kind: usage
        group: Local calls
        description: Timed calls to a band 4 exchange, in whole minutes. Off peak is 70% off.
        orderable: false
        increment_seconds: 60
        off_peak_percent: "30"
        rates:
          - {element: first_minute, amount: "0.069"}
          - {element: per_minute, amount: "0.046"}

      - code: local-band-5
        name: Local calls, band 5
        section: "6, Call Plans"
        kind: usage
        group: Local calls
        description: Timed calls to a band 5 exchange, in whole minutes. Off peak is 70% off.
        orderable: false
        increment_seconds: 60
        off_peak_percent: "30"
        rates:
          - {element: first_minute, amount: "0.086"}
          - {element: per_minute, amount: "0.057"}

      # Calling features
      - code: call-waiting
        name: Call Waiting
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Signals a second call, which can be taken while the first holds.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: call-waiting-deluxe
        name: Call Waiting Deluxe
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: >-
          Call Waiting with a choice of answering, holding, forwarding or joining the second call.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.50"}

      - code: cancel-call-waiting
        name: Cancel Call Waiting
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Silences Call Waiting for one call.
        calling_feature: true
        needs: [call-waiting, call-waiting-deluxe, caller-id-call-waiting]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: call-forwarding
        name: Call Forwarding
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Sends every incoming call to another number.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.00"}

      - code: remote-call-forwarding
        name: Remote Call Forwarding
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Forwarding that can be set while away from the line.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.50"}

      - code: preferred-call-forwarding
        name: Preferred Call Forwarding
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Forwards only the calls from up to six chosen numbers.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.50"}

      - code: speed-dial-8
        name: Speed Dialing, 8 numbers
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: One-digit codes for eight numbers.
        calling_feature: true
        rates:
          - {element: monthly, amount: "1.50"}

      - code: speed-dial-30
        name: Speed Dialing, 30 numbers
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Two-digit codes for thirty numbers.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: three-way
        name: Three-Way Calling
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Adds a third party to a call. Without a subscription each use is charged.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}
          - {element: per_use, amount: "0.50"}

      - code: call-return
        name: Call Return
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Calls back the last caller. Without a subscription each use is charged.
        calling_feature: true
        star_codes: ["*69"]
        rates:
          - {element: monthly, amount: "2.50"}
          - {element: per_use, amount: "0.50"}

      - code: repeat-dialing
        name: Repeat Dialing
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: >-
          Retries a busy number for half an hour. Without a subscription each use is charged.
        calling_feature: true
        star_codes: ["*66"]
        rates:
          - {element: monthly, amount: "2.50"}
          - {element: per_use, amount: "0.50"}

      - code: call-trace
        name: Call Trace
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Records where the last call came from. Only a trace that succeeds is charged.
        orderable: false
        rates:
          - {element: per_use, amount: "2.00"}

      - code: caller-id
        name: Caller ID
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Shows the caller's number.
        calling_feature: true
        rates:
          - {element: monthly, amount: "4.50"}

      - code: caller-id-block
        name: Caller ID Number Block
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Hides the line's number on one call.
        calling_feature: true
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: caller-id-send
        name: Caller ID Number Send
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Reveals the line's number on one call.
        calling_feature: true
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: caller-id-call-waiting
        name: Caller ID with Call Waiting
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Shows who is calling, even during another call.
        note: Read as the price of both features together.
        calling_feature: true
        includes: [caller-id, call-waiting]
        rates:
          - {element: monthly, amount: "6.30"}

      - code: selective-call-screening
        name: Selective Call Screening
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Turns away the last caller or up to six chosen numbers.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: special-call-acceptance
        name: Special Call Acceptance
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Lets only six chosen numbers ring through.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: priority-ring
        name: Priority Ring
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: A different ring for up to six chosen callers.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: distinctive-ring
        name: Distinctive Ring
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Up to three numbers on one line, each with a ring of its own.
        calling_feature: true
        rates:
          - {element: monthly, amount: "4.00"}

      - code: do-not-disturb
        name: Do Not Disturb
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Keeps the phone quiet except for callers who know a PIN.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.00"}

      - code: warm-line
        name: Warm Line
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Dials a set number when the handset is left off the hook.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.00"}

      - code: hot-line
        name: Hot Line
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Dials a set number as soon as the handset is lifted.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.00"}

      - code: call-hold
        name: Call Hold
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Parks one call so that another can be made.
        calling_feature: true
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: voice-data-protection
        name: Voice/Data Protection
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Keeps other features' tones off a data call.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.00"}

      - code: call-transfer
        name: Call Transfer
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Hands a call over to another number.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: toll-control
        name: Toll Control with PIN Override
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Bars long-distance calls unless a PIN is dialed.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.00"}

      - code: anonymous-call-rejection
        name: Anonymous Call Rejection
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Turns away callers who hide their number.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.50"}

      - code: telemarketer-block
        name: Telemarketer Block
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Tells callers that sales calls are refused, and asks the rest to press 1.
        calling_feature: true
        rates:
          - {element: monthly, amount: "2.95"}

      - code: conference-calling
        name: Conference Calling
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: A bridge for several parties. Without a subscription each use is charged.
        calling_feature: true
        rates:
          - {element: monthly, amount: "3.95"}
          - {element: per_use, amount: "7.50"}

      - code: find-me
        name: Find Me / Follow Me
        section: "6, Custom Calling and CLASS Services"
        kind: feature
        group: Calling features
        description: Rings other numbers, together or in turn.
        calling_feature: true
        rates:
          - {element: monthly, amount: "5.00"}

      - code: call-restriction
        name: Call Restriction
        section: "12.C"
        kind: feature
        group: Calling features
        description: >-
          Bars long-distance calls. Free the first time; putting it back costs a service order and a
          line connection.
        free_first_time: true
        rates:
          - {element: monthly, amount: "0.00"}
          - {element: one_time, amount: "24.00", customer_class: residence, section: "12.C.2"}
          - {element: one_time, amount: "34.00", customer_class: business, section: "12.C.2"}

      - code: hunting
        name: Hunting
        section: "13.C"
        kind: feature
        group: Calling features
        description: Passes a call from a busy line to the next free one in its group.
        hunting: true
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      # Feature bundles
      - code: power-pak
        name: Power Pak
        section: "6, Calling Feature Bundles"
        kind: feature
        group: Feature bundles
        description: Eight calling features for one price.
        calling_feature: true
        choice: feature-bundle
        includes:
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - repeat-dialing
          - call-return
          - do-not-disturb
        rates:
          - {element: monthly, amount: "6.95"}

      - code: ultimate-pak
        name: Ultimate Pak
        section: "6, Calling Feature Bundles"
        kind: feature
        group: Feature bundles
        description: Fifteen calling features for one price.
        note: The tariff does not say which size of speed dialing, so either is covered.
        calling_feature: true
        choice: feature-bundle
        includes:
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
        rates:
          - {element: monthly, amount: "9.95"}

      - code: voice-mail
        name: Voice Mail
        section: "6, Calling Feature Bundles"
        kind: feature
        group: Feature bundles
        description: >-
          A mailbox, added to a feature bundle or to a package that has one. It is not a regulated
          service.
        basket: non_telecom
        needs:
          - power-pak
          - ultimate-pak
          - home-in-touch
          - home-connected
          - business-in-touch
          - business-connected
          - business-ultimate
        rates:
          - {element: monthly, amount: "3.00"}

      # Home Choice packages
      - code: home-in-touch
        name: Home Choice In Touch
        section: "6, Hardy Home Choice"
        kind: line
        group: Home Choice packages
        description: A Community Plus line, the Ultimate Pak and 60 long-distance minutes.
        classes: [residence]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
        excludes: [power-pak]
        allowances:
          - minutes: 60
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "32.95"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: home-connected
        name: Home Choice Connected
        section: "6, Hardy Home Choice"
        kind: line
        group: Home Choice packages
        description: >-
          A Community Plus line, the Ultimate Pak, 60 long-distance minutes and dial-up Internet.
        classes: [residence]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
        excludes: [power-pak]
        allowances:
          - minutes: 60
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "49.95"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: home-ultimate
        name: Home Choice Ultimate Communication
        section: "6, Hardy Home Choice"
        kind: line
        group: Home Choice packages
        description: >-
          A Community Plus line, the Ultimate Pak, voice mail, 60 long-distance minutes and DSL.
        classes: [residence]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
          - voice-mail
        excludes: [power-pak]
        allowances:
          - minutes: 60
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "76.95"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: home-premium-upgrade
        name: Home Choice Premium upgrade
        section: "6, Hardy Home Choice"
        kind: feature
        group: Home Choice packages
        description: Makes every local call free on a Home Choice package.
        classes: [residence]
        fits: [home-in-touch, home-connected, home-ultimate]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "7.00"}

      # Business Choice packages
      - code: business-in-touch
        name: Business Choice In Touch
        section: "6, Hardy Business Choice"
        kind: line
        group: Business Choice packages
        description: >-
          A Community Plus line with hunting, the Ultimate Pak and 100 long-distance minutes.
        classes: [business]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
          - hunting
        excludes: [power-pak]
        allowances:
          - minutes: 100
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "59.95"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: business-connected
        name: Business Choice Connected
        section: "6, Hardy Business Choice"
        kind: line
        group: Business Choice packages
        description: >-
          A Community Plus line with hunting, the Ultimate Pak, 100 long-distance minutes and
          dial-up Internet.
        classes: [business]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
          - hunting
        excludes: [power-pak]
        allowances:
          - minutes: 100
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "73.95"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: business-ultimate
        name: Business Choice Ultimate Communication
        section: "6, Hardy Business Choice"
        kind: line
        group: Business Choice packages
        description: >-
          A Community Plus line with hunting, the Ultimate Pak, 100 long-distance minutes and DSL.
        classes: [business]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        includes:
          - ultimate-pak
          - caller-id
          - call-waiting
          - call-forwarding
          - three-way
          - speed-dial-8
          - speed-dial-30
          - repeat-dialing
          - call-return
          - do-not-disturb
          - priority-ring
          - preferred-call-forwarding
          - call-transfer
          - toll-control
          - selective-call-screening
          - anonymous-call-rejection
          - special-call-acceptance
          - hunting
        excludes: [power-pak]
        allowances:
          - minutes: 100
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "108.95"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: business-premium-upgrade
        name: Business Choice Premium upgrade
        section: "6, Hardy Business Choice"
        kind: feature
        group: Business Choice packages
        description: Makes every local call free on a Business Choice package.
        classes: [business]
        fits: [business-in-touch, business-connected, business-ultimate]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "9.00"}

      - code: business-extra-community-plus
        name: Extra Community Plus line
        section: "6, Hardy Business Choice"
        kind: line
        group: Business Choice packages
        description: A further Community Plus line beside a Business Choice package.
        classes: [business]
        needs: [business-in-touch, business-connected, business-ultimate]
        flat_bands:
          Moorefield: [1, 2]
          Augusta: [1, 2, 3]
        rates:
          - {element: monthly, amount: "40.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: business-extra-premium
        name: Extra Premium line
        section: "6, Hardy Business Choice"
        kind: line
        group: Business Choice packages
        description: A further Premium line beside a Business Choice package.
        classes: [business]
        needs: [business-in-touch, business-connected, business-ultimate]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "49.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: business-extra-dial-up
        name: Extra dial-up Internet account
        section: "6, Hardy Business Choice"
        kind: feature
        group: Business Choice packages
        description: A further dial-up account on a Business Choice package.
        classes: [business]
        basket: non_telecom
        fits: [business-in-touch, business-connected, business-ultimate]
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "20.00"}

      - code: business-web-hosting
        name: Web hosting
        section: "6, Hardy Business Choice"
        kind: feature
        group: Business Choice packages
        description: A hosted web site on the Connected or Ultimate Communication package.
        classes: [business]
        basket: non_telecom
        fits: [business-connected, business-ultimate]
        rates:
          - {element: monthly, amount: "19.95"}

      # Fiber packages, residential
      - code: fiber-home-triple-nationwide
        name: Residential Triple Play Nationwide
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, unlimited long
          distance, broadband and video.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - {element: monthly, amount: "124.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-triple-nationwide-2
        name: Residential Triple Play Nationwide, option 2
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the second of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $173.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-triple-nationwide-3
        name: Residential Triple Play Nationwide, option 3
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the third of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $181.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-triple-community
        name: Residential Triple Play Community
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, broadband and video.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "94.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-triple-community-2
        name: Residential Triple Play Community, option 2
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the second of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $143.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-triple-community-3
        name: Residential Triple Play Community, option 3
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the third of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $151.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-internet-nationwide
        name: Residential Double Play Internet Nationwide
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, unlimited long
          distance and broadband.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - {element: monthly, amount: "108.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-internet-community
        name: Residential Double Play Internet Community
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail and broadband.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "78.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-nationwide
        name: Residential Double Play TV Nationwide
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, unlimited long
          distance and video.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - {element: monthly, amount: "89.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-nationwide-2
        name: Residential Double Play TV Nationwide, option 2
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the second of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $138.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-nationwide-3
        name: Residential Double Play TV Nationwide, option 3
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the third of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $146.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-community
        name: Residential Double Play TV Community
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: A Premium line over fiber with Caller ID, Call Waiting, voice mail and video.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "59.00"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-community-2
        name: Residential Double Play TV Community, option 2
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the second of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $108.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: fiber-home-tv-community-3
        name: Residential Double Play TV Community, option 3
        section: "6, FTTH Residential"
        kind: line
        group: Fiber packages, residential
        description: The same package at the third of its three listed prices.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $116.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      # Fiber packages, business
      - code: fiber-business-triple-nationwide
        name: Business Triple Play Nationwide
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, 500 long-distance
          minutes, broadband and video.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        allowances:
          - minutes: 500
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "154.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-triple-nationwide-2
        name: Business Triple Play Nationwide, option 2
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: The same package at the second of its three listed prices.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        allowances:
          - minutes: 500
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $203.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-triple-nationwide-3
        name: Business Triple Play Nationwide, option 3
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: The same package at the third of its three listed prices.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        allowances:
          - minutes: 500
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - element: monthly
            note: The tariff prints $211.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-triple-community
        name: Business Triple Play Community
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, broadband and video.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "129.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-triple-community-2
        name: Business Triple Play Community, option 2
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: The same package at the second of its three listed prices.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $178.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-triple-community-3
        name: Business Triple Play Community, option 3
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: The same package at the third of its three listed prices.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - element: monthly
            note: The tariff prints $186.00 in a column with no heading, so what it buys is unknown.
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-internet-nationwide
        name: Business Double Play Internet Nationwide
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, 500 long-distance
          minutes and broadband.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        allowances:
          - minutes: 500
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "133.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-internet-community
        name: Business Double Play Internet Community
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail and broadband.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "108.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-tv-nationwide
        name: Business Double Play TV Nationwide
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: >-
          A Premium line over fiber with Caller ID, Call Waiting, voice mail, 500 long-distance
          minutes and video.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        allowances:
          - minutes: 500
            covers:
              - toll-anytime-anywhere
              - toll-smart-saver
              - toll-advantage
              - toll-anytime-125
              - toll-anytime-225
        rates:
          - {element: monthly, amount: "119.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: fiber-business-tv-community
        name: Business Double Play TV Community
        section: "6, FTTH Business"
        kind: line
        group: Fiber packages, business
        description: A Premium line over fiber with Caller ID, Call Waiting, voice mail and video.
        classes: [business]
        includes: [caller-id, call-waiting, voice-mail]
        calls:
          local: free
        rates:
          - {element: monthly, amount: "99.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      # Unlimited packages
      - code: line-unlimited
        name: Unlimited
        section: "22.B"
        kind: line
        group: Unlimited packages
        description: >-
          Free local and long-distance calls, with Caller ID, Call Waiting and voice mail.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        calls_not_to: [AS, GU, MP, PR, VI]
        rates:
          - {element: monthly, amount: "59.95"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      - code: line-unlimited-plus
        name: Unlimited Plus
        section: "22.B"
        kind: line
        group: Unlimited packages
        description: >-
          Free local and long-distance calls, with Caller ID, Call Waiting, voice mail and DSL.
        classes: [residence]
        includes: [caller-id, call-waiting, voice-mail]
        excludes:
          - ld-anytime-anywhere
          - ld-smart-saver
          - ld-advantage
          - ld-anytime-125
          - ld-anytime-225
        calls:
          local: free
          intralata: free
          intrastate: free
          interstate: free
        calls_not_to: [AS, GU, MP, PR, VI]
        rates:
          - {element: monthly, amount: "99.95"}
          - {element: one_time, amount: "24.00", section: "7, Nonrecurring Charges"}

      # Direct inward dialing
      - code: did-termination
        name: DID trunk termination
        section: "6, Direct-Inward-Dialing"
        kind: feature
        group: Direct inward dialing
        description: Equips a PBX trunk to take calls straight to extensions.
        fits: [trunk-pbx]
        rates:
          - {element: monthly, amount: "28.00"}

      - code: did-block
        name: Block of 20 DID numbers
        section: "6, Direct-Inward-Dialing"
        kind: service
        group: Direct inward dialing
        description: >-
          Twenty numbers for extensions, in use or reserved. The smallest order is 100 numbers.
        needs: [trunk-pbx]
        numbers: 20
        minimum_quantity: 5
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "2.50"}

      # Directory listings
      - code: listing-primary
        name: Primary listing
        section: "9, Directory Listings"
        kind: listing
        group: Directory listings
        description: The one free directory entry that comes with service.
        listing: primary
        orderable: false
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: listing-additional
        name: Additional listing
        section: "9, Directory Listings"
        kind: listing
        group: Directory listings
        description: A further name in the directory.
        listing: additional
        basket: non_telecom
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "1.55"}

      - code: non-listed
        name: Non-listed number
        section: "9, Directory Listings"
        kind: listing
        group: Directory listings
        description: Left out of the directory, but given out by directory assistance.
        listing: non_listed
        basket: non_telecom
        excludes: [non-published]
        rates:
          - {element: monthly, amount: "0.15"}

      - code: non-published
        name: Non-published number
        section: "9, Directory Listings"
        kind: listing
        group: Directory listings
        description: Kept from both the directory and directory assistance.
        listing: non_published
        basket: non_telecom
        excludes: [non-listed]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      # Long-distance plans
      - code: ld-anytime-anywhere
        name: Anytime-Anywhere plan
        section: "17.G"
        kind: feature
        group: Long-distance plans
        description: >-
          Long distance by the minute with no fee. A line with no other plan is on this one.
        basket: toll
        choice: long-distance-plan
        order_class: none
        calls:
          intralata: toll-anytime-anywhere
          intrastate: toll-anytime-anywhere
          interstate: toll-anytime-anywhere
        rates:
          - {element: monthly, amount: "0.00"}

      - code: ld-smart-saver
        name: Smart Saver plan
        section: "17.G"
        kind: feature
        group: Long-distance plans
        description: A monthly fee for a lower price per minute.
        basket: toll
        choice: long-distance-plan
        order_class: none
        calls:
          intralata: toll-smart-saver
          intrastate: toll-smart-saver
          interstate: toll-smart-saver
        rates:
          - {element: monthly, amount: "3.95"}

      - code: ld-advantage
        name: Hardy Advantage plan
        section: "17.G"
        kind: feature
        group: Long-distance plans
        description: A monthly fee for a lower price per minute.
        basket: toll
        choice: long-distance-plan
        order_class: none
        calls:
          intralata: toll-advantage
          intrastate: toll-advantage
          interstate: toll-advantage
        rates:
          - {element: monthly, amount: "7.95"}

      - code: ld-anytime-125
        name: Anytime 125 plan
        section: "17.G"
        kind: feature
        group: Long-distance plans
        description: "125 long-distance minutes a month; further minutes are charged."
        basket: toll
        choice: long-distance-plan
        order_class: none
        calls:
          intralata: toll-anytime-125
          intrastate: toll-anytime-125
          interstate: toll-anytime-125
        allowances:
          - minutes: 125
            covers: [toll-anytime-125]
        rates:
          - {element: monthly, amount: "9.95"}

      - code: ld-anytime-225
        name: Anytime 225 plan
        section: "17.G"
        kind: feature
        group: Long-distance plans
        description: "225 long-distance minutes a month; further minutes are charged."
        basket: toll
        choice: long-distance-plan
        order_class: none
        calls:
          intralata: toll-anytime-225
          intrastate: toll-anytime-225
          interstate: toll-anytime-225
        allowances:
          - minutes: 225
            covers: [toll-anytime-225]
        rates:
          - {element: monthly, amount: "15.95"}

      # Toll-free numbers and calling cards
      - code: toll-free-number
        name: Toll-free number
        section: "17.G"
        kind: line
        group: Toll-free numbers and calling cards
        description: A number whose incoming calls the subscriber pays for.
        basket: toll
        order_class: none
        access_lines: 0
        line_type: toll_free
        calls:
          toll_free_in: toll-free-calls
        rates:
          - {element: monthly, amount: "3.95"}
          - {element: one_time, amount: "10.00"}

      - code: calling-card
        name: Calling card
        section: "17.G"
        kind: line
        group: Toll-free numbers and calling cards
        description: A code and PIN for charging calls made elsewhere. Only its calls cost anything.
        basket: toll
        order_class: none
        access_lines: 0
        line_type: card
        calls:
          card: card-calls

      # Long-distance calls
      - code: toll-anytime-anywhere
        name: Long distance, Anytime-Anywhere
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Direct-dialed calls in or out of state, in whole minutes.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.14"}

      - code: toll-smart-saver
        name: Long distance, Smart Saver
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Direct-dialed calls in or out of state, in whole minutes.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.10"}

      - code: toll-advantage
        name: Long distance, Hardy Advantage
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Direct-dialed calls in or out of state, in whole minutes.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.08"}

      - code: toll-anytime-125
        name: Long distance, Anytime 125
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: >-
          Direct-dialed calls in or out of state beyond the 125 included minutes, in whole minutes.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.14"}

      - code: toll-anytime-225
        name: Long distance, Anytime 225
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: >-
          Direct-dialed calls in or out of state beyond the 225 included minutes, in whole minutes.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.14"}

      - code: toll-free-calls
        name: Toll-free calls received
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Calls to a toll-free number, in whole minutes, with a surcharge from payphones.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.14"}
          - {element: payphone, amount: "0.60"}

      - code: card-calls
        name: Calling card calls
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Whole minutes plus a charge per call, with a further surcharge from payphones.
        basket: toll
        orderable: false
        increment_seconds: 60
        rates:
          - {element: per_minute, amount: "0.25"}
          - {element: per_call, amount: "0.65"}
          - {element: payphone, amount: "0.60"}

      - code: directory-assistance
        name: Directory assistance
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: A call to ask for a number, near or far.
        basket: toll
        orderable: false
        rates:
          - {element: per_call, amount: "0.75"}

      - code: operator-assisted
        name: Operator-assisted calls
        section: "17.G"
        kind: usage
        group: Long-distance calls
        description: Calls placed through an operator, passed on at MCI's prices.
        basket: toll
        orderable: false
        rates:
          - {element: per_call, icb: true}

      # Service charges
      - code: service-order
        name: Service order charge
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: >-
          Taking and processing an order. Free with the first order and for 90 days after service
          starts.
        rates:
          - {element: one_time, amount: "18.00", customer_class: residence}
          - {element: one_time, amount: "23.00", customer_class: business}

      - code: premises-visit
        name: Premises visit
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: >-
          A trip to do work that the customer asked for, or to find trouble in the customer's own
          equipment.
        rates:
          - {element: one_time, amount: "50.00", customer_class: residence}
          - {element: one_time, amount: "57.00", customer_class: business}

      - code: line-connection
        name: Line connection
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: >-
          Central-office work to move, restore or change a line. A new line carries this price
          itself.
        rates:
          - {element: one_time, amount: "24.00", customer_class: residence}
          - {element: one_time, amount: "34.00", customer_class: business}

      - code: trunk-connection
        name: Key line or PBX trunk connection
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: Central-office work on a key line or trunk that is already in service.
        rates:
          - {element: one_time, amount: "47.50"}

      - code: service-transfer
        name: Service transfer fee
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: Passing a service from one customer to another.
        rates:
          - {element: one_time, amount: "92.00", customer_class: residence}
          - {element: one_time, amount: "114.00", customer_class: business}

      - code: returned-payment
        name: Insufficient funds charge
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: A payment that the bank sent back.
        basket: other
        rates:
          - {element: one_time, amount: "25.00"}

      - code: after-hours-repair
        name: After-hours repair
        section: "6, Non-Emergency Service After Business Hours"
        kind: fee
        group: Service charges
        description: >-
          A repair that is no emergency, made outside business hours on request: the first two
          hours, then each further hour, travel included.
        timing:
          first_minutes: 120
          additional_minutes: 60
        rates:
          - {element: one_time, amount: "85.00"}
          - {element: additional, amount: "40.00"}

      - code: overtime-work
        name: Overtime work
        section: "7, Nonrecurring Charges"
        kind: fee
        group: Service charges
        description: Connection work outside working hours, at what it costs.
        rates:
          - {element: one_time, icb: true}

      - code: carrier-change
        name: Long-distance carrier change
        section: "16.F.1"
        kind: fee
        group: Service charges
        description: Changing one line's chosen carrier, after the free first choice.
        rates:
          - {element: one_time, amount: "5.00"}

      - code: carrier-switchback
        name: Long-distance carrier switchback
        section: "16.F.2"
        kind: fee
        group: Service charges
        description: Returning one line to its former carrier when the change is not disputed.
        rates:
          - {element: one_time, amount: "5.00"}

      - code: vanity-number
        name: Vanity toll-free number
        section: "17.G"
        kind: fee
        group: Service charges
        description: A toll-free number that the customer picks.
        basket: toll
        rates:
          - {element: one_time, amount: "30.00"}

      # 911 service
      - code: line-911
        name: Basic 911 line
        section: "18.E.6.d"
        kind: line
        group: "911 service"
        description: >-
          An incoming line to an answering point, with forced disconnect, hold and ringback. At
          least two are needed.
        note: Priced as a measured business line, which is the business Basic plan.
        classes: [government]
        suspendable: false
        instalment_months: 18
        minimum_quantity: 2
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "22.00"}
          - {element: one_time, amount: "34.00", section: "7, Nonrecurring Charges"}

      - code: e911-trunking
        name: Enhanced 911 trunking
        section: "18.E.6.d"
        kind: service
        group: "911 service"
        description: Trunks for Enhanced 911. One unit serves 1,000 access lines.
        classes: [government]
        suspendable: false
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "113.00"}

      - code: e911-database
        name: Enhanced 911 database administration
        section: "18.E.6.d"
        kind: service
        group: "911 service"
        description: Upkeep of the location records. One unit serves 1,000 access lines.
        classes: [government]
        suspendable: false
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "62.00"}

      - code: e911-installation
        name: "911 installation"
        section: "18.E.6.a"
        kind: service
        group: "911 service"
        description: >-
          Setting up or extending 911 service under a contract, payable over as many as 18 months.
        classes: [government]
        suspendable: false
        instalment_months: 18
        rates:
          - {element: one_time, icb: true}

      # Private lines
      - code: private-line-voice
        name: Voice grade private line
        section: "10, Rates"
        kind: circuit
        group: Private lines
        description: An analog channel between two premises, priced by contract.
        parts:
          - {item: private-line-provisioning}
          - {item: private-line-access-channel, quantity: 2}
          - {item: private-line-performance}

      - code: private-line-data
        name: Digital data private line
        section: "10, Rates"
        kind: circuit
        group: Private lines
        description: A 56 or 64 kbps channel between two premises, priced by contract.
        parts:
          - {item: private-line-provisioning}
          - {item: private-line-access-channel, quantity: 2}
          - {item: private-line-performance}

      - code: private-line-high-capacity
        name: High capacity private line
        section: "10, Rates"
        kind: circuit
        group: Private lines
        description: A 1.544 or 44.736 Mbps channel between two premises, priced by contract.
        parts:
          - {item: private-line-provisioning}
          - {item: private-line-access-channel, quantity: 2}
          - {item: private-line-performance}

      - code: private-line-provisioning
        name: Private line provisioning
        section: "10, Rates"
        kind: part
        group: Private lines
        description: Setting up a private line.
        orderable: false
        rates:
          - {element: one_time, icb: true}

      - code: private-line-access-channel
        name: Network access channel
        section: "10, Rates"
        kind: part
        group: Private lines
        description: The link to one end of a private line.
        orderable: false
        rates:
          - {element: monthly, icb: true}

      - code: private-line-performance
        name: Channel performance
        section: "10, Rates"
        kind: part
        group: Private lines
        description: The grade of transmission that a private line is built to.
        orderable: false
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: private-line-mileage
        name: Private line transport mileage
        section: "10, Rates"
        kind: feature
        group: Private lines
        description: Distance between central offices, where there is any.
        fits: [private-line-voice, private-line-data, private-line-high-capacity]
        maximum_quantity: null
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: private-line-connection
        name: Central office connecting channel
        section: "10, Rates"
        kind: feature
        group: Private lines
        description: One connection between channels inside a central office.
        fits: [private-line-voice, private-line-data, private-line-high-capacity]
        maximum_quantity: null
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: private-line-option
        name: Private line optional feature
        section: "10, Rates"
        kind: feature
        group: Private lines
        description: Bridging, conditioning, signaling, transfer or multiplexing.
        fits: [private-line-voice, private-line-data, private-line-high-capacity]
        maximum_quantity: null
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: private-line-extra-point
        name: Further network access channel
        section: "10, Rates"
        kind: feature
        group: Private lines
        description: The link to a third or later point of a multi-point line.
        fits: [private-line-voice, private-line-data, private-line-high-capacity]
        maximum_quantity: null
        rates:
          - {element: monthly, icb: true}

      # ISDN Basic Rate (BRI)
      - code: bri
        name: ISDN BRI access
        section: "14.F.1"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: >-
          Makes a line ISDN-capable, with its primary number. The line keeps its own monthly rate,
          and channels are added to it.
        suspendable: false
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: one_time, icb: true}

      - code: bri-voice-channel
        name: BRI voice B channel
        section: "14.F.2.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: A 64 kbps channel for voice calls.
        suspendable: false
        needs: [bri]
        maximum_quantity: 2
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-data-channel
        name: BRI data B channel
        section: "14.F.2.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: A 64 kbps channel for data calls.
        suspendable: false
        needs: [bri]
        maximum_quantity: 2
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-voice-data-channel
        name: BRI voice/data B channel
        section: "14.F.2.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: A 64 kbps channel for voice or data calls.
        suspendable: false
        needs: [bri]
        maximum_quantity: 2
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-packet-channel
        name: BRI D channel packet
        section: "14.F.2.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Packet data on the signaling channel.
        suspendable: false
        needs: [bri]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-secondary-number
        name: BRI secondary number
        section: "14.F.2.b"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: A further telephone number on the line.
        suspendable: false
        needs: [bri]
        maximum_quantity: null
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-clear-channel
        name: BRI clear channel
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: The whole 64 kbps of a B channel.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: bri-call-offering
        name: BRI additional call offering
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Announces another call while the set is busy.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-hunting
        name: BRI multiline hunt
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Tries a list of numbers when one is busy.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        hunting: true
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-call-pickup
        name: BRI call pick-up
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Answers a call that is ringing at another station.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-call-hold
        name: BRI call hold
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Holds a call at the press of a button.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: bri-three-way
        name: BRI three-way calling
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Adds a third party to a voice call.
        suspendable: false
        needs: [bri-call-offering, bri-ekts]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: bri-call-transfer
        name: BRI call transfer
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Hands a voice call to another number.
        suspendable: false
        needs: [bri-call-offering, bri-ekts]
        order_class: none
        rates:
          - {element: monthly, amount: "0.00"}

      - code: bri-conference
        name: BRI six-way conference
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Joins up to six parties from the set.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-call-forwarding
        name: BRI call forwarding
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Redirects one number's calls.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-callback
        name: BRI automatic callback
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Watches a busy number and calls when it is free.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-caller-id
        name: BRI Caller ID
        section: "14.F.3.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Shows the caller's name and number.
        suspendable: false
        needs: [bri-voice-channel, bri-data-channel, bri-voice-data-channel]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-ekts
        name: Electronic key telephone service
        section: "14.F.4.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: >-
          A key system run from the central office, per B channel. Four shared numbers, bridging,
          privacy and display come with it.
        suspendable: false
        needs: [bri-voice-channel, bri-voice-data-channel]
        maximum_quantity: 2
        rates:
          - {element: monthly, amount: "0.00"}
          - {element: one_time, icb: true}

      - code: bri-ekts-number
        name: EKTS further shared number
        section: "14.F.4.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: The fifth or a later number that appears on several sets.
        suspendable: false
        needs: [bri-ekts]
        maximum_quantity: null
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-ekts-analog
        name: EKTS analog line appearance
        section: "14.F.4.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Shows one analog number on a key set.
        suspendable: false
        needs: [bri-ekts]
        maximum_quantity: null
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-ekts-intercom
        name: EKTS intercom
        section: "14.F.4.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: One button for calling between sets.
        suspendable: false
        needs: [bri-ekts]
        maximum_quantity: null
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}

      - code: bri-ekts-buttons
        name: EKTS custom button layout
        section: "14.F.4.a"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: A non-standard layout on one set.
        suspendable: false
        needs: [bri-ekts]
        maximum_quantity: null
        rates:
          - {element: monthly, amount: "0.00"}
          - {element: one_time, icb: true}

      - code: bri-distance-extension
        name: BRI distance extension
        section: "14.D.2.a(2)"
        kind: feature
        group: ISDN Basic Rate (BRI)
        description: Reaches premises beyond the central office's normal range.
        suspendable: false
        needs: [bri]
        termination:
          method: share_of_remaining
          percent: "50"
          section: "14.D.3.f(2)"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: bri-feature-change
        name: BRI feature change
        section: "14.F.3.c"
        kind: fee
        group: ISDN Basic Rate (BRI)
        description: Adding or changing features on a working B channel, once per order.
        rates:
          - {element: one_time, icb: true}

      - code: bri-ekts-change
        name: EKTS feature change
        section: "14.F.4.b"
        kind: fee
        group: ISDN Basic Rate (BRI)
        description: Adding or changing features on a working key line, once per order.
        rates:
          - {element: one_time, icb: true}

      # ISDN Primary Rate (PRI)
      - code: pri
        name: ISDN PRI link
        section: "15.G.2"
        kind: line
        group: ISDN Primary Rate (PRI)
        description: >-
          23 B channels and a D channel, priced by contract for the term and the number of links.
        line_type: pri
        parts:
          - {item: pri-access-line}
          - {item: pri-interface}
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: one_time, icb: true, section: "15.G.4.a"}

      - code: pri-access-line
        name: Primary rate access line
        section: "15.G.2"
        kind: part
        group: ISDN Primary Rate (PRI)
        description: The four-wire loop to the central office.
        orderable: false
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: pri-interface
        name: Primary rate interface
        section: "15.G.2"
        kind: part
        group: ISDN Primary Rate (PRI)
        description: The switch port that divides the loop into channels.
        orderable: false
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: pri-backup-d-channel
        name: PRI backup D channel
        section: "15.G.2"
        kind: feature
        group: ISDN Primary Rate (PRI)
        description: A spare signaling channel, which a location with several links must have.
        fits: [pri]
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: pri-call-by-call
        name: PRI call-by-call selection
        section: "15.G.3"
        kind: feature
        group: ISDN Primary Rate (PRI)
        description: Shares the channels among services as calls come.
        fits: [pri]
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: pri-caller-id
        name: PRI incoming call identification
        section: "15.G.3"
        kind: feature
        group: ISDN Primary Rate (PRI)
        description: Delivers the caller's number to the PBX.
        fits: [pri]
        termination:
          method: discount_taken
          section: "15.G.5"
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: pri-change
        name: PRI service change
        section: "15.G.4.d"
        kind: fee
        group: ISDN Primary Rate (PRI)
        description: An inside move of one link, or its transfer to another customer.
        rates:
          - {element: one_time, icb: true}

      # Other items by contract
      - code: special-service
        name: Special service or facility
        section: "4.K"
        kind: service
        group: Other items by contract
        description: A custom-built arrangement that the tariff does not otherwise offer.
        staff_only: true
        maximum_quantity: null
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      - code: yellow-pages
        name: Yellow Pages advertising
        section: "4.L.1"
        kind: service
        group: Other items by contract
        description: >-
          An advertisement in the classified directory. Unregulated, and billed at the agreed price.
        staff_only: true
        maximum_quantity: null
        basket: non_telecom
        order_class: none
        rates:
          - {element: monthly, icb: true}

      - code: inside-wire-maintenance
        name: Inside wire maintenance
        section: "4.L.2"
        kind: service
        group: Other items by contract
        description: >-
          Upkeep of the wiring on the customer's side of the protector. Unregulated, and billed at
          the agreed price.
        staff_only: true
        maximum_quantity: null
        basket: non_telecom
        order_class: none
        rates:
          - {element: monthly, icb: true}

      - code: internet
        name: Internet service
        section: "4.L.3"
        kind: service
        group: Other items by contract
        description: >-
          Internet access bought apart from a package. Unregulated, and billed at the agreed price.
        staff_only: true
        maximum_quantity: null
        basket: non_telecom
        order_class: none
        rates:
          - {element: monthly, icb: true}

      - code: inside-wire-work
        name: Inside wire work
        section: "4.L.2"
        kind: fee
        group: Other items by contract
        description: >-
          Installing or mending the customer's wiring. Unregulated, and billed at the agreed price.
        staff_only: true
        maximum_quantity: null
        basket: non_telecom
        rates:
          - {element: one_time, icb: true}

      - code: equipment-sale
        name: Equipment
        section: "4.L.5"
        kind: fee
        group: Other items by contract
        description: >-
          Telephones and other equipment sold to the customer. Unregulated, and billed at the agreed
          price.
        staff_only: true
        maximum_quantity: null
        basket: non_telecom
        rates:
          - {element: one_time, icb: true}
    surcharges:
      - code: subscriber-line-fee
        name: Subscriber Line Fee
        section: "6, Subscriber Line Fee"
        description: >-
          A monthly fee on each voice line and trunk, higher for trunks and for businesses with
          several lines.
        level: state
        basis: per_line
        amount: "5.00"
        multi_line_amount: "7.00"
        multi_line_types: [trunk]
        prorated: true

      - code: trs
        name: Telecommunications Relay Service surcharge
        section: "6, Telecommunications Relay Service"
        description: >-
          Funds the state's relay service for callers with hearing or speech disabilities.
        level: state
        basis: per_line
        amount: "0.05"

      - code: e911
        name: Enhanced 911 fee
        section: "18.C.3"
        description: >-
          The county's monthly fee on each line. A customer may refuse it on a form, and service is
          never cut for it.
        note: Each county's ordinance sets the amount; the tariff gives none.
        level: county
        basket: emergency
        is_tax: true
        retention_percent: "3"
        basis: per_line
        refusable: true

      - code: gross-receipts
        name: Gross receipts tax
        section: "17.C"
        description: Passes on taxes and fees that are levied on the company's interstate receipts.
        note: The tariff gives no percentage.
        level: state
        jurisdiction: interstate
        basis: percent
        base: interstate
