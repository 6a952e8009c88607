title: "Ding mixed fleet: the claims of Table 6, on where customers lie and on their windows"
extends: _common.yaml
instances: [c101_21, c103_21, r101_21, r103_21, rc101_21, rc103_21]
variants:
  two-phase: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 4, seeds: 5}
  sisr: {iterations: 100000}
tables:
  - name: patterns
    note: >-
      Customers are clustered (c), random (r) or a mix of both (rc). Windows are tight in 101 and
      loose in 103.
    where: {variant: sisr}
    rows: variant
    groups: instance
    average: false
    columns:
      - {label: Total km, value: distance, statistic: interval}
    compare:
      - claim: Clustered customers take less distance than random ones
        label: clustered vs random
        value: distance
        of: {instance: c101_21}
        against: {instance: r101_21}
        published_saving: 20.65
        cause:
          kind: our method
          evidence: >-
            Our search is freer than the paper's method. It beats the published plans by 30% on
            random customers, and by 18% on clustered ones.
      - claim: Partly clustered customers take less distance than random ones
        label: mixed vs random
        value: distance
        of: {instance: rc101_21}
        against: {instance: r101_21}
        published_saving: 2.17
        cause:
          kind: our method
          evidence: >-
            As above: 30% on random customers and 22% on partly clustered ones, which outweighs the
            published 2%.
      - claim: Loose time windows take less distance than tight ones
        label: loose vs tight, clustered
        value: distance
        of: {instance: c103_21}
        against: {instance: c101_21}
        published_saving: 0.52
        cause:
          kind: our method
          evidence: >-
            As above: it beats the published plans by 29% with loose windows, and by 18% with tight
            ones.
      - {label: "clustered vs mixed", of: {instance: c101_21}, against: {instance: rc101_21}}
      - {label: "clustered vs random, loose", of: {instance: c103_21}, against: {instance: r103_21}}
      - {label: "mixed vs random, loose", of: {instance: rc103_21}, against: {instance: r103_21}}
      - {label: "loose vs tight, random", of: {instance: r103_21}, against: {instance: r101_21}}
      - {label: "loose vs tight, mixed", of: {instance: rc103_21}, against: {instance: rc101_21}}
  - name: patterns-two-phase
    title: "Ding mixed fleet: where customers lie and their windows, by the paper's method"
    where: {variant: two-phase}
    rows: variant
    groups: instance
    average: false
    columns:
      - {label: Total km, value: distance, statistic: interval}
    compare:
      - {label: "clustered vs random", of: {instance: c101_21}, against: {instance: r101_21}}
      - {label: "mixed vs random", of: {instance: rc101_21}, against: {instance: r101_21}}
      - {label: "loose vs tight, clustered", of: {instance: c103_21}, against: {instance: c101_21}}
      - {label: "clustered vs mixed", of: {instance: c101_21}, against: {instance: rc101_21}}
      - {label: "clustered vs random, loose", of: {instance: c103_21}, against: {instance: r103_21}}
      - {label: "mixed vs random, loose", of: {instance: rc103_21}, against: {instance: r103_21}}
      - {label: "loose vs tight, random", of: {instance: r103_21}, against: {instance: r101_21}}
      - {label: "loose vs tight, mixed", of: {instance: rc103_21}, against: {instance: rc101_21}}
