title: "Ding mixed fleet, Tables 3 and 4: dispatch times on a small instance"
extends: _common.yaml
instances: [c103C15]
seeds: 1
variants:
  two-phase: {algorithm: two-phase, iterations: 20, two_echelon.subproblems: sisr}
  one clustering:
    algorithm: two-phase
    iterations: 20
    two_echelon.subproblems: sisr
    two_echelon.clustering_dispatch_times: 1
  sisr: {iterations: 10000}
grid:
  two_echelon.dispatch_times: [1, 2, 4, 8, 16]
quick:
  variants: {two-phase: {iterations: 1}, one clustering: {iterations: 1}}
  grid: {two_echelon.dispatch_times: [1, 4]}
tables:
  - name: table-3
    title: "Ding mixed fleet, Table 3: the vans of c103C15"
    note: >-
      m is the number of dispatch times, an ID is an intermediate depot and EVs are vans. two-phase
      clusters anew for each m, and "one clustering" keeps that of m = 1. The published dispatch
      times are Table 4's big-customers. Trucks hold 230 kg, which is estimated from Table 4.
    rows: [two_echelon.dispatch_times, depot]
    where: {vehicle_type: ev}
    labels: {two_echelon.dispatch_times: m, depot: ID}
    average: false
    columns:
      - {label: EVs, value: vehicles}
      - {label: EV distance, value: distance}
      - {label: Dispatch times, value: departures}
    published:
      - source: Ding mixed fleet, Tables 3 and 4
        columns: [EVs, EV distance, Dispatch times]
        rows:
          1 / S3: [1, 51.35, 1]
          1 / S7: [1, 74.78, 1]
          1 / S13: [1, 46.74, 1]
          1 / S15: [1, 37.76, 1]
          2 / S3: [1, 51.35, 1]
          2 / S7: [1, 67.59, 2]
          2 / S13: [1, 96.7, 2]
          2 / S15: [1, 40.11, 2]
          4 / S3: [1, 51.35, 1]
          4 / S7: [1, 93.56, 4]
          4 / S13: [1, 128.42, 3]
          4 / S15: [1, 39.52, 2]
          8 / S3: [1, 51.35, 1]
          8 / S7: [1, 93.56, 4]
          8 / S13: [1, 128.42, 3]
          8 / S15: [1, 39.52, 2]
          16 / S3: [1, 51.35, 1]
          16 / S7: [1, 93.56, 4]
          16 / S13: [1, 124.11, 3]
          16 / S15: [1, 34.70, 2]
  - name: table-4
    title: "Ding mixed fleet, Table 4 and the totals of Table 3: both fleets of c103C15"
    note: >-
      CVs are trucks, and hold 230 kg, which is estimated from the published rows. "EVs if trips
      wait" lets a trip wait for a van that is still out, and only two-phase reports it. The
      published overall distance is the sum of the two published tables' totals.
    rows: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: m}
    average: false
    columns:
      - {label: Big-customers, value: big_customers}
      - {label: CVs, value: cvs}
      - {label: CV distance, value: cv_distance}
      - {label: EVs, value: evs}
      - {label: EVs if trips wait, value: note_evs_if_trips_wait}
      - {label: EV distance, value: ev_distance}
      - {label: Overall, value: distance, bold: lowest}
    published:
      - source: Ding mixed fleet, Tables 3 and 4
        columns: [Big-customers, CVs, CV distance, EVs, EV distance, Overall]
        rows:
          1: [4, 2, 229.17, 4, 210.63, 439.80]
          2: [7, 2, 229.17, 4, 255.75, 484.92]
          4: [10, 2, 215.44, 4, 312.85, 528.29]
          8: [10, 2, 215.44, 4, 312.85, 528.29]
          16: [10, 2, 226.26, 4, 303.72, 529.98]
