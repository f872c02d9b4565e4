# Transcribed from a dated copy of a public filing. It is not a current price list.
format: 1
code: citynet-wv-access
name: Citynet West Virginia Access
state: WV
commission: Public Service Commission of West Virginia
company:
  code: citynet-wv
  name: Citynet West Virginia, LLC
  invoice_prefix: CWV
filings:
  - key: original
    issued_on: 2005-11-15
    effective_on: 2005-12-15
    rules:
      service:
        section: "2.2"
        classes: [carrier, business]
        minimum_months: 1
      symbols:
        section: Explanation of Notes
        increase: I
        decrease: D
        new: N
        changed: C
        withdrawn: O
      billing:
        section: "2.3.1"
        bill_day: 1
        due_days: 0
      calendar:
        section: "2.7.1"
        public_holidays: true
      fees:
        section: "4.9"
        events:
          lsr_order: [lsr-order]
          lsr_order_manual: [lsr-order-manual]
          lsr_line: [lsr-line]
          lsr_line_manual: [lsr-line-manual]
          returned_payment: [returned-payment]
      late_payment:
        section: "2.3.1"
        method: monthly_at_agency
        percent: "1.5"
      deposits:
        section: "2.4"
        note: Amounts and interest are left to the commission's rules.
        cap: none
      outages:
        section: "1.4.4"
        note: The threshold for a credit is left to the commission, so none is set.
        hours_in_month: 720
        cancel_after_hours: 8
        cancel_after_yearly_hours: 16
        cancel_section: "1.4.5"
      termination:
        section: "2.2"
        method: remaining_charges
      collections:
        section: "2.7.1"
        notice_days: 10
        mailed_notice_days: 20
        baskets: [access]
        business_days_only: true
      construction:
        section: "6.1"
        termination_section: "6.1.3"
      access:
        section: "3.5"
        originating: [switching-originating, carrier-common-line]
        terminating: [switching-terminating]
        reciprocal: [switching-terminating]
        counted:
          toll_free_query: toll-free-query
          recording: recording-message
          ani: ani-attempt
          bna_query: bna-query
        standard_interval_days: 10
        negotiated_months: 6
        lapse_days: 30
        inside_move_percent: "50"
    items:
      # Switched access
      - code: switched-access
        name: Switched access service
        section: "3.1"
        kind: service
        group: Switched access
        description: >-
          Trunks that carry a long-distance carrier's calls to and from our end users. Only usage is
          charged.
        basket: access
        classes: [carrier]
        access_service: switched
        cancellation_fee: switched-access-cancellation
        maximum_quantity: null

      - code: switching-originating
        name: Local switching and transport, originating
        section: "3.6.1.A"
        kind: usage
        group: Switched access
        description: Each access minute of calls that our end users place.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_minute, note: "The copy has only the page in force from July 1, 2019."}

      - code: switching-terminating
        name: Local switching and transport, terminating
        section: "3.6.1.A"
        kind: usage
        group: Switched access
        description: Each access minute of calls that our end users receive.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_minute, note: "The copy has only the page in force from July 1, 2019."}

      - code: carrier-common-line
        name: Carrier common line
        section: "5.4"
        kind: usage
        group: Switched access
        description: Each originating access minute's use of the end user's line.
        note: >-
          The tariff names no direction. Terminating minutes are left out because federal rules took
          terminating end-office charges to zero.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_minute, amount: "0.0093869"}

      - code: toll-free-query
        name: "800 database query"
        section: "3.6.1.B"
        kind: usage
        group: Switched access
        description: Looking up which carrier serves a toll-free number.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_use, note: "The copy has only the page in force from July 1, 2019."}

      - code: switched-access-cancellation
        name: Access order cancellation fee
        section: "3.5.2.B"
        kind: fee
        group: Switched access
        description: A switched access order cancelled on or after its firm order confirmation.
        note: A flat fee, so the interstate percentage does not reduce it.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "1500.00"}

      # Dedicated access
      - code: ds1
        name: DS1 circuit
        section: "4.8.1"
        kind: circuit
        group: Dedicated access
        description: >-
          A full-time 1.544 Mbps channel: a local channel at each end, and the interoffice channel
          between them.
        basket: access
        mileage: true
        access_service: dedicated
        parts:
          - {item: ds1-local-channel, quantity: 2}
          - {item: ds1-interoffice-fixed}
          - {item: ds1-interoffice-mile, per_mile: true}

      - code: ds1-local-channel
        name: DS1 local channel
        section: "4.8.1.A"
        kind: part
        group: Dedicated access
        description: The link from one premises to its wire center.
        basket: access
        orderable: false
        rates:
          - {element: monthly, amount: "350.00"}
          - {element: one_time, amount: "750.00"}

      - code: ds1-interoffice-fixed
        name: DS1 interoffice channel, fixed
        section: "4.8.1.B.1"
        kind: part
        group: Dedicated access
        description: >-
          The flat part of the link between wire centers, by mileage band. Installation is free.
        basket: access
        orderable: false
        rates:
          - {element: monthly, amount: "0.00", from_miles: 0}
          - {element: monthly, amount: "150.00", from_miles: 1}
          - {element: monthly, amount: "150.00", from_miles: 2}
          - {element: monthly, amount: "175.00", from_miles: 4}
          - {element: monthly, amount: "200.00", from_miles: 6}
          - {element: monthly, amount: "200.00", from_miles: 16}
          - {element: monthly, amount: "200.00", from_miles: 26}

      - code: ds1-interoffice-mile
        name: DS1 interoffice channel, per mile
        section: "4.8.1.B.2"
        kind: part
        group: Dedicated access
        description: >-
          Each airline mile between wire centers, with a fraction counted whole. Installation is
          free.
        basket: access
        orderable: false
        rates:
          - {element: monthly, amount: "0.00", from_miles: 0}
          - {element: monthly, amount: "50.00", from_miles: 1}
          - {element: monthly, amount: "50.00", from_miles: 2}
          - {element: monthly, amount: "50.00", from_miles: 4}
          - {element: monthly, amount: "50.00", from_miles: 6}
          - {element: monthly, amount: "50.00", from_miles: 16}
          - {element: monthly, amount: "50.00", from_miles: 26}

      - code: mux-ds1-voice
        name: Multiplexing, DS1 to voice
        section: "4.8.1.B.3"
        kind: feature
        group: Dedicated access
        description: Splits a DS1 into voice-grade channels. Installation is free.
        basket: access
        fits: [ds1]
        rates:
          - {element: monthly, amount: "250.00"}

      - code: mux-ds1-ds0
        name: Multiplexing, DS1 to DS0
        section: "4.8.1.B.3"
        kind: feature
        group: Dedicated access
        description: Splits a DS1 into 64 kbps digital channels. Installation is free.
        basket: access
        fits: [ds1]
        rates:
          - {element: monthly, amount: "300.00"}

      - code: dedicated-icb
        name: Dedicated circuit above DS1
        section: "6.3"
        kind: circuit
        group: Dedicated access
        description: A point-to-point circuit of up to OC-192, at the prices of a filed contract.
        basket: access
        access_service: dedicated
        rates:
          - {element: monthly, icb: true}
          - {element: one_time, icb: true}

      # 911 transport
      - code: transport-911
        name: Dedicated 911 transport
        section: "4.10.5.A"
        kind: circuit
        group: "911 transport"
        description: A 1.544 Mbps channel to the 911 tandem.
        basket: access
        mileage: true
        access_service: dedicated
        parts:
          - {item: transport-911-fixed}
          - {item: transport-911-mile, per_mile: true}

      - code: transport-911-fixed
        name: "911 channel mileage, fixed"
        section: "4.10.5.A"
        kind: part
        group: "911 transport"
        description: The flat part of a 911 channel, at any distance.
        basket: access
        orderable: false
        rates:
          - {element: monthly, amount: "46.66"}

      - code: transport-911-mile
        name: "911 channel mileage, per mile"
        section: "4.10.5.A"
        kind: part
        group: "911 transport"
        description: Each airline mile of a 911 channel.
        basket: access
        orderable: false
        rates:
          - {element: monthly, amount: "21.40"}

      - code: mux-911-digital
        name: "911 multiplexing, DS1 to digital"
        section: "4.10.5.B"
        kind: feature
        group: "911 transport"
        description: Splits a 911 channel into 24 data circuits. Installation is free.
        basket: access
        fits: [transport-911]
        rates:
          - {element: monthly, amount: "207.00"}

      # Local service requests
      - code: lsr-order
        name: LSR order charge, electronic
        section: "4.9.2"
        kind: fee
        group: Local service requests
        description: An electronic request to take over one of our customers.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "17.93"}

      - code: lsr-order-manual
        name: LSR order charge, manual
        section: "4.9.2"
        kind: fee
        group: Local service requests
        description: A request to take over one of our customers that is processed by hand.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "24.07"}

      - code: lsr-line
        name: LSR line charge, electronic
        section: "4.9.2"
        kind: fee
        group: Local service requests
        description: Each line on an electronic request.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "17.71"}

      - code: lsr-line-manual
        name: LSR line charge, manual
        section: "4.9.2"
        kind: fee
        group: Local service requests
        description: Each line on a request that is processed by hand.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "17.71"}

      # Recording and billing name and address
      - code: recording
        name: Recording service
        section: "8.2"
        kind: service
        group: Recording and billing name and address
        description: >-
          We record the details of a carrier's switched access calls, and charge by the message.
        basket: access
        classes: [carrier]
        access_service: recording
        needs: [switched-access]

      - code: recording-message
        name: Recording, per message
        section: "8.3.3.F"
        kind: usage
        group: Recording and billing name and address
        description: Each call whose details are recorded.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_use, amount: "0.000273"}

      - code: ani-attempt
        name: ANI, per attempt
        section: "8.3.3.F"
        kind: usage
        group: Recording and billing name and address
        description: Each try at identifying the calling number.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_use, amount: "0.000193"}

      - code: recording-special-order
        name: Recording special order charge
        section: "8.2.5"
        kind: fee
        group: Recording and billing name and address
        description: Accepting or changing an order for recording.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, note: The tariff names this charge and gives no amount.}

      - code: bna
        name: Billing name and address service
        section: "8.3.3.F"
        kind: service
        group: Recording and billing name and address
        description: Lets a carrier ask whom to bill for calls from our numbers.
        basket: access
        classes: [carrier]
        access_service: bna
        cancellation_fee: bna-cancellation
        maximum_quantity: null
        rates:
          - {element: one_time, amount: "50.94"}

      - code: bna-query
        name: BNA query
        section: "8.3.3.F"
        kind: usage
        group: Recording and billing name and address
        description: Each telephone number asked about, whether or not it is found.
        basket: access
        classes: [carrier]
        orderable: false
        rates:
          - {element: per_use, amount: "0.33"}

      - code: bna-cancellation
        name: BNA establishment charge, cancelled order
        section: "8.3.3.E"
        kind: fee
        group: Recording and billing name and address
        description: The establishment charge, which is still owed when the order is cancelled.
        basket: access
        classes: [carrier]
        rates:
          - {element: one_time, amount: "50.94"}

      # Other charges
      - code: returned-payment
        name: Returned payment charge
        section: "2.3.3"
        kind: fee
        group: Other charges
        description: A check or draft that the bank refused.
        basket: other
        rates:
          - {element: one_time, amount: "10.00"}

      - code: reconnection
        name: Connection charge after suspension
        section: "2.7.1"
        kind: fee
        group: Other charges
        description: Restoring service that was cut for nonpayment.
        basket: access
        rates:
          - {element: one_time, note: The tariff names this charge and gives no amount.}

      - code: trouble-visit
        name: Visit for customer-caused trouble
        section: "1.4.1.E"
        kind: fee
        group: Other charges
        description: A trip that finds the fault in equipment that is not ours.
        basket: access
        rates:
          - {element: one_time, note: The tariff names this charge and gives no amount.}

      - code: non-routine-work
        name: Non-routine installation or maintenance
        section: "6.2"
        kind: fee
        group: Other charges
        description: Work after hours or in a hazardous place, at what it costs.
        basket: access
        rates:
          - {element: one_time, icb: true}

      - code: performance-data
        name: Service performance data
        section: "3.3.3, 4.5.3"
        kind: fee
        group: Other charges
        description: Performance reports in a form other than paper.
        basket: access
        rates:
          - {element: one_time, icb: true}

  - key: switched-access-2019
    case_number: "19-1140-T-T"
    issued_on: 2020-02-12
    effective_on: 2019-07-01
    note: >-
      The sixth revision of page 39, ordered in 2020 for traffic from July 2019 on. It raised the
      originating rate and took the terminating rate to zero.
    rates:
      - {item: switching-originating, element: per_minute, amount: "0.0022730"}
      - {item: switching-terminating, element: per_minute, amount: "0.00"}
      - {item: toll-free-query, element: per_use, amount: "0.003089"}
