title: "Li 2020, Figure 7: hill climbing"
extends: _one-map.yaml
algorithm: age-hn
grid:
  age_hn.hill_climbs: [0, 10, 15, 20, 25, 35, 40, 50, 100, 210]
quick:
  grid: {age_hn.hill_climbs: [0, 35, 210]}
tables:
  - name: figure-7
    note: These are ten runs each, as in the paper. The experiment choices tests its choice.
    rows: age_hn.hill_climbs
    labels: &labels {age_hn.hill_climbs: climbs}
    average: false
    columns: &columns
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
figures:
  - {name: figure-7, kind: curve, x: age_hn.hill_climbs, values: *columns, labels: *labels}
