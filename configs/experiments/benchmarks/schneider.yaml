title: Schneider, Stenger and Goeke's E-VRPTW instances
instances: [schneider]
variants:
  full: {instances: ["*C5", "*C10", "*C15"], recharge: full, time_limit: 1}
  partial: {instances: ["*_21"], recharge: partial, time_limit: 10}
quick:
  instances: [c101C5, r102C10, c101_21, r201_21]
  iterations: 200
tables:
  - name: small
    title: "Schneider: the small instances with full recharging, 1 s each"
    note: Best known from Schneider, Stenger and Goeke's report of 2012.
    where: {variant: full}
    groups: algorithm
    columns: &columns
      - {value: vehicles, total: true}
      - {value: distance, digits: 2}
      - {label: gap at equal fleet (%), value: gap, digits: 2}
      - {label: equal fleet, value: vehicles == best_known_vehicles, total: true}
      - seconds
  - name: large
    title: "Schneider: the large instances with partial recharging, 10 s each"
    note: >-
      Best known from Erdelić and Carić 2022; five from Schiffer et al. 2017, two from Klein and
      Schiffer (RoutingBlocks).
    where: {variant: partial}
    groups: algorithm
    columns: *columns
