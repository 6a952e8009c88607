title: "Li 2020, Figure 9: the adaptive against the basic genetic algorithm"
extends: _common.yaml
algorithm: age-hn
age_hn.population: 200
variants:
  age-hn: {}
  basic: {age_hn: {adaptive: false, hill_climbs: 0, mutation_probability: 0.05}}
grid:
  age_hn.difference: [sum, mean, relative]
tables:
  - name: figure-9
    note: >-
      age-hn is the paper's method, and basic is the same with fixed rates and no climbing, on which
      the reading of equation 14 has no effect. Each has 350 generations.
    groups: [age_hn.difference, variant]
    labels: &labels {age_hn.difference: reading of equation 14}
    columns:
      - &generation {label: generation of the best plan, value: found_iteration}
      - &yuan {label: yuan, value: cost}
    compare:
      - claim: The paper's method converges in fewer generations than a basic genetic algorithm
        label: generations, age-hn vs basic
        of: age-hn
        against: basic
        value: found_iteration
        unit: difference
        counts: generations
        over: instance
        unpublished: {age_hn.difference: sum}
      - claim: The paper's method ends nearer the optimum than a basic genetic algorithm
        label: cost, age-hn vs basic
        of: age-hn
        against: basic
        value: cost
        over: instance
        unpublished: {age_hn.difference: sum}
figures:
  - name: figure-9
    kind: box
    x: age_hn.difference
    labels: *labels
    values: [*generation, *yuan]
