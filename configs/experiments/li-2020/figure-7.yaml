title: "Li 2020, Figure 7: hill climbing"
extends: _common.yaml
algorithm: age-hn
grid:
  age_hn.hill_climbs: [0, 10, 15, 20, 25, 35, 40, 50, 100, 210]
quick:
  grid: {age_hn.hill_climbs: [0, 35, 210]}
tables:
  - name: figure-7
    rows: age_hn.hill_climbs
    labels: &labels {age_hn.hill_climbs: climbs}
    average: false
    columns: &columns
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
  - name: choice
    title: "Li 2020, Figure 7: the paper's choice against the two ends"
    where: {age_hn.hill_climbs: [0, 35, 210]}
    groups: age_hn.hill_climbs
    labels: *labels
    columns: [{label: yuan, value: cost}]
    compare:
      - claim: "35 climbs find cheaper plans than none"
        of: {age_hn.hill_climbs: 35}
        against: {age_hn.hill_climbs: 0}
      - claim: "35 climbs find cheaper plans than 210"
        of: {age_hn.hill_climbs: 35}
        against: {age_hn.hill_climbs: 210}
      - claim: "35 climbs converge in fewer generations than none"
        of: {age_hn.hill_climbs: 35}
        against: {age_hn.hill_climbs: 0}
        value: found_iteration
      - {of: {age_hn.hill_climbs: 35}, against: {age_hn.hill_climbs: 210}, value: found_iteration}
figures:
  - {name: figure-7, kind: curve, x: age_hn.hill_climbs, values: *columns, labels: *labels}
