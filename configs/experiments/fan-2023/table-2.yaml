title: "Fan 2023, Table 2: costs on twelve instances"
extends: _common.yaml
variants:
  sa: {algorithm: sa, iterations: 600, seeds: 20}
  sisr: {}
  sa with more energy:
    {algorithm: sa, iterations: 600, seeds: 20, vehicle.efficiency: 0.85, instances: [C101, C201, R101]}
tables:
  - name: table-2
    note: >-
      Yuan: TC total, FC vehicles, DC driving, AC service, SC charging and swapping, CC carbon.
      TT minutes, SS charges and swaps, CN vehicles, RT seconds.
    where: {variant: [sa, sisr]}
    same_as: {C102: C101, C202: C201, R102: R101, R201: R101, R202: R101, RC102: RC101, RC201: RC101, RC202: RC101}
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: FC, value: cost_vehicles}
      - {label: DC, value: cost_driving}
      - {label: AC, value: cost_service}
      - {label: SC, value: cost_charging + cost_swaps}
      - {label: CC, value: cost_carbon}
      - {label: SS, value: charges + swaps}
      - {label: CN, value: vehicles}
      - {label: RT, value: seconds}
    published:
      - source: Fan 2023, Table 2
        columns: [TC, TT, FC, DC, AC, SC, CC, SS, CN, RT]
        rows:
          C101: [1294.81, 2070.13, 400.00, 475.39, 300.00, 59.68, 59.74, 2, 2, 126.58]
          C102: [1241.07, 1803.74, 400.00, 391.87, 300.00, 100.00, 49.20, 2, 2, 123.82]
          R101: [1360.13, 2186.73, 400.00, 533.49, 300.00, 59.88, 66.76, 3, 2, 136.87]
          R102: [1458.43, 2197.78, 400.00, 558.62, 300.00, 130.27, 69.54, 3, 2, 130.06]
          RC101: [1432.22, 2150.84, 400.00, 535.35, 300.00, 130.07, 66.80, 3, 2, 140.87]
          RC102: [1463.55, 2203.43, 400.00, 563.27, 300.00, 128.45, 71.83, 3, 2, 145.75]
          C201: [1395.78, 2163.65, 400.00, 546.73, 300.00, 80.10, 68.95, 2, 2, 124.59]
          C202: [1311.19, 2016.17, 400.00, 472.76, 300.00, 80.32, 58.11, 2, 2, 120.77]
          R201: [1420.83, 2216.68, 400.00, 543.67, 300.00, 109.67, 67.49, 3, 2, 129.82]
          R202: [1471.07, 2222.70, 400.00, 571.72, 300.00, 129.63, 69.72, 3, 2, 130.64]
          RC201: [1546.95, 2352.06, 400.00, 636.44, 300.00, 129.59, 80.92, 3, 2, 139.33]
          RC202: [1473.73, 2219.87, 400.00, 571.37, 300.00, 128.56, 73.80, 3, 2, 140.16]
    compare:
      - {label: "cost, sa vs published", of: sa, against: published, value: cost}
      - {label: "cost, sisr vs published", of: sisr, against: published, value: cost}
  - name: cost-shares
    title: "Fan 2023, Table 2: each cost in percent of the total"
    note: Service is the largest of the other costs, so the smaller of the two is tested against it.
    where: {variant: [sa, sisr]}
    columns:
      - {label: vans, value: 100 * cost_vehicles / cost}
      - {label: driving, value: 100 * cost_driving / cost}
      - {label: service, value: 100 * cost_service / cost}
      - {label: stops, value: 100 * (cost_charging + cost_swaps) / cost}
      - {label: carbon, value: 100 * cost_carbon / cost}
    compare:
      - claim: Vans and driving are the two largest costs
        label: service vs the smaller of vans and driving, sa
        of: {variant: sa}
        against: {variant: sa}
        value: 100 * cost_service / cost
        against_value: >-
          100 / cost * (cost_vehicles * (cost_vehicles <= cost_driving)
          + cost_driving * (cost_driving < cost_vehicles))
        unit: points
        published_saving: 7.11
  - name: stops
    title: "Fan 2023, Table 2: stops to charge or swap"
    note: >-
      C101 has tight clusters, C201 loose ones and R101 scattered customers. More energy is 18% more
      a km, which is about what the paper's Table 4 shows.
    where: {variant: [sa, sa with more energy], instance: [C101, C201, R101]}
    rows: algorithm
    groups: [variant, instance]
    average: false
    columns: [{label: stops, value: charges + swaps}]
    compare:
      - claim: The clustered customers of C1 need fewer stops to charge or swap than scattered ones
        label: stops, C1 vs scattered
        of: {instance: C101}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        counts: stops
        published_saving: 1
        unpublished: {variant: sa}
        cause:
          kind: unpublished value
          evidence: >-
            Our annealing's plans use less energy a km than the paper's. With as much, C1 needs 0.55
            stops fewer.
      - claim: The clustered customers of C2 need fewer stops to charge or swap than scattered ones
        label: stops, C2 vs scattered
        of: {instance: C201}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        counts: stops
        published_saving: 1
        unpublished: {variant: sa}
        cause:
          kind: unexplained
          evidence: >-
            Our annealing's plans make as many stops on C2 as among scattered customers, also with
            the paper's energy a km.
figures:
  - name: figure-3
    title: "Fan 2023, Figure 3: plans on three problems (the paper's R202 is R101)"
    kind: routes
    where: {variant: [sa, sisr], instance: [C101, R101, RC101]}
    panels: [variant, instance]
