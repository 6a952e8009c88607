title: "Ding 2022, Table 16: the composition of the cost, at an estimated efficiency of 0.64"
extends: _common.yaml
variants:
  EVRPTW-DC: {energy: driving-cycle}
  L-EVRPTW: {energy: linear}
  L-EVRPTW-NL: {energy: driving-cycle, replay: L-EVRPTW}
tables:
  - name: table-16
    note: >-
      The best run. EVRPTW-DC plans with driving cycles, L-EVRPTW with a flat rate, and L-EVRPTW-NL
      drives the plans of L-EVRPTW under driving cycles. Our copy of the paper
      repeats the shares of scenario 2 for scenario 3, so those are left out.
    rows: [instance, variant]
    groups: method
    transpose: true
    average: false
    columns:
      - {label: total cost, value: cost, statistic: best}
      - {label: distance (%), value: 100 * cost_distance / cost, statistic: best}
      - {label: charging (%), value: 100 * cost_energy_bought / cost, statistic: best}
      - {label: windows (%), value: 100 * (cost_earliness + cost_lateness) / cost, statistic: best}
      - {label: charges, value: charges, statistic: best}
      - {label: km a vehicle, value: distance / vehicles, statistic: best}
    published:
      - source: Ding et al. 2022, Table 16
        columns: [total cost, distance (%), charging (%), windows (%), charges, km a vehicle]
        rows:
          Scenario 1 / EVRPTW-DC: [440.53, 40, 43, 17, 2, 73.08]
          Scenario 1 / L-EVRPTW: [482.08, 40, 37, 23, 2, 82.43]
          Scenario 1 / L-EVRPTW-NL: [693.85, 29, 52, 19, 4, 84.13]
          Scenario 2 / EVRPTW-DC: [946.67, 30, 54, 16, 6, 87.91]
          Scenario 2 / L-EVRPTW: [783.01, 35, 45, 20, 4, 85.79]
          Scenario 2 / L-EVRPTW-NL: [1022.25, 27, 48, 25, 5, 86.34]
          Scenario 3 / EVRPTW-DC: [1032.09, null, null, null, 5, 81.16]
          Scenario 3 / L-EVRPTW: [721.74, null, null, null, 4, 77.31]
          Scenario 3 / L-EVRPTW-NL: [1114.72, null, null, null, 7, 79.91]
