title: "Ding 2022, Table 15: plans made with linear energy, driven under driving cycles, at an estimated efficiency of 0.64"
extends: _common.yaml
variants:
  L-EVRPTW: {energy: linear}
  L-EVRPTW-NL: {energy: driving-cycle, replay: L-EVRPTW}
tables:
  - name: table-15
    note: >-
      Each plan keeps its order of customers and has its stations placed anew. The best run, but
      for the last two figures. Costs are in yuan.
    where: {variant: L-EVRPTW-NL}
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
      - {label: mean total cost, value: cost, statistic: interval, bold: lowest}
      - {label: drivable unchanged (%), value: 100 * replay_feasible}
    published:
      - source: Ding et al. 2022, Table 15
        columns: [total cost, km, distance cost, kWh charged, charging cost, window cost]
        rows:
          Scenario 1: [693.85, 504.80, 201.92, 298.53, 358.23, 133.70]
          Scenario 2: [1022.25, 690.70, 276.28, 405.01, 486.01, 259.96]
          Scenario 3: [1114.72, 719.20, 287.68, 545.35, 654.42, 172.62]
