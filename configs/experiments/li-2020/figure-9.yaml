title: "Li 2020, Figure 9: the adaptive against the basic genetic algorithm"
extends: _common.yaml
variants:
  ga:
    algorithm: ga
    ga:
      population: 200
      generations: 350
      crossover_probability: 0.8
      mutation_probability: 0.05
      generation_gap: 1
      stations: least-detour
  age-hn: {algorithm: age-hn, age_hn.population: 200}
  sisr: {time_limit: 1}
tables:
  - name: figure-9
    note: An iteration of ga and age-hn is a generation; one of sisr changes one plan.
    columns:
      - {label: iteration of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval, bold: lowest}
      - {label: runs within 5% of the best (%), value: 100 * (excess <= 5)}
    compare:
      - claim: "age-hn finds cheaper plans than ga (published: the optimum 12.1% more often)"
        of: age-hn
        against: ga
      - claim: "age-hn converges in fewer generations than ga"
        of: age-hn
        against: ga
        value: found_iteration
      - {of: sisr, against: age-hn}
figures:
  - name: figure-9
    kind: curve
    x: seed
    where: {variant: [ga, age-hn]}
    values:
      - {label: generation of the best plan, value: found_iteration}
      - {label: yuan, value: cost}
