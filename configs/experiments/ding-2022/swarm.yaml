title: "Ding 2022: when the swarm finds its plan, at three efficiencies, of which 0.64 is our estimate"
extends: _common.yaml
seeds: 100 # The iteration of the last gain varies widely from run to run.
variants:
  cycles: {energy: driving-cycle}
  flat rate: {energy: linear}
grid:
  method:
    pso: {algorithm: pso}
  vehicle.efficiency: [0.5, 0.64, 0.9]
quick:
  instances: [{name: ding-2022-1, label: Scenario 1}, {name: ding-2022-3, label: Scenario 3}]
  grid:
    method:
      pso: {algorithm: pso, iterations: 20}
tables:
  - name: by-model
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - {label: found in iteration, value: found_iteration, statistic: interval, digits: 0}
    compare:
      - claim: The swarm needs hardly more iterations with driving cycles than with a flat rate, by under 10%
        label: iterations, cycles vs flat rate
        of: cycles
        against: flat rate
        value: found_iteration
        margin: -10
        published_saving: -0.81
        unpublished: {vehicle.efficiency: 0.64}
  - name: by-size
    where: {variant: cycles}
    rows: variant
    groups: [instance, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    average: false
    columns:
      - {label: found in iteration, value: found_iteration, statistic: interval, digits: 0}
      - {label: standard deviation, value: found_iteration, statistic: std, digits: 0}
    compare:
      - claim: The swarm needs more iterations for 35 customers than for 25
        label: iterations, 25 vs 35 customers
        of: {instance: Scenario 1}
        against: {instance: Scenario 3}
        value: found_iteration
        published_saving: 42.55
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: search noise
          evidence: >-
            It shows one run each, 60 iterations apart. Two single runs of our swarm differ by 25 on
            average, with a standard deviation of 45.
