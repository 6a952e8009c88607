title: "Li 2020, Figure 4: the size of the population"
extends: _one-map.yaml
algorithm: age-hn
grid:
  age_hn.population: "50:310:20"
quick:
  grid: {age_hn.population: [50, 210, 310]}
tables:
  - name: figure-4
    note: >-
      These are ten runs each, as in the paper. It shows no costs, and the 5% is our own threshold.
      The experiment choices tests its choice of 210.
    rows: age_hn.population
    labels: &labels {age_hn.population: population}
    average: false
    columns: &columns
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
      - {label: runs within 5% of the best (%), value: 100 * (excess <= 5)}
figures:
  - {name: figure-4, kind: curve, x: age_hn.population, values: *columns, labels: *labels}
