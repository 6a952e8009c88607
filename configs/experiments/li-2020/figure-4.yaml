title: "Li 2020, Figure 4: the size of the population"
extends: _common.yaml
instances: [{name: li-2020-29, label: large map}]
seeds: 10
algorithm: age-hn
grid:
  age_hn.population: "50:310:20"
quick:
  grid: {age_hn.population: [50, 210, 310]}
tables:
  - name: figure-4
    note: These are ten runs each, as in the paper. The experiment `choices` tests its choice.
    rows: age_hn.population
    labels: &labels {age_hn.population: population}
    average: false
    columns: &columns
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
      - {label: runs within 5% of the best (%), value: 100 * (excess <= 5)}
figures:
  - {name: figure-4, kind: curve, x: age_hn.population, values: *columns, labels: *labels}
