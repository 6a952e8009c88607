title: "Ding 2022, Table 12: routes under driving cycles, at an estimated efficiency of 0.64"
extends: _common.yaml
energy: driving-cycle
tables:
  - name: table-12
    kind: routes
    groups: method
    note: The published routes, on the paper's own data, have 6, 8 and 9 vehicles and 2, 6 and 5 charges.
figures:
  - name: figure-7
    title: "Ding 2022, Figure 7: convergence under driving cycles, at an estimated efficiency of 0.64"
    kind: convergence
    x: iterations
    series: method
    note: An iteration of pso moves 50 particles; one of sisr changes one plan.
  - name: figure-9
    title: "Ding 2022, Figure 9: routes under driving cycles, at an estimated efficiency of 0.64"
    kind: routes
    panels: [method, instance]
