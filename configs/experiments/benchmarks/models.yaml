title: Each energy model with each replenishment mode, 10 s a run
instances: [c101_21, r201_21]
time_limit: 10
grid:
  energy: [linear, load-speed, driving-cycle]
  replenishment: [charge, swap, hybrid]
quick:
  iterations: 20
tables:
  - name: models
    rows: [energy, replenishment]
    groups: instance
    average: false
    columns:
      - vehicles
      - distance
      - {label: iterations a second, value: iterations / seconds, digits: 0}
