title: "Li 2020, Figure 4: the size of the population"
extends: _common.yaml
algorithm: age-hn
grid:
  age_hn.population: "50:310:20"
quick:
  grid: {age_hn.population: [50, 210, 310]}
tables:
  - name: figure-4
    rows: age_hn.population
    labels: &labels {age_hn.population: population}
    average: false
    columns: &columns
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
      - {label: runs within 5% of the best (%), value: 100 * (excess <= 5)}
  - name: choice
    title: "Li 2020, Figure 4: the paper's choice against the two ends"
    where: {age_hn.population: [50, 210, 310]}
    groups: age_hn.population
    labels: *labels
    columns: [{label: yuan, value: cost}]
    compare:
      - claim: "A population of 210 finds cheaper plans than 50"
        of: {age_hn.population: 210}
        against: {age_hn.population: 50}
      - claim: "A population of 210 finds cheaper plans than 310"
        of: {age_hn.population: 210}
        against: {age_hn.population: 310}
      - claim: "A population of 210 converges in fewer generations than 50"
        of: {age_hn.population: 210}
        against: {age_hn.population: 50}
        value: found_iteration
      - claim: "A population of 210 converges in fewer generations than 310"
        of: {age_hn.population: 210}
        against: {age_hn.population: 310}
        value: found_iteration
figures:
  - {name: figure-4, kind: curve, x: age_hn.population, values: *columns, labels: *labels}
