title: "Ding mixed fleet, Table 7: the vans' range on c101_21"
extends: _common.yaml
seeds: 3
grid:
  vehicle.battery_scale: [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3]
quick:
  grid: {vehicle.battery_scale: [1, 0.4]}
tables:
  - name: table-7
    note: >-
      EVs are vans and CVs are trucks. Outliers are customers whom only a truck can serve. "EVs if
      trips wait" counts vans as the paper's Table 3 implies, and only two-phase reports it.
    rows: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    average: false
    columns:
      - {label: Outliers, value: outliers}
      - {label: EVs, value: evs}
      - {label: EVs if trips wait, value: note_evs_if_trips_wait}
      - {label: EV distance, value: ev_distance}
      - {label: CVs, value: cvs}
      - {label: CV distance, value: cv_distance}
      - {label: Overall, value: distance, statistic: interval, bold: lowest}
    published:
      - source: Ding mixed fleet, Table 7
        columns: [Outliers, EVs, EV distance, CVs, CV distance]
        rows:
          1: [9, 27, 805.23, 12, 854.25]
          0.9: [9, 27, 816.57, 12, 864.56]
          0.8: [9, 29, 834.70, 13, 885.44]
          0.7: [9, 30, 881.56, 14, 897.52]
          0.6: [9, 32, 925.95, 16, 954.38]
          0.5: [9, 33, 934.43, 16, 969.14]
          0.4: [12, 35, 1025.33, 16, 976.55]
          0.3: [28, null, null, null, null]
