title: "Ding mixed fleet, Table 6: where customers lie, and how tight their windows are"
extends: _common.yaml
instances: [c101_21, c103_21, r101_21]
quick:
  instances: [c101_21, r101_21]
tables:
  - name: patterns
    note: >-
      The paper finds clustered customers (c101_21) shorter to serve than random ones (r101_21),
      and loose windows (c103_21) shorter than tight ones (c101_21).
    average: false
    columns:
      - {label: Overall, value: distance, statistic: interval, bold: lowest}
    published:
      - source: Ding mixed fleet, Table 6
        columns: [Overall]
        rows: {c101_21: [1659.48], c103_21: [1650.85], r101_21: [2091.30]}
