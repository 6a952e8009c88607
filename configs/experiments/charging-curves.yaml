title: Straight lines driven on curves, on generated days
instances:
  - {generate: {roads: true, seed: 1}, label: day 1}
  - {generate: {roads: true, seed: 2}, label: day 2}
  - {generate: {roads: true, seed: 3}, label: day 3}
  - {generate: {roads: true, seed: 4}, label: day 4}
  - {generate: {roads: true, seed: 5}, label: day 5}
seeds: 5
iterations: 80000
replenishment.curve: montoya
variants:
  curves: {}
  hopeful plan: {replenishment.curve: null}
  # From empty to full, the taper averages this share of the charger's power.
  cautious plan: {replenishment.curve: null, replenishment.efficiency: 0.7151}
  hopeful: {replay: hopeful plan}
  cautious: {replay: cautious plan}
grid:
  recharge: [partial, full]
quick:
  instances:
    - {generate: {roads: true, customers: 20}, label: day 1}
  seeds: 1
  iterations: 30
tables:
  - name: driven
    title: Plans made on a straight line, driven on the curves
    note: >-
      The same stops, driven on the curves with the best amounts of charge. Extra minutes are
      against what the plan promised.
    rows: recharge
    average: false
    where: {variant: [hopeful, cautious]}
    columns:
      - {label: infeasible routes (%), value: 100 * replay_infeasible_routes / replay_routes, digits: 1}
      - {label: extra minutes a route, value: replay_extra_minutes / replay_routes, digits: 1}
  - name: repaired
    title: The same plans repaired, beside plans made on the curves
    note: >-
      The straight lines' plans with their stations placed anew, and cut where that does not save a
      route, beside plans that were made on the curves.
    rows: recharge
    average: false
    where: {variant: [curves, hopeful, cautious]}
    columns:
      - {value: cost, bold: lowest}
      - {value: charging_minutes, label: minutes charging, digits: 0}
      - {value: routes, digits: 1}
    compare:
      - {of: curves, against: hopeful}
      - {of: curves, against: cautious}
