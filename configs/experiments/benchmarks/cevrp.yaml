title: The instances of the IEEE WCCI 2020 competition, 30 s each
instances: [cevrp]
time_limit: 30
quick:
  instances: [E-n22-k4, E-n51-k5]
  iterations: 200
tables:
  - name: cevrp
    note: >-
      Best known is the best that Qin et al. 2026 list, and for the six instances of under 100
      customers the competition winner's best run.
    groups: algorithm
    columns:
      - vehicles
      - {value: distance, digits: 2}
      - {label: gap (%), value: gap, digits: 2}
      - seconds
