title: Solomon's VRPTW instances, each arc cut to one decimal, 10 s each
instances: [solomon]
rounding: dimacs
time_limit: 10
quick:
  instances: [C101, R201]
  iterations: 200
tables:
  - name: solomon
    note: Best known from CVRPLIB.
    groups: algorithm
    columns:
      - vehicles
      - {value: distance, digits: 1}
      - {label: gap (%), value: gap, digits: 2}
      - seconds
