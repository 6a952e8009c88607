title: "Li 2020, Figures 5 and 6: fixed and adaptive probabilities"
extends: _common.yaml
algorithm: age-hn
age_hn.generations: 200
variants:
  fixed: {age_hn.adaptive: false}
  adaptive: {}
grid:
  age_hn.difference: [sum, mean, relative]
tables:
  - name: figures-5-6
    note: The reading of equation 14 has no effect on fixed rates.
    groups: [age_hn.difference, variant]
    labels: &labels {age_hn.difference: reading of equation 14}
    columns:
      - {label: generation of the best plan, value: found_iteration}
      - {label: yuan, value: cost}
    compare:
      - claim: Adaptive rates of crossover and mutation escape local optima better than fixed rates
        label: cost, adaptive vs fixed
        of: adaptive
        against: fixed
        value: cost
        over: instance
        unpublished: {age_hn.difference: sum}
        cause:
          kind: unexplained
          evidence: >-
            None of our three readings of equation 14 shows a gain. Our maps and our rule for
            mutation may differ from the paper's. It ran 50 experiments, draws one in which both
            kinds end at the same plan, and gives no costs for the rest. We measure an escape by the
            cost of the final plan.
figures:
  - name: figures-5-6
    kind: convergence
    x: iterations
    where: {instance: li-2020-29}
    panels: age_hn.difference
    labels: *labels
