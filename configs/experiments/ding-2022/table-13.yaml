title: "Ding 2022, Table 13: routes under linear energy"
extends: _common.yaml
energy: linear
tables:
  - name: table-13
    kind: routes
    groups: method
    note: The published routes, on the paper's own data, have 6, 8 and 9 vehicles and 2, 4 and 4 charges.
figures:
  - name: figure-8
    title: "Ding 2022, Figure 8: convergence under linear energy"
    kind: convergence
    x: iterations
    series: method
    note: An iteration of pso moves 50 particles; one of sisr changes one plan.
  - name: figure-10
    title: "Ding 2022, Figure 10: routes under linear energy"
    kind: routes
    panels: [method, instance]
