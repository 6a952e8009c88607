title: "Li 2020, Figures 5 and 6: fixed and adaptive probabilities"
extends: _common.yaml
algorithm: age-hn
age_hn.generations: 200
variants:
  fixed: {age_hn.adaptive: false}
  adaptive: {}
tables:
  - name: figures-5-6
    rows: vehicle.frontal_area_m2
    groups: [instance, variant]
    labels: {instance: scale}
    average: false
    transpose: true
    columns:
      - {label: generation of the best plan, value: found_iteration, statistic: interval}
      - {label: yuan, value: cost, statistic: interval}
      - {label: deviation (yuan), value: cost, statistic: std}
    compare:
      - claim: Adaptive rates of crossover and mutation find cheaper plans than fixed ones
        label: cost, adaptive vs fixed
        of: adaptive
        against: fixed
        value: cost
        unpublished: {instance: large map}
        cause:
          kind: our method
          evidence: >-
            The rule for the rates is garbled in our copy, so ours is a guess. The paper shows one
            run of each, and both end at the same plan.
figures:
  - {name: figures-5-6, kind: convergence, x: iterations, panels: instance}
