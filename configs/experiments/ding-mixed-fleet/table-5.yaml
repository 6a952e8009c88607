title: "Ding mixed fleet, Table 5: the number of dispatch times on c101_21"
extends: _common.yaml
seeds: 3
variants:
  two-phase: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 4}
  clustered anew: {algorithm: two-phase}
  sisr: {iterations: 100000}
grid:
  two_echelon.dispatch_times: [1, 2, 4, 8, 16]
quick:
  variants: {two-phase: {iterations: 1}, clustered anew: {iterations: 1}}
  grid: {two_echelon.dispatch_times: [1, 4]}
tables:
  - name: table-5
    note: >-
      m is the number of dispatch times, EVs are vans and CVs are trucks. two-phase keeps one
      clustering for all m, and "clustered anew" is two-phase with a clustering for each. "EVs if
      trips wait" counts vans as the paper's Table 3 does, and only two-phase reports it.
    rows: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: m}
    average: false
    columns:
      - {label: EVs, value: evs}
      - {label: EVs if trips wait, value: note_evs_if_trips_wait}
      - {label: EV distance, value: ev_distance}
      - {label: CVs, value: cvs}
      - {label: CV distance, value: cv_distance}
      - {label: Overall, value: distance, statistic: interval, bold: lowest}
    published:
      - source: Ding mixed fleet, Table 5
        columns: [EVs, EV distance, CVs, CV distance, Overall]
        rows:
          1: [32, 847.75, 10, 892.64, 1740.39]
          2: [29, 821.13, 11, 866.69, 1687.82]
          4: [27, 805.23, 12, 854.25, 1659.48]
          8: [26, 772.35, 12, 854.25, 1626.60]
          16: [25, 709.84, 14, 827.52, 1537.36]
figures:
  - name: figure-9
    title: "Ding mixed fleet, Figure 9: the demand at each intermediate depot with m = 1"
    kind: dispatch
    where: {variant: two-phase, vehicle_type: ev, two_echelon.dispatch_times: 1}
    labels: {two_echelon.dispatch_times: m}
  - name: figure-10
    title: "Ding mixed fleet, Figure 10: the demand at each depot and dispatch time"
    kind: dispatch
    where: {variant: two-phase, vehicle_type: ev, two_echelon.dispatch_times: [2, 4, 8]}
    labels: {two_echelon.dispatch_times: m}
    panels: [two_echelon.dispatch_times]
