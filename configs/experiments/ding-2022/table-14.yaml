title: "Ding 2022, Table 14: driving cycles (EVRPTW-DC) and linear energy (L-EVRPTW), at an estimated efficiency of 0.64"
extends: _common.yaml
variants:
  EVRPTW-DC: {energy: driving-cycle}
  L-EVRPTW: {energy: linear}
tables:
  - name: table-14
    note: The best run, as in the paper, but for the mean total cost. Costs are in yuan.
    rows: [instance, variant]
    groups: method
    transpose: true
    average: false
    columns:
      - {label: total cost, value: cost, statistic: best}
      - {label: km, value: distance, statistic: best}
      - {label: distance cost, value: cost_distance, statistic: best}
      - {label: kWh charged, value: kwh_bought, statistic: best}
      - {label: charging cost, value: cost_energy_bought, statistic: best}
      - {label: window cost, value: cost_earliness + cost_lateness, statistic: best}
      - {label: vehicles, value: vehicles, statistic: best}
      - {label: mean total cost, value: cost, statistic: interval, bold: lowest}
    published:
      - source: Ding et al. 2022, Table 14
        columns: [total cost, km, distance cost, kWh charged, charging cost, window cost, vehicles]
        rows:
          Scenario 1 / EVRPTW-DC: [440.53, 438.48, 175.39, 159.30, 191.16, 73.98, 6]
          Scenario 1 / L-EVRPTW: [482.08, 494.60, 197.84, 149.72, 179.66, 104.58, 6]
          Scenario 2 / EVRPTW-DC: [946.67, 703.31, 281.32, 424.02, 508.82, 156.53, 8]
          Scenario 2 / L-EVRPTW: [783.01, 686.35, 274.54, 293.34, 352.01, 156.46, 8]
          Scenario 3 / EVRPTW-DC: [1032.09, 730.40, 292.16, 414.79, 497.75, 242.18, 9]
          Scenario 3 / L-EVRPTW: [721.74, 695.80, 278.32, 272.98, 327.57, 115.85, 9]
    compare:
      - {label: default search vs swarm, of: {method: sisr}, against: {method: pso}}
