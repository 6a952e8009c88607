extends: _estimate.yaml
instances:
  - {name: ding-2022-1, label: Scenario 1}
  - {name: ding-2022-2, label: Scenario 2}
  - {name: ding-2022-3, label: Scenario 3}
seeds: 20 # The paper shows the best of 20 runs.
grid:
  method:
    pso: {algorithm: pso}
    sisr: {algorithm: sisr, iterations: 30000}
quick:
  instances: [{name: ding-2022-1, label: Scenario 1}]
  seeds: 1
  grid:
    method:
      pso: {algorithm: pso, iterations: 20}
      sisr: {algorithm: sisr, iterations: 20}
