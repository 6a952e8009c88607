title: "Ding mixed fleet, Table 6: nine large instances"
extends: _common.yaml
instances: ["c10[1-3]_21", "r10[1-3]_21", "rc10[1-3]_21"]
variants:
  two-phase: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 4, seeds: 5}
  sisr: {iterations: 100000}
quick:
  instances: [c101_21, r101_21]
tables:
  - name: table-6
    note: Four dispatch times, timing as published.
    columns:
      - {label: Overall, value: distance, bold: lowest}
      - {label: EVs, value: evs}
      - {label: EV distance, value: ev_distance}
      - {label: CVs, value: cvs}
      - {label: CV distance, value: cv_distance}
    published:
      - source: Ding mixed fleet, Table 6
        columns: [Overall, EVs, EV distance, CVs, CV distance]
        rows:
          c101_21: [1659.48, 27, 805.23, 12, 854.25]
          c102_21: [1658.48, 27, 806.25, 11, 852.23]
          c103_21: [1650.85, 26, 803.90, 10, 846.95]
          r101_21: [2091.30, 33, 1032.59, 18, 1058.71]
          r102_21: [2066.62, 29, 1010.15, 16, 1056.47]
          r103_21: [2063.07, 28, 998.51, 16, 1064.56]
          rc101_21: [2046.01, 30, 996.19, 17, 1049.82]
          rc102_21: [2028.30, 29, 990.47, 16, 1037.83]
          rc103_21: [1989.47, 27, 969.53, 15, 1019.94]
    compare:
      - {of: two-phase, against: published, value: distance}
      - {of: sisr, against: published, value: distance}
  - name: undrivable
    title: "Ding mixed fleet: trips of Table 6's plans that leave before their parcels have come"
    columns:
      - {label: Trips, value: trips, total: true}
      - {label: Too early, value: undrivable_trips, total: true}
      - {label: Undrivable plan, value: undrivable_trips > 0, total: true}
      - {label: Seconds, value: seconds}
figures:
  - name: plans
    title: "Ding mixed fleet: the plans for c101_21 and r101_21"
    kind: routes
    where: {instance: [c101_21, r101_21]}
    panels: [instance, variant]
