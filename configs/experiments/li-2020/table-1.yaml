title: "Li 2020, Table 1: the five best of 20 runs"
extends: _one-map.yaml
instances: # One map at two scales: no distance gives both the published emissions and the cost.
  - {name: li-2020-29, label: large map}
  - {name: li-2020-29-small, label: small map}
seeds: 20
variants:
  age-hn: {algorithm: age-hn}
  sisr: {iterations: 5000}
grid:
  vehicle.frontal_area_m2: [0.378, 3.78] # As printed, and as probably meant.
tables:
  - name: table-1
    note: >-
      Our copy of the paper lacks one of its five solutions, which is not the best; the other four
      are ranked by cost.
    rows: rank
    where: {rank: [1, 2, 3, 4, 5]}
    groups: [instance, vehicle.frontal_area_m2, variant]
    labels: &labels {vehicle.frontal_area_m2: frontal area}
    average: false
    columns:
      - {label: kg CO2, value: kg_co2}
      - {label: yuan, value: cost}
    published:
      - source: Li et al. 2020, Table 1
        columns: [kg CO2, yuan]
        rows:
          1: [93.50, 227.68]
          2: [95.48, 232.48]
          3: [97.67, 237.90]
          4: [94.28, 239.62]
  - name: all-runs
    title: "Li 2020: all 20 runs, with the printed frontal area and the likely one"
    rows: [instance, vehicle.frontal_area_m2]
    labels: *labels
    average: false
    columns:
      - {label: yuan, value: cost, statistic: interval, bold: lowest}
      - {label: kg CO2, value: kg_co2, statistic: interval}
      - {label: kg CO2 of the cheapest, value: kg_co2, statistic: best}
      - {label: least kg CO2, value: kg_co2, statistic: min}
      - vehicles
      - swaps
      - seconds
    compare:
      - {label: "cost, sisr vs age-hn", of: sisr, against: age-hn}
figures:
  - name: figure-8
    title: "Li 2020, Figure 8: the best routes"
    kind: routes
    panels: [instance, vehicle.frontal_area_m2, variant]
    labels: *labels
