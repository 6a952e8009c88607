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
      - claim: A population of 210 finds cheaper plans than one of 50
        label: cost, 210 vs 50
        of: chosen
        against: population 50
        value: cost
        unpublished: {instance: large map}
        cause:
          kind: stand-in
          evidence: >-
            The paper chose 210 on its own data. On our two maps, 50 runs show no difference: single
            runs vary by 8 to 10% at either size.
      - claim: A population of 210 finds cheaper plans than one of 310
        label: cost, 210 vs 310
        of: chosen
        against: population 310
        value: cost
        unpublished: {instance: large map}
        cause:
          kind: stand-in
          evidence: >-
            The paper chose 210 on its own data. On our two maps, 50 runs show no difference: single
            runs vary by 8 to 10% at either size.
      - claim: A population of 210 converges in fewer generations than one of 50
        label: generations, 210 vs 50
        of: chosen
        against: population 50
        value: found_iteration
        unpublished: {instance: large map}
        cause:
          kind: stand-in
          evidence: >-
            The paper chose 210 on its own data, from ten runs a size. On our map, a mean of ten
            runs is uncertain by 23 to 86 generations.
      - claim: A population of 210 converges in fewer generations than one of 310
        label: generations, 210 vs 310
        of: chosen
        against: population 310
        value: found_iteration
        unpublished: {instance: large map}
        cause:
          kind: stand-in
          evidence: >-
            The paper chose 210 on its own data. The sign differs between our two maps: 24 ± 36% and
            −9 ± 40%.
  - name: climbing
    title: "Li 2020, Figure 7: 35 steps of hill climbing against none and 210"
    where: {variant: [chosen, no climbing, 210 climbs]}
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
      - claim: Hill climbing for 35 steps finds cheaper plans than no climbing
        label: cost, 35 vs none
        of: chosen
        against: no climbing
        value: cost
        unpublished: {instance: large map}
      - claim: Hill climbing for 35 steps finds cheaper plans than for 210
        label: cost, 35 vs 210
        of: chosen
        against: 210 climbs
        value: cost
        unpublished: {instance: large map}
        cause:
          kind: stand-in
          evidence: >-
            The paper chose 35 on its own data, from ten runs each. On our two maps, the means of 50
            runs differ by under 0.4%.
      - claim: Hill climbing for 35 steps converges in fewer generations than no climbing
        label: generations, 35 vs none
        of: chosen
        against: no climbing
        value: found_iteration
        unpublished: {instance: large map}
      - claim: Hill climbing for 35 steps converges in fewer generations than for 210
        label: generations, 35 vs 210
        of: chosen
        against: 210 climbs
        value: found_iteration
        unpublished: {instance: large map}
        cause:
          kind: our method
          evidence: >-
            We count the generation of the last gain, and more climbing gets there sooner: 34
            against 94. The paper itself puts both at 60 to 80.
