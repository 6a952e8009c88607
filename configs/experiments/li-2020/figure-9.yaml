title: "Li 2020, Figure 9: the adaptive against the basic genetic algorithm"
extends: _common.yaml
seeds: 30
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
  ga: {algorithm: ga}
  stripped:
    algorithm: age-hn
    age_hn: {adaptive: false, hill_climbs: 0, mutation_probability: 0.05}
  sisr: {iterations: 5000}
  age-hn timed: {algorithm: age-hn, time_limit: 0.3}
  ga timed: {algorithm: ga, time_limit: 0.3}
  stripped timed:
    algorithm: age-hn
    age_hn: {adaptive: false, hill_climbs: 0, mutation_probability: 0.05}
    time_limit: 0.3
tables:
  - name: figure-9
    note: >-
      age-hn is the paper's method and ga our basic genetic algorithm; stripped is age-hn with fixed
      rates and no climbing. Each has 350 generations. An iteration of sisr changes one plan.
    where: {variant: [age-hn, ga, stripped, sisr]}
    rows: vehicle.frontal_area_m2
    groups: [instance, variant]
    labels: {instance: scale}
    average: false
    transpose: true
    columns:
      - {label: iteration of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
      - {label: runs within 5% of the best (%), value: 100 * (excess <= 5)}
      - seconds
    compare:
      - claim: The paper's method ends near the optimum more often than a basic genetic algorithm
        label: runs that miss the best, age-hn vs ga
        of: age-hn
        against: ga
        value: 100 * (excess > 5)
        unit: points
        published_saving: 12.1
        unpublished: {instance: large map}
        cause:
          kind: our method
          evidence: >-
            The paper gives no operators for its baseline. Ours starts from savings routes and
            always ends near the optimum; our version of the paper's method ends 27 to 39% above it.
      - claim: The paper's method ends near the optimum in fewer generations than a basic genetic algorithm
        label: generations, age-hn vs ga
        of: age-hn
        against: ga
        # The paper counts generations to the optimum, so a run that stalls far above it counts in full.
        value: found_iteration * (excess <= 5) + iterations * (excess > 5)
        unit: difference
        unpublished: {instance: large map}
        cause:
          kind: our method
          evidence: >-
            As above. Against itself without climbing and adaptive rates, the paper's method needs a
            third of the generations and is 27 to 32% cheaper.
      - {label: "cost, age-hn vs ga", of: age-hn, against: ga, value: cost}
      - {label: "cost, age-hn vs stripped", of: age-hn, against: stripped, value: cost}
      - {label: "generation of the best plan, age-hn vs stripped", of: age-hn, against: stripped, value: found_iteration}
  - name: equal-time
    title: "Li 2020, Figure 9: the same methods with 0.3 s each"
    note: 0.3 s is about the time of 350 generations of age-hn.
    where: {variant: [age-hn timed, ga timed, stripped timed]}
    rows: vehicle.frontal_area_m2
    groups: [instance, variant]
    labels: {instance: scale}
    average: false
    transpose: true
    columns:
      - {label: yuan, value: cost, statistic: interval}
      - {label: generations, value: iterations, digits: 0}
    compare:
      - {label: "cost, age-hn vs ga", of: age-hn timed, against: ga timed, value: cost}
      - {label: "cost, age-hn vs stripped", of: age-hn timed, against: stripped timed, value: cost}
figures:
  - name: figure-9
    kind: curve
    x: seed
    panels: instance
    where: {variant: [age-hn, ga, stripped]}
    values:
      - {label: generation of the best plan, value: found_iteration}
      - {label: yuan, value: cost}
