# Citynet Ohio's retail tariff, from a dated public copy. It is not a current price list.
# docs/tariffs/citynet.md explains the readings taken and what is left out.
format: 1
code: citynet-oh
name: Citynet Ohio
state: OH
commission: Public Utilities Commission of Ohio
company:
  code: citynet-oh
  name: Citynet Ohio, LLC
  invoice_prefix: COH
filings:
  - key: original
    issued_on: 2009-01-01
    effective_on: 2009-01-01
    note: The copy bears no date. January 1, 2009 is assumed.
    rules:
      service:
        section: 2.1.3.A
        classes: [business]
        territories:
          att: AT&T Ohio
          cbt: Cincinnati Bell
          verizon: Verizon North
          embarq: Embarq
          windstream: Windstream Ohio
        minimum_months: 6
      billing:
        section: "2.6.2"
        bill_day: 1
        due_days: 30
      calendar:
        section: "1"
        holidays: [new_years_day, independence_day, labor_day, thanksgiving, christmas]
      ordering:
        section: "3.4"
        note: >-
          The notice periods are in 2.14.A and 2.1.3.C, and the free downgrade in 3.1.2.A.
        order_fees:
          primary: order-primary
          secondary: order-secondary
          record: order-record
        primary_listing: listing-primary
        type_change_notice_days: 45
        type_change_on_bill_day: true
        contract_end_notice_days: 30
        downgrade_waiver_days: 90
      fees:
        section: "9.1"
        events:
          new_location: [account-setup]
          feature_change: [feature-change]
          number_change: [number-change]
          custom_number: [custom-number]
          vanity_number: [custom-number]
          move: [line-move]
          restoration: [restoration]
          returned_payment: [returned-payment]
          visit: [premises-visit, labor]
          customer_fault: [premises-visit, labor]
          unauthorised_carrier_change: [unauthorised-carrier-change]
          after_hours_repair: [premises-visit, labor-premium]
      presubscription:
        section: "3.7"
        note: The price list gives two prices. The lower total is charged.
        unauthorised_fee_for: [intralata]
        change_prices:
          - per_line: carrier-change
            each_kind: true
          - per_order: carrier-change-order
            per_line: carrier-change-line
      usage:
        section: "10.3"
        note: >-
          The limit on card fraud is in 2.9.1.D. The features' star codes are the customary
          ones, since the tariff gives none.
        calls:
          intralata: toll-intralata
          intrastate: toll-intrastate
          interstate: toll-interstate
          international: toll-international
          toll_free_in: toll-free-calls
          directory: directory-local
          national_directory: directory-national
          conference: conference
        shared_caps:
          - items: [call-return, repeat-dialing]
            cap: call-return-repeat-cap
        card_fraud_cap: "50.00"
      late_payment:
        section: 2.6.2.E
        note: A bill is presumed received on the third business day (2.11.C).
        method: once_after_days
        percent: "1.5"
        receipt_business_days: 3
        days: 30
      deposits:
        section: "2.5.3"
        cap: none
        interest_after_days: 180
      outages:
        section: "2.7.1"
        note: >-
          The tariff leaves the credit to the commission's rules, so no threshold is set.
        more_than_hours: 0
      termination:
        section: "2.8.1"
        method: present_value
        minimum_spares_features: true
        prime_business_days: 3
      collections:
        section: 2.6.2.H
        note: >-
          Ohio leaves the notice period to the commission's rules. Ten days is assumed, as
          in Citynet's other tariffs.
        notice_days: 10
        mail_business_days: 3
        baskets: [local]
      construction:
        section: "7.1"
        note: The company may ask for payment in advance (2.5.1), and need not.
        cancellation_section: "2.6.3"
        termination_section: "7.1.3"
      promotions:
        section: 4.2.2.E
        longest_days: 90

    items:
      - code: line-flat
        name: Flat rate business line
        section: 5.2.1.A.2
        kind: line
        group: Lines and trunks
        description: An analog line with touch tone and unlimited local calls.
        calls:
          local: free
        rates:
          - element: monthly
            amount: "32.25"
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: line-message
        name: Message rate business line
        section: 5.2.1.A.1
        kind: line
        group: Lines and trunks
        description: >-
          An analog line with touch tone and 73 local calls a month. Further local calls are
          charged one by one.
        calls:
          local: local-message
        allowances:
          - covers: [local-message]
            calls: 73
        rates:
          - element: monthly
            amount: "20.25"
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: trunk-message
        name: Message rate business trunk
        section: 5.2.2.C
        kind: line
        group: Lines and trunks
        description: >-
          An analog PBX trunk with touch tone and hunting. Local calls are charged by their
          length.
        calls:
          local: local-trunk
        line_type: trunk
        includes: [hunting]
        rates:
          - element: monthly
            amount: "23.95"
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: trunk-flat
        name: Flat rate business trunk
        section: "5.2"
        kind: line
        group: Lines and trunks
        description: An analog PBX trunk with hunting and unlimited local calls.
        calls:
          local: free
        line_type: trunk
        includes: [hunting]
        rates:
          - element: monthly
            note: Section 5.2 offers flat rate trunks, but no paragraph prices them.
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: remote-call-forwarding
        name: Remote call forwarding
        section: "3.8"
        kind: line
        group: Lines and trunks
        description: >-
          A telephone number with no line behind it, which sends one call at a time on to
          another number.
        note: >-
          Its only price stands among the one-time charges, so it has no monthly charge.
        line_type: forwarding
        access_lines: 0
        calls:
          local: free
        rates:
          - element: one_time
            amount: "20.00"
            section: "9.1.6"

      - code: did-service
        name: DID service establishment
        section: 5.2.3.D
        kind: service
        group: Direct inward dialing and T-1
        description: Sets up direct inward dialing at a location, with its first 20 numbers.
        note: >-
          Priced "per line" with the first group of numbers. Read as once for each DID trunk
          group or T-1, not for each trunk in it. Section 5.2.4.B repeats the price.
        numbers: 20
        maximum_quantity: null
        rates:
          - element: one_time
            amount: "174.20"

      - code: trunk-did
        name: DID trunk
        section: "5.2.3"
        kind: line
        group: Direct inward dialing and T-1
        description: >-
          An analog inward trunk that rings PBX stations directly. It pays the business trunk
          rate and a DID termination.
        needs: [did-service]
        parts:
          - item: did-termination
        calls:
          local: local-trunk
        line_type: trunk
        includes: [hunting]
        rates:
          - element: monthly
            amount: "23.95"
            section: 5.2.2.C
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: did-termination
        name: DID trunk termination
        section: 5.2.3.D
        kind: part
        group: Direct inward dialing and T-1
        description: Equips one analog trunk for direct inward dialing.
        orderable: false
        rates:
          - element: monthly
            amount: "23.95"
          - element: one_time
            amount: "33.50"

      - code: t1-did
        name: T-1 trunk with DID
        section: "5.2.4"
        kind: line
        group: Direct inward dialing and T-1
        description: >-
          One of up to 24 trunks on a T-1 to a digital PBX. It pays the business trunk rate
          and a DID termination.
        note: The tariff prices the trunks on a T-1 and gives no price for the T-1 itself.
        needs: [did-service]
        parts:
          - item: t1-did-termination
        calls:
          local: local-trunk
        line_type: trunk
        includes: [hunting]
        rates:
          - element: monthly
            amount: "23.95"
            section: 5.2.2.C
          - element: one_time
            amount: "33.00"
            section: "9.1.1"

      - code: t1-did-termination
        name: T-1 DID trunk termination
        section: 5.2.4.B
        kind: part
        group: Direct inward dialing and T-1
        description: Equips one trunk on a T-1 for direct inward dialing.
        orderable: false
        rates:
          - element: monthly
            amount: "23.95"
          - element: one_time
            amount: "33.50"

      - code: did-block-20
        name: Block of 20 DID numbers
        section: 5.2.3.D
        kind: service
        group: Direct inward dialing and T-1
        description: Up to 20 more DID numbers. Fifty numbers take three blocks.
        needs: [did-service]
        numbers: 20
        maximum_quantity: null
        rates:
          - element: monthly
            amount: "3.45"
          - element: one_time
            amount: "15.00"

      - code: did-block-100
        name: Block of 100 DID numbers
        section: 5.2.3.D
        kind: service
        group: Direct inward dialing and T-1
        description: Up to 100 more DID numbers.
        needs: [did-service]
        numbers: 100
        maximum_quantity: null
        rates:
          - element: monthly
            amount: "17.25"
          - element: one_time
            amount: "15.00"

      - code: pri-flat
        name: ISDN PRI, flat rate
        section: 5.2.5.B
        kind: line
        group: ISDN PRI
        description: >-
          23 voice channels and a signaling channel on a T-1, with unlimited local calls.
          The system termination and the interface are billed with it.
        calls:
          local: free
        line_type: pri
        access_lines: 23
        parts:
          - item: pri-termination
          - item: pri-interface
        rates:
          - element: monthly
            amount: "276.00"

      - code: pri-measured
        name: ISDN PRI, measured rate
        section: 5.2.5.B
        kind: line
        group: ISDN PRI
        description: >-
          23 voice channels and a signaling channel on a T-1, with every local call charged.
          The system termination and the interface are billed with it.
        calls:
          local: local-pri
        line_type: pri
        access_lines: 23
        parts:
          - item: pri-termination
          - item: pri-interface
        rates:
          - element: monthly
            amount: "0.00"

      - code: pri-termination
        name: PRI system termination
        section: 5.2.5.B
        kind: part
        group: ISDN PRI
        description: The system termination that every PRI has.
        orderable: false
        rates:
          - element: monthly
            amount: "216.00"

      - code: pri-interface
        name: Primary rate interface
        section: 5.2.5.B
        kind: part
        group: ISDN PRI
        description: The interface that every PRI has.
        note: The PRI installation in 9.1.1 is this same $1,500, charged once.
        orderable: false
        rates:
          - element: monthly
            amount: "460.00"
          - element: one_time
            amount: "1500.00"

      - code: pri-caller-id
        name: PRI Caller ID name and number
        section: 5.2.5.B
        kind: feature
        group: ISDN PRI
        description: Delivers callers' names and numbers on a PRI.
        fits: [pri-flat, pri-measured]
        rates:
          - element: monthly
            amount: "75.00"
          - element: one_time
            amount: "200.00"

      - code: pri-reconfiguration
        name: PRI reconfiguration
        section: 5.2.5.B
        kind: fee
        group: ISDN PRI
        description: Adding to or changing a PRI's group arrangement, each time.
        rates:
          - element: one_time
            amount: "75.00"

      - code: integrated-access
        name: Integrated Access set-up
        section: 5.2.6.C
        kind: fee
        group: Integrated Voice/Data
        description: Sets up the T-1 for one Integrated Voice/Data package.
        note: >-
          It comes with each new package. A later change of package pays only the secondary
          order charge and no second set-up.
        order_class: primary
        orderable: false
        rates:
          - element: one_time
            amount: "899.00"

      - code: integrated-12
        name: Integrated Voice/Data, 12 voice channels
        section: 5.2.6.B
        kind: line
        group: Integrated Voice/Data
        description: >-
          12 voice lines on a T-1 that also carries data. The price covers hunting, touch
          tone, the end user common line charge and the relay surcharge.
        line_type: channels
        access_lines: 12
        setup_fee: integrated-access
        includes: [hunting]
        order_class: secondary
        covers_surcharges: [eucl, relay]
        calls:
          local: free
        rates:
          - element: monthly
            amount: "387.00"

      - code: integrated-16
        name: Integrated Voice/Data, 16 voice channels
        section: 5.2.6.B
        kind: line
        group: Integrated Voice/Data
        description: >-
          16 voice lines on a T-1 that also carries data. The price covers hunting, touch
          tone, the end user common line charge and the relay surcharge.
        line_type: channels
        access_lines: 16
        setup_fee: integrated-access
        includes: [hunting]
        order_class: secondary
        covers_surcharges: [eucl, relay]
        calls:
          local: free
        rates:
          - element: monthly
            amount: "412.80"

      - code: integrated-20
        name: Integrated Voice/Data, 20 voice channels
        section: 5.2.6.B
        kind: line
        group: Integrated Voice/Data
        description: >-
          20 voice lines on a T-1 that also carries data. The price covers hunting, touch
          tone, the end user common line charge and the relay surcharge.
        line_type: channels
        access_lines: 20
        setup_fee: integrated-access
        includes: [hunting]
        order_class: secondary
        covers_surcharges: [eucl, relay]
        calls:
          local: free
        rates:
          - element: monthly
            amount: "419.25"

      - code: integrated-23
        name: Integrated Voice/Data, 23 voice channels
        section: 5.2.6.B
        kind: line
        group: Integrated Voice/Data
        description: >-
          23 voice lines on a T-1 that also carries data. The price covers hunting, touch
          tone, the end user common line charge and the relay surcharge.
        line_type: channels
        access_lines: 23
        setup_fee: integrated-access
        includes: [hunting]
        order_class: secondary
        covers_surcharges: [eucl, relay]
        calls:
          local: free
        rates:
          - element: monthly
            amount: "445.05"

      - code: call-waiting
        name: Call Waiting
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: A tone announces a second call, which can be answered while the first
          waits.
        calling_feature: true
        rates:
          - element: monthly
            amount: "5.00"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.C

      - code: three-way
        name: Three-Way Calling
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Adds a third person to a call, or holds a call. By the month or by the
          use.
        calling_feature: true
        star_codes: ["*71"]
        rates:
          - element: monthly
            amount: "3.00"
          - element: per_use
            amount: "0.75"
          - element: use_cap
            amount: "7.50"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.A

      - code: call-forwarding
        name: Call Forwarding Variable
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Sends calls to a number that the customer sets and clears.
        calling_feature: true
        rates:
          - element: monthly
            amount: "4.00"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.B

      - code: call-forwarding-busy
        name: Call Forwarding Busy
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Sends calls to a fixed number when the line is busy.
        calling_feature: true
        rates:
          - element: monthly
            amount: "0.60"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.B

      - code: call-forwarding-no-answer
        name: Call Forwarding Don't Answer
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Sends calls to a fixed number when nobody answers.
        calling_feature: true
        rates:
          - element: monthly
            amount: "0.60"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.B

      - code: call-transfer
        name: Call Transfer
        section: "9.5"
        kind: feature
        group: Calling features
        description: Passes a call in progress to another number.
        calling_feature: true
        rates:
          - element: monthly
            amount: "2.50"

      - code: caller-id
        name: Caller ID Number
        section: "9.5"
        kind: feature
        group: Calling features
        description: Shows the caller's number.
        calling_feature: true
        choice: caller-id
        fits:
          - line-flat
          - line-message
          - trunk-message
          - trunk-flat
          - trunk-did
          - t1-did
          - integrated-12
          - integrated-16
          - integrated-20
          - integrated-23
        rates:
          - element: monthly
            amount: "7.50"

      - code: caller-id-name
        name: Caller ID Name
        section: "9.5"
        kind: feature
        group: Calling features
        description: Shows the caller's name.
        calling_feature: true
        choice: caller-id
        fits:
          - line-flat
          - line-message
          - trunk-message
          - trunk-flat
          - trunk-did
          - t1-did
          - integrated-12
          - integrated-16
          - integrated-20
          - integrated-23
        rates:
          - element: monthly
            amount: "8.00"

      - code: caller-id-name-number
        name: Caller ID Name and Number
        section: "9.5"
        kind: feature
        group: Calling features
        description: Shows the caller's name and number.
        calling_feature: true
        choice: caller-id
        fits:
          - line-flat
          - line-message
          - trunk-message
          - trunk-flat
          - trunk-did
          - t1-did
          - integrated-12
          - integrated-16
          - integrated-20
          - integrated-23
        rates:
          - element: monthly
            amount: "10.00"

      - code: distinctive-ringing
        name: Distinctive Ringing
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Up to two more numbers on a line, each with its own ring.
        calling_feature: true
        rates:
          - element: monthly
            amount: "3.00"
          - element: added_later
            amount: "7.40"
            section: 4.1.2.D

      - code: hunting
        name: Multiline Hunting
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Passes a call from a busy line to the next free one in its group.
        calling_feature: true
        hunting: true
        rates:
          - element: monthly
            amount: "3.70"

      - code: speed-dialing
        name: Speed Dialing, 30 numbers
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Short codes for up to 30 numbers.
        calling_feature: true
        rates:
          - element: monthly
            amount: "3.15"
          - element: added_later
            amount: "10.75"
            section: 4.1.2.F

      - code: repeat-dialing
        name: Repeat Dialing
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Keeps trying a busy number for half an hour. By the month or by the use.
        calling_feature: true
        star_codes: ["*66"]
        rates:
          - element: monthly
            amount: "3.00"
          - element: per_use
            amount: "0.65"
          - element: use_cap
            amount: "6.50"

      - code: call-return
        name: Call Return
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Calls back whoever called last. By the month or by the use.
        note: The $6.50 cap that it shares with Repeat Dialing is reached before its own.
        calling_feature: true
        star_codes: ["*69"]
        rates:
          - element: monthly
            amount: "3.00"
          - element: per_use
            amount: "0.65"
          - element: use_cap
            amount: "7.50"

      - code: call-return-repeat-cap
        name: Call Return and Repeat Dialing cap
        section: "9.5"
        kind: usage
        group: Calling features
        description: The most that a line pays on one bill for uses of the two features together.
        orderable: false
        rates:
          - element: use_cap
            amount: "6.50"

      - code: auto-redial
        name: Auto Call Back/Auto Redial
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Redials the last number called once it is free.
        calling_feature: true
        rates:
          - element: monthly
            amount: "3.00"

      - code: anonymous-call-rejection
        name: Anonymous Call Rejection
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Turns away callers who hide their number.
        calling_feature: true
        rates:
          - element: monthly
            amount: "3.00"

      - code: call-screening
        name: Call Screening
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Turns away calls from numbers on the customer's list.
        calling_feature: true
        rates:
          - element: monthly
            amount: "7.20"

      - code: selective-call-screening
        name: Selective Call Screening
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Limits how operator calls from the line may be billed.
        calling_feature: true
        rates:
          - element: monthly
            amount: "4.68"

      - code: number-blocking
        name: Calling Party Number Blocking
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Hides the line's number from those it calls.
        note: Priced with the monthly calling features, not with the blocking services.
        calling_feature: true
        rates:
          - element: monthly
            amount: "3.00"

      - code: call-trace
        name: Call Trace
        section: "9.2.1"
        kind: feature
        group: Calling features
        description: Records the last caller's number for the authorities. Charged by the
          use.
        orderable: false
        star_codes: ["*57"]
        rates:
          - element: per_use
            amount: "2.70"

      - code: call-trace-preparation
        name: Call Trace case preparation
        section: "9.2.1"
        kind: fee
        group: Calling features
        description: Preparing the record of a traced call.
        rates:
          - element: one_time
            amount: "5.00"

      - code: priority-call
        name: Priority Call
        section: "9.5"
        kind: feature
        group: Calling features
        description: A special ring for chosen callers. Charged by the use.
        orderable: false
        star_codes: ["*61"]
        rates:
          - element: per_use
            amount: "0.50"
          - element: use_cap
            amount: "5.00"

      - code: select-forward
        name: Select Forward
        section: "9.5"
        kind: feature
        group: Calling features
        description: Forwards only chosen callers. Charged by the use.
        orderable: false
        star_codes: ["*63"]
        rates:
          - element: per_use
            amount: "0.75"

      - code: voicemail-basic
        name: Basic voice mail
        section: "9.1.1"
        kind: feature
        group: Voice mail and auto attendant
        description: A mailbox for callers' messages.
        choice: voicemail
        basket: non_telecom
        rates:
          - element: monthly
            note: >-
              Voice mail is unregulated in Ohio (5.2), and only its installation is priced.
          - element: one_time
            amount: "19.95"

      - code: voicemail-enhanced
        name: Enhanced voice mail
        section: "9.1.1"
        kind: feature
        group: Voice mail and auto attendant
        description: A mailbox with added features.
        choice: voicemail
        basket: non_telecom
        rates:
          - element: monthly
            note: >-
              Voice mail is unregulated in Ohio (5.2), and only its installation is priced.
          - element: one_time
            amount: "19.95"

      - code: auto-attendant-5
        name: Auto attendant menu (1-5)
        section: "9.1.1"
        kind: service
        group: Voice mail and auto attendant
        description: One recorded menu that answers and routes calls, with 1 to 5 choices.
        note: >-
          The tariff does not say what the range counts. It is read as the choices on one
          menu.
        maximum_quantity: null
        rates:
          - element: monthly
            note: Ohio prices only the installation.
          - element: one_time
            amount: "100.00"

      - code: auto-attendant-12
        name: Auto attendant menu (6-12)
        section: "9.1.1"
        kind: service
        group: Voice mail and auto attendant
        description: One recorded menu that answers and routes calls, with 6 to 12 choices.
        note: >-
          The tariff does not say what the range counts. It is read as the choices on one
          menu.
        maximum_quantity: null
        rates:
          - element: monthly
            note: Ohio prices only the installation.
          - element: one_time
            amount: "200.00"

      - code: auto-attendant-25
        name: Auto attendant menu (13-25)
        section: "9.1.1"
        kind: service
        group: Voice mail and auto attendant
        description: One recorded menu that answers and routes calls, with 13 to 25 choices.
        note: >-
          The tariff does not say what the range counts. It is read as the choices on one
          menu.
        maximum_quantity: null
        rates:
          - element: monthly
            note: Ohio prices only the installation.
          - element: one_time
            amount: "300.00"

      - code: block-900
        name: 900 and 700 blocking
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Stops calls to 900 and 700 numbers.
        choice: premium-blocking
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "5.00"

      - code: block-900-971-974
        name: 900, 971, 974 and 700 blocking
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Stops calls to 900, 971, 974 and 700 numbers.
        choice: premium-blocking
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "5.00"

      - code: block-collect
        name: Third number and collect call restriction
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Refuses collect calls, and calls that others try to bill to the line.
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "10.00"

      - code: toll-restriction
        name: Toll restriction
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Stops long-distance calls, dialed or through an operator.
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "10.00"

      - code: block-did
        name: DID blocking, first activation
        section: "9.4.3"
        kind: service
        group: Blocking
        description: Refuses collect and third number calls on a location's DID numbers.
        needs: [did-service]
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "25.00"

      - code: block-did-further
        name: DID blocking, later activation
        section: "9.4.3"
        kind: service
        group: Blocking
        description: Extends DID blocking to one more line.
        needs: [block-did]
        maximum_quantity: null
        rates:
          - element: one_time
            amount: "10.00"

      - code: block-selective
        name: Selective call blocking
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Blocks chosen calls.
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "2.00"

      - code: block-all
        name: All call blocking
        section: "9.4.3"
        kind: feature
        group: Blocking
        description: Blocking that applies to every call on the line.
        waiver:
          within_days: 90
          up_to_lines: 2
        rates:
          - element: one_time
            amount: "2.00"

      - code: block-over-200-lines
        name: Blocking for more than 200 lines
        section: 4.6.3.B
        kind: fee
        group: Blocking
        description: Blocking for a customer with more than 200 lines, at the company's cost.
        rates:
          - element: one_time
            icb: true

      - code: listing-primary
        name: Primary listing
        section: 9.4.2.A
        kind: listing
        group: Directory listings
        description: The white pages entry that comes with a location's first line.
        listing: primary
        orderable: false
        rates:
          - element: monthly
            amount: "3.75"
            section: 9.4.2.A.2
            territory: att
          - element: monthly
            amount: "1.00"
            section: 9.4.2.A.4
            territory: cbt
          - element: monthly
            amount: "0.00"
            section: 9.4.2.A.6
            territory: verizon
          - element: monthly
            amount: "0.00"
            section: 9.4.2.A.8
            territory: embarq
          - element: monthly
            amount: "0.00"
            section: 9.4.2.A.10
            territory: windstream

      - code: listing-additional
        name: Additional listing
        section: 9.4.2.A
        kind: listing
        group: Directory listings
        description: A further white pages entry.
        listing: additional
        maximum_quantity: null
        rates:
          - element: monthly
            amount: "3.75"
            section: 9.4.2.A.3
            territory: att
          - element: monthly
            amount: "5.63"
            section: 9.4.2.A.5
            territory: cbt
          - element: monthly
            amount: "1.00"
            section: 9.4.2.A.7
            territory: verizon
          - element: monthly
            amount: "1.56"
            section: 9.4.2.A.9
            territory: embarq
          - element: monthly
            amount: "3.75"
            section: 9.4.2.A.11
            territory: windstream
          - element: one_time
            amount: "9.80"

      - code: non-published
        name: Non-published number
        section: 9.4.2.B
        kind: listing
        group: Directory listings
        description: Keeps a number out of the directory and out of directory assistance.
        note: >-
          The column headings are garbled. They are read as in Citynet's other tariffs.
        listing: non_published
        choice: listing-privacy
        maximum_quantity: null
        rates:
          - element: monthly
            amount: "1.10"
          - element: one_time
            amount: "9.80"

      - code: non-listed
        name: Non-listed number
        section: 9.4.2.C
        kind: listing
        group: Directory listings
        description: Keeps a number out of the directory only.
        note: >-
          The column headings are garbled. They are read as in Citynet's other tariffs.
        listing: non_listed
        choice: listing-privacy
        maximum_quantity: null
        rates:
          - element: monthly
            amount: "1.10"
          - element: one_time
            amount: "9.80"

      - code: local-message
        name: Local calls
        section: 5.2.1.A.1
        kind: usage
        group: Local calls
        description: Each local call from a message rate line beyond its allowance.
        orderable: false
        rates:
          - element: per_call
            amount: "0.06"

      - code: local-trunk
        name: Local calls from a trunk
        section: 5.2.2.C
        kind: usage
        group: Local calls
        description: Local calls from a message rate trunk.
        orderable: false
        rates:
          - element: per_minute
            note: The tariff charges these calls by their length and gives no rate.

      - code: local-pri
        name: Local calls from a PRI
        section: 5.2.5.B
        kind: usage
        group: Local calls
        description: Each local call from a measured rate PRI.
        orderable: false
        rates:
          - element: per_call
            amount: "0.06"

      - code: toll-intralata
        name: IntraLATA toll calls
        section: "10.4"
        kind: usage
        group: Long distance
        description: Calls beyond the local area but inside the LATA, timed by the second.
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            amount: "0.085"

      - code: toll-intrastate
        name: Intrastate calls
        section: 5.2.8.B
        kind: usage
        group: Long distance
        description: Calls to another LATA in the state, timed by the second.
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            amount: "0.08"

      - code: toll-interstate
        name: Interstate calls
        section: 5.2.8.B
        kind: usage
        group: Long distance
        description: Calls to another state, timed by the second.
        jurisdiction: interstate
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            amount: "0.049"

      - code: toll-international
        name: International calls
        section: 5.2.8.B
        kind: usage
        group: Long distance
        description: Calls to another country.
        jurisdiction: international
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            note: The tariff says only that these rates vary.

      - code: toll-free
        name: Toll-free number
        section: "5.2.9"
        kind: line
        group: Long distance
        description: >-
          A number whose incoming calls the customer pays for. It has no monthly charge.
        line_type: toll_free
        access_lines: 0
        order_class: secondary
        calls:
          toll_free_in: toll-free-calls
        basket: toll

      - code: toll-free-calls
        name: Incoming toll-free calls
        section: 5.2.9.B
        kind: usage
        group: Long distance
        description: Calls to the customer's toll-free number from the United States or Canada.
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            amount: "0.059"

      - code: conference
        name: Teleconferencing
        section: 5.2.7.B
        kind: usage
        group: Long distance
        description: >-
          Each caller's minutes on a conference of up to 55. Long distance and taxes are in
          the price.
        tax_included: true
        basket: toll
        orderable: false
        rates:
          - element: per_minute
            amount: "0.095"

      - code: account-codes
        name: Account codes
        section: "9.1.1"
        kind: service
        group: Long distance
        description: >-
          One table of codes that callers enter to assign calls to a project or client.
        basket: toll
        maximum_quantity: null
        rates:
          - element: one_time
            amount: "10.00"

      - code: directory-local
        name: Local directory assistance
        section: "9.4.1"
        kind: usage
        group: Operator and directory assistance
        description: Each request for a local number. None are free.
        orderable: false
        rates:
          - element: per_call
            amount: "1.00"

      - code: directory-national
        name: National directory assistance
        section: "9.4.1"
        kind: usage
        group: Operator and directory assistance
        description: Each request for a number elsewhere.
        orderable: false
        rates:
          - element: per_call
            amount: "1.00"

      - code: directory-exemption
        name: Directory assistance exemption
        section: "4.4.2"
        kind: feature
        group: Operator and directory assistance
        description: >-
          Fifty free requests a month for someone certified as unable to use a directory.
        certification: true
        order_class: none
        allowances:
          - covers: [directory-local, directory-national]
            calls: 50

      - code: busy-line-verification
        name: Busy line verification
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: An operator checks whether a line is in use.
        orderable: false
        rates:
          - element: per_use
            amount: "1.25"

      - code: busy-line-interrupt
        name: Busy line interrupt
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: An operator breaks into a call. The verification is charged as well.
        orderable: false
        rates:
          - element: per_use
            amount: "2.00"

      - code: operator-station-paid
        name: Station-to-station call, sent paid
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a number, billed to the calling line. The call's
          usage is extra.
        orderable: false
        rates:
          - element: per_use
            amount: "1.25"

      - code: operator-station-collect
        name: Station-to-station call, collect
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a number, billed to the number called. The call's
          usage is extra.
        orderable: false
        rates:
          - element: per_use
            amount: "1.50"

      - code: operator-station-third-party
        name: Station-to-station call, billed to a third party
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a number, billed to a third number. The call's usage
          is extra.
        orderable: false
        rates:
          - element: per_use
            amount: "1.50"

      - code: operator-person-paid
        name: Person-to-person call, sent paid
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a named person, billed to the calling line. The call's
          usage is extra.
        orderable: false
        rates:
          - element: per_use
            note: The price list has the heading and no prices under it.

      - code: operator-person-collect
        name: Person-to-person call, collect
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a named person, billed to the number called. The
          call's usage is extra.
        orderable: false
        rates:
          - element: per_use
            note: The price list has the heading and no prices under it.

      - code: operator-person-third-party
        name: Person-to-person call, billed to a third party
        section: "9.3"
        kind: usage
        group: Operator and directory assistance
        description: >-
          An operator connects a call to a named person, billed to a third number. The call's
          usage is extra.
        orderable: false
        rates:
          - element: per_use
            note: The price list has the heading and no prices under it.

      - code: order-primary
        name: Primary service order charge
        section: "3.4"
        kind: fee
        group: Order and account charges
        description: >-
          An order that adds or moves lines, trunks, a T-1 or a PRI, or changes the grade
          or class of service.
        note: The $35 for a change of grade or class in 9.1.1 is this same charge.
        orderable: false
        rates:
          - element: one_time
            amount: "35.00"

      - code: order-secondary
        name: Secondary service order charge
        section: "3.4"
        kind: fee
        group: Order and account charges
        description: >-
          An order that changes features, blocking, DID, hunting, forwarding, voice mail or
          channels.
        note: >-
          The $20 in 9.1.1 for changing a hunt group, call forwarding or an auto attendant
          is this same charge.
        orderable: false
        rates:
          - element: one_time
            amount: "20.00"

      - code: order-record
        name: Record order charge
        section: "3.4"
        kind: fee
        group: Order and account charges
        description: An order that changes only listings or billing records.
        note: >-
          The $20 in 9.1.1 for changing a listing or the billing name is this same charge.
        orderable: false
        rates:
          - element: one_time
            amount: "20.00"

      - code: account-setup
        name: Account set-up fee
        section: "3.4"
        kind: fee
        group: Order and account charges
        description: Opening service at a new location.
        orderable: false
        rates:
          - element: one_time
            amount: "25.00"

      - code: feature-change
        name: Calling feature change
        section: "9.5"
        kind: fee
        group: Order and account charges
        description: Changing the calling features of a working line, for each line.
        orderable: false
        rates:
          - element: one_time
            amount: "10.00"

      - code: line-move
        name: Line move
        section: 2.14.C
        kind: fee
        group: Order and account charges
        description: Moving a line or trunk, at the installation price in 9.1.1.
        orderable: false
        rates:
          - element: one_time
            amount: "33.00"

      - code: number-change
        name: Telephone number change
        section: "3.4"
        kind: fee
        group: Order and account charges
        description: Giving a line a different number.
        orderable: false
        rates:
          - element: one_time
            amount: "35.00"

      - code: custom-number
        name: Custom number request
        section: "9.1.1"
        kind: fee
        group: Order and account charges
        description: Asking for a particular telephone number.
        rates:
          - element: one_time
            amount: "20.00"

      - code: restoration
        name: Restoration charge
        section: "9.1.2"
        kind: fee
        group: Order and account charges
        description: Reconnecting a service that was cut off for non-payment.
        orderable: false
        rates:
          - element: one_time
            amount: "35.00"

      - code: returned-payment
        name: Returned payment charge
        section: "2.6.5"
        kind: fee
        group: Order and account charges
        description: A check or other payment that the bank sends back.
        orderable: false
        rates:
          - element: one_time
            amount: "15.00"

      - code: carrier-change
        name: Long-distance carrier change
        section: "9.1.1"
        kind: fee
        group: Order and account charges
        description: Changing one line's intraLATA or interLATA carrier.
        orderable: false
        rates:
          - element: one_time
            amount: "3.75"

      - code: carrier-change-order
        name: Long-distance carrier change, per order
        section: "9.1.5"
        kind: fee
        group: Order and account charges
        description: >-
          The fixed part of the tariff's second price for a change of carrier, used when that
          price is lower.
        note: >-
          Filed as $5.00 for the first line and $1.50 for each further one, which is $3.50
          an order plus $1.50 a line.
        orderable: false
        rates:
          - element: one_time
            amount: "3.50"

      - code: carrier-change-line
        name: Long-distance carrier change, per line
        section: "9.1.5"
        kind: fee
        group: Order and account charges
        description: What each line adds to the second price for a change of carrier.
        orderable: false
        rates:
          - element: one_time
            amount: "1.50"

      - code: unauthorised-carrier-change
        name: Unauthorized carrier change
        section: "9.1.1"
        kind: fee
        group: Order and account charges
        description: >-
          A change of intraLATA carrier made without the customer's consent, for each line.
        rates:
          - element: one_time
            amount: "35.65"

      - code: premises-visit
        name: Premises visit
        section: "9.1.3"
        kind: fee
        group: Visits and labor
        description: A technician's visit, once for each order. Labor is extra.
        rates:
          - element: one_time
            amount: "100.00"

      - code: labor
        name: Labor
        section: "9.1.3"
        kind: fee
        group: Visits and labor
        description: 'Work in normal hours: the first hour, then each further 15 minutes.'
        timing:
          first_minutes: 60
          additional_minutes: 15
        rates:
          - element: one_time
            amount: "52.00"
          - element: additional
            amount: "16.25"

      - code: labor-premium
        name: Labor at premium time
        section: "9.1.3"
        kind: fee
        group: Visits and labor
        description: >-
          Work outside normal hours or on a holiday: the first hour, then each further 15
          minutes.
        timing:
          first_minutes: 60
          additional_minutes: 15
        rates:
          - element: one_time
            amount: "85.00"
          - element: additional
            amount: "21.25"

      - code: central-office-line
        name: Central office line charge
        section: "9.1.4"
        kind: fee
        group: Visits and labor
        description: Central office work to arrange a line, charged when it is recorded.
        rates:
          - element: one_time
            amount: "35.00"

      - code: special-construction
        name: Special construction
        section: "7.1"
        kind: fee
        group: Special arrangements
        description: Facilities built to order, priced from their cost.
        staff_only: true
        rates:
          - element: one_time
            icb: true

      - code: non-routine-work
        name: Non-routine installation or maintenance
        section: "7.2"
        kind: fee
        group: Special arrangements
        description: >-
          Work that the customer wants out of hours or in a hazardous place, priced from its
          cost.
        staff_only: true
        rates:
          - element: one_time
            icb: true

      - code: special-service
        name: Specialized service
        section: "7.3"
        kind: service
        group: Special arrangements
        description: A service whose price is set by contract.
        staff_only: true
        maximum_quantity: null
        rates:
          - element: monthly
            icb: true

      - code: dedicated-toll-access
        name: Dedicated long-distance access
        section: 11.3.B
        kind: service
        group: Special arrangements
        description: >-
          A direct link from a PBX to the company's long-distance network, at the customer's
          cost.
        staff_only: true
        basket: toll
        maximum_quantity: null
        rates:
          - element: monthly
            icb: true

    surcharges:
      - code: eucl
        name: End user common line charge
        section: "9.6.1"
        description: The federal charge for a line's access to the interstate network.
        note: The tariff names it and gives no amount.
        level: federal
        basis: per_line
        prorated: true
        jurisdiction: interstate

      - code: lnp
        name: Local number portability charge
        section: "9.6.1"
        description: Pays for letting customers keep their numbers when they change carrier.
        note: The tariff names it and gives no amount.
        level: federal
        basis: per_line
        jurisdiction: interstate

      - code: picc
        name: Primary interexchange carrier charge
        section: "9.6.1"
        description: A charge on each line for its link to a long-distance carrier.
        note: The tariff names it and gives no amount.
        level: federal
        basis: per_line
        jurisdiction: interstate

      - code: usf
        name: Universal Service Fund charge
        section: "9.6.1"
        description: >-
          Recovers the company's payments to the fund, as a share of interstate charges.
        note: The tariff names it and gives no amount.
        level: federal
        basis: percent
        base: interstate
        jurisdiction: interstate

      - code: relay
        name: Telecommunications relay surcharge
        section: "9.6.1"
        description: Funds relay calls for people with hearing or speech disabilities.
        note: The tariff names it and gives no amount.
        level: state
        basis: per_line

      - code: e911
        name: 911 fee
        section: "9.6.1"
        description: Funds emergency call centers.
        note: The tariff names it and gives no amount.
        level: state
        basis: per_line
        basket: emergency
        is_tax: true

      - code: federal-excise
        name: Federal excise tax
        section: "9.6.1"
        description: The federal tax on local telephone service.
        note: The tariff names it and gives no amount.
        level: federal
        basis: percent
        base: local
        is_tax: true

      - code: sales-tax
        name: State sales tax
        section: "2.12"
        description: The state's tax on telephone service.
        note: The tariff names it and gives no amount.
        level: state
        basis: percent
        base: telecom
        is_tax: true
