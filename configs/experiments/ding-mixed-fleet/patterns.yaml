title: "Ding mixed fleet: the claims of Table 6, on where customers lie and on their windows"
extends: _common.yaml
instances: [c101_21, c103_21, r101_21, r103_21, rc101_21, rc103_21]
tables:
  - name: patterns
    title: "Ding mixed fleet: the claims of Table 6, by the paper's method"
    note: >-
      Customers are clustered (c), random (r) or a mix of both (rc). Windows are tight in 101 and
      loose in 103.
    where: {variant: two-phase}
    rows: variant
    groups: instance
    average: false
    transpose: true
    columns:
      - {label: Total km, value: distance, statistic: interval}
    compare:
      - claim: Clustered customers take less distance than random ones
        label: clustered vs random, tight
        value: distance
        of: {instance: c101_21}
        against: {instance: r101_21}
        published_saving: 20.65
        cause:
          kind: unexplained
          evidence: >-
            Our version of the paper's method is 17% above its distance on c101_21 and 9% below it
            on r101_21. The paper describes the two as having the same time windows, which the
            public files do not, so its data may differ from ours.
      - claim: Partly clustered customers take less distance than random ones
        label: mixed vs random, tight
        value: distance
        of: {instance: rc101_21}
        against: {instance: r101_21}
        published_saving: 2.17
        cause:
          kind: unexplained
          evidence: >-
            Both methods find rc101_21 the longer, and the paper's lands further off than our
            search. On r101_21 the paper has 18 trucks that drive 1,059 km, and our version of its
            method has 12 that drive 712.
      - {label: "clustered vs mixed", of: {instance: c101_21}, against: {instance: rc101_21}}
      - {label: "clustered vs random, loose", of: {instance: c103_21}, against: {instance: r103_21}}
      - {label: "mixed vs random, loose", of: {instance: rc103_21}, against: {instance: r103_21}}
      - {label: "loose vs tight, clustered", of: {instance: c103_21}, against: {instance: c101_21}}
      - {label: "loose vs tight, random", of: {instance: r103_21}, against: {instance: r101_21}}
      - {label: "loose vs tight, mixed", of: {instance: rc103_21}, against: {instance: rc101_21}}
  - name: patterns-default-search
    title: "Ding mixed fleet: the claims of Table 6, by the default search"
    note: >-
      Customers are clustered (c), random (r) or a mix of both (rc). Windows are tight in 101 and
      loose in 103.
    where: {variant: sisr}
    rows: variant
    groups: instance
    average: false
    transpose: true
    columns:
      - {label: Total km, value: distance, statistic: interval}
    compare:
      - claim: Clustered customers take less distance than random ones
        label: clustered vs random, tight
        value: distance
        of: {instance: c101_21}
        against: {instance: r101_21}
        published_saving: 20.65
        cause:
          kind: unexplained
          evidence: >-
            Our version of the paper's method is 17% above its distance on c101_21 and 9% below it
            on r101_21. The paper describes the two as having the same time windows, which the
            public files do not, so its data may differ from ours.
      - claim: Partly clustered customers take less distance than random ones
        label: mixed vs random, tight
        value: distance
        of: {instance: rc101_21}
        against: {instance: r101_21}
        published_saving: 2.17
        cause:
          kind: unexplained
          evidence: >-
            Both methods find rc101_21 the longer, and the paper's lands further off than our
            search. On r101_21 the paper has 18 trucks that drive 1,059 km, and our version of its
            method has 12 that drive 712.
      - {label: "clustered vs mixed", of: {instance: c101_21}, against: {instance: rc101_21}}
      - {label: "clustered vs random, loose", of: {instance: c103_21}, against: {instance: r103_21}}
      - {label: "mixed vs random, loose", of: {instance: rc103_21}, against: {instance: r103_21}}
      - {label: "loose vs tight, clustered", of: {instance: c103_21}, against: {instance: c101_21}}
      - {label: "loose vs tight, random", of: {instance: r103_21}, against: {instance: r101_21}}
      - {label: "loose vs tight, mixed", of: {instance: rc103_21}, against: {instance: rc101_21}}
