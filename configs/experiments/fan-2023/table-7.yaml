title: "Fan 2023, Table 7: the number of depots"
extends: _common.yaml
instances: [{name: r101_21, label: R101}]
grid:
  depots.count: [1, 3, 5, 7]
tables:
  - name: table-7
    note: >-
      On R101, the same problem as the paper's R106. m depots; TC total, DC driving and CC carbon
      cost in yuan; TT minutes, PU kWh.
    rows: depots.count
    labels: {depots.count: m}
    average: false
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: DC, value: cost_driving}
      - {label: PU, value: kwh_used}
      - {label: CC, value: cost_carbon}
    published:
      - source: Fan 2023, Table 7
        columns: [TC, TT, DC, PU, CC]
        rows:
          1: [1514.89, 2298.98, 609.20, 218.50, 75.38]
          3: [1486.65, 2246.40, 582.93, 212.94, 73.46]
          5: [1386.83, 2236.20, 557.13, 199.21, 68.73]
          7: [1318.76, 2113.86, 495.96, 179.21, 61.83]
  - name: steps
    title: "Fan 2023, Table 7: what more depots save"
    groups: [variant, depots.count]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: its deviation, value: cost, statistic: std}
    compare:
      - {label: "cost, 3 depots vs 1", of: {depots.count: 3}, against: {depots.count: 1}, value: cost}
      - {label: "cost, 5 depots vs 3", of: {depots.count: 5}, against: {depots.count: 3}, value: cost}
      - {label: "cost, 7 depots vs 5", of: {depots.count: 7}, against: {depots.count: 5}, value: cost}
      - claim: Routes from seven depots cost less than from one
        label: cost, 7 depots vs 1, sa
        of: {variant: sa, depots.count: 7}
        against: {variant: sa, depots.count: 1}
        value: cost
        published_saving: 12.95
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 2.8%, but we tried only three.
      - claim: Routes from seven depots take less time than from one
        label: time, 7 depots vs 1, sa
        of: {variant: sa, depots.count: 7}
        against: {variant: sa, depots.count: 1}
        value: duration_minutes
        published_saving: 8.05
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 3.1%, but we tried only three.
      - claim: Routes from seven depots use less energy and emit less than from one
        label: energy, 7 depots vs 1, sa
        of: {variant: sa, depots.count: 7}
        against: {variant: sa, depots.count: 1}
        value: kwh_used
        published_saving: 17.98
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 7.3%, but we tried only three.
