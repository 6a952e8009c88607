# two-phase runs the paper's 100 iterations. Tables with the same settings share their runs.
extends: ding-mixed-fleet
instances: [c101_21]
seeds: 3
variants:
  two-phase: {algorithm: two-phase}
  sisr: {time_limit: 1.5}
quick:
  seeds: 1
  iterations: 20
  variants:
    two-phase: {iterations: 1}
