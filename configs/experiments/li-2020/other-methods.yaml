title: "Li 2020, section 5.4: the paper's method beside our own"
extends: _common.yaml
age_hn.population: 200
ga:
  population: 200
  generations: 350
  crossover_probability: 0.8
  mutation_probability: 0.05
  generation_gap: 1
  stations: least-detour
variants:
  age-hn: {algorithm: age-hn}
  basic: {algorithm: age-hn, age_hn: &basic {adaptive: false, hill_climbs: 0, mutation_probability: 0.05}}
  ga: {algorithm: ga}
  ga from random: {algorithm: ga, ga.start: random}
  sisr: {iterations: 5000}
  age-hn timed: {algorithm: age-hn, time_limit: 0.3, seeds: 2}
  basic timed: {algorithm: age-hn, age_hn: *basic, time_limit: 0.3, seeds: 2}
  ga timed: {algorithm: ga, time_limit: 0.3, seeds: 2}
  ga from random timed: {algorithm: ga, ga.start: random, time_limit: 0.3, seeds: 2}
tables:
  - name: other-methods
    note: >-
      age-hn is the paper's method, and basic is the same with fixed rates and no climbing. ga is our
      own genetic algorithm, which starts from savings routes or from random ones. Each has 350
      generations of 200. sisr is our default search.
    where: {variant: [age-hn, basic, ga, ga from random, sisr]}
    columns:
      - &yuan {label: yuan, value: cost}
      - {label: above the best run (%), value: excess}
      - {label: runs that equal it (%), value: 100 * (excess <= 0.001)}
      - seconds
    compare:
      - {label: "cost, age-hn vs ga", of: age-hn, against: ga, value: cost, over: instance}
      - {label: "cost, age-hn vs ga from random", of: age-hn, against: ga from random, value: cost, over: instance}
      - {label: "cost, age-hn vs sisr", of: age-hn, against: sisr, value: cost, over: instance}
      - claim: The paper's method quickly finds a satisfactory plan
        label: satisfactory plans, age-hn vs sisr
        of: age-hn
        against: sisr
        value: cost
        over: instance
        untestable: true
        cause:
          kind: stand-in
          evidence: >-
            The paper sets no bar for a satisfactory plan, and without its data we cannot tell how
            far its best plan is from the optimum.
      - claim: The paper's method reaches the optimum more often than a basic genetic algorithm
        label: runs that miss the best, age-hn vs basic
        of: age-hn
        against: basic
        value: 100 * (excess > 0.001)
        over: instance
        published_saving: 12.1
        untestable: true
        cause:
          kind: our method
          evidence: >-
            Our version of the paper's method never reaches the best plan that we know, with or
            without its additions and under any reading of equation 14, so there are no rates to
            compare.
  - name: equal-time
    title: "Li 2020, section 5.4: the genetic algorithms with 0.3 s each"
    where: {variant: [age-hn timed, basic timed, ga timed, ga from random timed]}
    columns:
      - *yuan
      - {label: generations, value: iterations, digits: 0}
    compare:
      - {label: "cost, age-hn vs basic", of: age-hn timed, against: basic timed, value: cost, over: instance}
      - {label: "cost, age-hn vs ga", of: age-hn timed, against: ga timed, value: cost, over: instance}
      - {label: "cost, age-hn vs ga from random", of: age-hn timed, against: ga from random timed, value: cost, over: instance}
