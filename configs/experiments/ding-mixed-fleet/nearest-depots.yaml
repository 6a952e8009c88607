title: "Ding mixed fleet: Table 5 on nine instances, with each customer at its nearest depot"
description: >-
  Whether the findings depend on the clustering or on the truck, whose load and unloading time the
  paper does not give. A truck of 2,000 kg holds all parcels of any instance.
extends: _common.yaml
instances: ["c10[1-3]_21", "r10[1-3]_21", "rc10[1-3]_21"]
seeds: 3
variants:
  two-phase: {algorithm: two-phase, iterations: 1}
grid:
  truck:
    230 kg: {two_echelon.truck_capacity_kg: 230}
    2000 kg: {two_echelon.truck_capacity_kg: 2000}
    instant unloading: {two_echelon.unloading_minutes: 0}
  two_echelon.dispatch_times: [1, 4, 16]
quick:
  instances: [c101_21]
tables:
  - name: nearest-depots
    note: Vans are counted as in the paper's Table 3, where a trip may wait for a van that is still out.
    groups: [truck, two_echelon.dispatch_times]
    labels: {two_echelon.dispatch_times: Dispatch times}
    columns:
      - {label: Vans, value: note_evs_if_trips_wait}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - label: vans, 4 vs 1
        value: note_evs_if_trips_wait
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
      - label: vans, 16 vs 1
        value: note_evs_if_trips_wait
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - label: van km, 16 vs 1
        value: ev_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - label: truck km, 16 vs 1
        value: cv_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
