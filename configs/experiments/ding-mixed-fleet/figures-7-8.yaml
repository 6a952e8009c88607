title: "Ding mixed fleet, Figures 7 and 8: the sites of c101_21 and its first clustering"
extends: _common.yaml
seeds: 1
variants:
  two-phase: {algorithm: two-phase, iterations: 1} # the nearest-depot clustering
tables:
  - name: first-clustering
    note: The paper's Section 5 gives the published figures.
    average: false
    columns:
      - {label: Outliers, value: outliers}
      - {label: IDs in use, value: depots_used}
      - {label: Overall, value: distance}
    published:
      - source: Ding mixed fleet, Section 5
        columns: [Outliers, IDs in use]
        rows: {c101_21: [9, 16]}
figures:
  - {name: figure-7, title: "Ding mixed fleet, Figure 7: the sites of c101_21", kind: sites}
  - {name: figure-8, title: "Ding mixed fleet, Figure 8: the first clustering", kind: clusters}
