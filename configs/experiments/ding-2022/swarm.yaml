title: "Ding 2022: when the swarm finds its plan, at an estimated efficiency of 0.64"
extends: _maps.yaml
algorithm: pso
seeds: 20 # The paper shows the best of 20 runs.
variants:
  25 customers: {instances: ["Map 1?"]}
  30 customers: {instances: ["Map 2?"]}
  35 customers: {instances: ["Map 3?"]}
grid:
  model:
    cycles: {energy: driving-cycle}
    flat rate: {energy: linear}
tables:
  - name: by-size
    note: >-
      The iteration in which a run found its final plan, on average over both models. A class has
      one map of each size. The paper shows the best of 20 runs, with 81, 119 and 141 iterations
      under driving cycles and 80, 116 and 143 under the flat rate.
    rows: class
    columns:
      - {label: mean, value: found_iteration, digits: 0}
      - {label: in the best run, value: found_iteration, statistic: best, digits: 0}
    compare:
      - claim: The swarm needs more iterations for 35 customers than for 25
        label: iterations, 25 vs 35 customers
        of: 25 customers
        against: 35 customers
        value: found_iteration
        over: class
        published_saving: 43.31
        cause:
          kind: unexplained
          evidence: >-
            The paper shows the rise under both models, from about 80 iterations to about 142, in
            the best of 20 runs. On our maps the mean rises from 122 to 155, and the best of 20 from
            139 to 152.
  - name: by-model
    note: The paper finds the iterations similar. It sets no bound to test, so this gets no verdict.
    groups: model
    columns:
      - {label: mean, value: found_iteration, digits: 0}
      - {label: in the best run, value: found_iteration, statistic: best, digits: 0}
    compare:
      - label: iterations, cycles vs flat rate
        of: {model: cycles}
        against: {model: flat rate}
        value: found_iteration
        over: instance
