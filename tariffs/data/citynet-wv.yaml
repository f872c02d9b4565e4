format: 1
code: citynet-wv
name: Citynet West Virginia
state: WV
commission: Public Service Commission of West Virginia
company: {code: citynet-wv, name: "Citynet West Virginia, LLC", invoice_prefix: CWV}
filings:
  - key: original
    case_number: 03-0380-T-CN
    issued_on: 2004-11-16
    effective_on: 2004-12-15
    rules:
      service: {section: 2.1.3.A, classes: [business], minimum_months: 6}
      billing: {section: 2.6.2, bill_day: 1, due_days: 30}
      ordering:
        section: "3.5"
        order_fees: {primary: order-primary, secondary: order-secondary, record: order-record}
        primary_listing: listing-primary
      fees:
        section: 9.1.1
        events: {new_location: [account-setup], feature_change: [feature-change]}
    items:
      - {code: line-flat, name: Flat rate business line, section: 5.2.1.A.2, kind: line, rates: [{element: monthly, amount: "32.25"}, {element: one_time, amount: "33.00", section: 9.1.1}]}
      - {code: call-waiting, name: Call Waiting, section: 9.2.1, kind: feature, calling_feature: true, rates: [{element: monthly, amount: "5.00"}]}
      - {code: listing-primary, name: Primary listing, section: 9.4.2.A, kind: listing, listing: primary, orderable: false, rates: [{element: monthly, amount: "0.00"}]}
      - {code: order-primary, name: Primary service order charge, section: "3.5", kind: fee, rates: [{element: one_time, amount: "35.00"}]}
      - {code: order-secondary, name: Secondary service order charge, section: "3.5", kind: fee, rates: [{element: one_time, amount: "20.00"}]}
      - {code: order-record, name: Record order charge, section: "3.5", kind: fee, rates: [{element: one_time, amount: "20.00"}]}
      - {code: account-setup, name: Account set-up fee, section: "3.5", kind: fee, rates: [{element: one_time, amount: "25.00"}]}
      - {code: feature-change, name: Calling feature change, section: "9.5", kind: fee, rates: [{element: one_time, amount: "10.00"}]}
