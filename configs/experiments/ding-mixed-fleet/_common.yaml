# two-phase runs the paper's 100 iterations. Tables with the same settings share their runs.
extends: ding-mixed-fleet
instances: [c101_21]
seeds: 10
replenishment.minutes_per_kwh: 0.37 # the paper's fast charger fills a van in under half an hour
two_echelon.truck_capacity_kg: 230 # the least that gives Table 4's row for one dispatch time
variants:
  # Table 5's row for four dispatch times is Table 6's, so its one clustering is made for four.
  two-phase: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 4}
  sisr: {iterations: 100000}
quick:
  seeds: 1
  iterations: 20
  variants:
    two-phase: {iterations: 1}
