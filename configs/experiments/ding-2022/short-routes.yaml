title: "Ding 2022: short and long routes at each motor efficiency, of which 0.64 is our estimate"
extends: _sweep.yaml
instances:
  - {name: ding-2022-2, label: Scenario 2}
  - {name: ding-2022-2, label: half the distances, roads.distances: half-distances.csv}
variants:
  flat rate: {energy: linear}
  replay: {energy: driving-cycle, replay: flat rate}
quick:
  instances:
    - {name: ding-2022-2, label: Scenario 2}
    - {name: ding-2022-2, label: half the distances, roads.distances: half-distances.csv}
tables:
  - name: short-routes
    note: >-
      Plans that the default search made with the flat rate, driven under driving cycles with their
      stations placed anew. The added cost is in percent of what the plan promised.
    where: {variant: replay}
    rows: variant
    groups: [instance, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    average: false
    columns:
      - {label: km a van, value: distance / vehicles}
      - {label: added cost (%), value: 100 * (cost / replay_source_cost - 1)}
    compare:
      - claim: Driving cycles add less to the cost of a flat-rate plan where its routes are short
        label: added cost, short vs long routes
        of: {instance: half the distances}
        against: {instance: Scenario 2}
        value: 100 * (cost / replay_source_cost - 1)
        unit: points
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            From an efficiency of 0.8 up the cycles add next to nothing even to long routes, so
            short ones have no lead.
