title: "Li 2020, Figures 4 and 7: the paper's choices against the ends of their ranges"
extends: _common.yaml
algorithm: age-hn
variants:
  chosen: {}
  population 50: {age_hn.population: 50}
  population 310: {age_hn.population: 310}
  no climbing: {age_hn.hill_climbs: 0}
  210 climbs: {age_hn.hill_climbs: 210}
tables:
  - name: population
    title: "Li 2020, Figure 4: a population of 210 against 50 and 310"
    where: {variant: [chosen, population 50, population 310]}
    columns:
      - &generation {label: generation of the best plan, value: found_iteration}
    compare:
      - claim: A population of 210 converges in fewer generations than one of 50
        label: generations, 210 vs 50
        of: chosen
        against: population 50
        value: found_iteration
        unit: difference
        counts: generations
        over: instance
        cause:
          kind: unexplained
          evidence: >-
            Our runs find their final plan after 107 generations with 210 individuals and after 110
            with 50. The paper chose 210 on its own data, and our copy lacks the values of its
            Figure 4.
      - claim: A population of 210 converges in fewer generations than one of 310
        label: generations, 210 vs 310
        of: chosen
        against: population 310
        value: found_iteration
        unit: difference
        counts: generations
        over: instance
        cause:
          kind: unexplained
          evidence: >-
            Our runs find their final plan after 107 generations with 210 individuals and after 125
            with 310. The paper chose 210 on its own data, and our copy lacks the values of its
            Figure 4.
  - name: climbing
    title: "Li 2020, Figure 7: 35 steps of hill climbing against none and 210"
    where: {variant: [chosen, no climbing, 210 climbs]}
    columns:
      - *generation
      - {label: yuan, value: cost}
    compare:
      - claim: Hill climbing lets the paper's method find cheaper plans
        label: cost, 35 vs none
        of: chosen
        against: no climbing
        value: cost
        over: instance
      - claim: Hill climbing for 35 steps finds cheaper plans than for 210
        label: cost, 35 vs 210
        of: chosen
        against: 210 climbs
        value: cost
        over: instance
        cause:
          kind: unexplained
          evidence: >-
            The paper chose 35 steps on its own data, and its text gives no size for the gain. On
            our maps each setting is the cheaper on five of ten.
      - claim: Hill climbing for 35 steps converges in fewer generations than no climbing
        label: generations, 35 vs none
        of: chosen
        against: no climbing
        value: found_iteration
        unit: difference
        counts: generations
        over: instance
      - claim: Hill climbing for 35 steps converges in fewer generations than for 210
        label: generations, 35 vs 210
        of: chosen
        against: 210 climbs
        value: found_iteration
        unit: difference
        counts: generations
        over: instance
        cause:
          kind: unexplained
          evidence: >-
            Our runs find their final plan after 107 generations with 35 steps and after 59 with
            210. The paper claims a small lead at most, since on its own data it puts both at 60 to
            80.
