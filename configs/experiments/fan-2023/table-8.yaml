title: "Fan 2023, Table 8: the price of carbon"
extends: _common.yaml
instances: [{name: r101_21, label: R101}]
iterations: 40000
grid:
  costs.per_kg_co2: "0:3:0.5"
tables:
  - name: table-8
    note: >-
      On R101, the same problem as the paper's R106. C6 yuan a kg; CC carbon and TC total cost in
      yuan; CM kg of CO2; CCP is CC in percent of TC.
    rows: costs.per_kg_co2
    labels: {costs.per_kg_co2: C6}
    average: false
    columns:
      - {label: CC, value: cost_carbon}
      - {label: CM, value: kg_co2}
      - {label: TC, value: cost, bold: lowest}
      - {label: CCP, value: 100 * cost_carbon / cost}
    published: &published
      - source: Fan 2023, Table 8
        columns: [CC, CM, TC, CCP]
        rows:
          0: [0.00, 131.41, 1646.50, 0.00]
          0.5: [65.09, 130.18, 1712.78, 3.80]
          1: [127.14, 127.14, 1777.12, 7.15]
          1.5: [186.90, 124.60, 1849.84, 10.10]
          2: [240.32, 120.16, 1897.04, 12.67]
          2.5: [300.40, 120.16, 1963.40, 15.30]
          3: [360.48, 120.16, 2023.48, 17.81]
  - name: steps
    title: "Fan 2023, Table 8: what a higher price saves"
    groups: [variant, costs.per_kg_co2]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: its deviation, value: cost, statistic: std}
    compare:
      - claim: A carbon price of 2 yuan a kg lowers emissions
        label: emissions, 2 yuan vs 0, sa
        of: {variant: sa, costs.per_kg_co2: 2}
        against: {variant: sa, costs.per_kg_co2: 0}
        value: kg_co2
        published_saving: 8.56
      - {label: "emissions, 3 yuan vs 2", of: {costs.per_kg_co2: 3}, against: {costs.per_kg_co2: 2}, value: kg_co2}
figures:
  - name: figure-4
    title: "Fan 2023, Figure 4: kg of CO2 (CM) and total cost (TC) by the price of carbon"
    kind: curve
    x: costs.per_kg_co2
    labels: {costs.per_kg_co2: yuan a kg of CO2}
    values: [{label: CM, value: kg_co2}, {label: TC, value: cost}]
    published: *published
