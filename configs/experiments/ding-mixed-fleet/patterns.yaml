title: "Ding mixed fleet, Table 6: where customers lie, and how tight their windows are"
extends: _common.yaml
instances: [c101_21, c103_21, r101_21]
tables:
  - name: patterns
    rows: variant
    groups: instance
    columns:
      - {label: Overall, value: distance, statistic: interval}
    compare:
      - claim: "Clustered customers take less distance than random ones (published: 20.6%)"
        of: {instance: c101_21}
        against: {instance: r101_21}
      - claim: "Loose windows take less distance than tight ones (published: 0.5%)"
        of: {instance: c103_21}
        against: {instance: c101_21}
