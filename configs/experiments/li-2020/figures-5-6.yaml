title: "Li 2020, Figures 5 and 6: fixed and adaptive probabilities"
extends: _common.yaml
seeds: 50
algorithm: age-hn
age_hn.generations: 200
variants:
  fixed: {age_hn.adaptive: false}
  adaptive: {}
tables:
  - name: figures-5-6
    columns:
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
    compare:
      - claim: "Adaptive probabilities find cheaper plans than fixed ones"
        of: adaptive
        against: fixed
figures:
  - {name: figures-5-6, kind: convergence, x: iterations}
