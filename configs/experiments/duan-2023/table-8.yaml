title: "Duan 2023, Table 8: partial and full recharging"
extends: _common.yaml
instances:
  - {name: duan-2023-100-20-m, label: "100-M"}
  - {name: duan-2023-100-20-n, label: "100-N"}
  - {name: duan-2023-100-20-o, label: "100-O"}
  - {name: duan-2023-100-20-p, label: "100-P"}
  - {name: duan-2023-100-20-q, label: "100-Q"}
  - {name: duan-2023-100-20-r, label: "100-R"}
  - {name: duan-2023-100-20-s, label: "100-S"}
grid:
  recharge: [partial, full]
quick:
  instances: [{name: duan-2023-100-20-m, label: 100-M}]
tables:
  - name: table-8
    note: >-
      Total is the cost that is minimised, in yuan; Obj leaves out its fixed cost of vehicles.
      Time is in seconds. The published gap is in percent of Obj with partial recharging.
    groups: [variant, recharge]
    columns:
      - {label: Obj, value: cost - cost_vehicles}
      - {label: Total, value: cost, bold: lowest}
      - {label: Time, value: seconds}
    published:
      - source: Duan et al. 2023, Table 8
        label: partial
        columns: [Obj, Time]
        rows:
          100-M: [6900.19, 0.44]
          100-N: [8549.19, 0.35]
          100-O: [3465.09, 3.26]
          100-P: [4634.06, 0.54]
          100-Q: [6085.71, 0.66]
          100-R: [7551.80, 0.31]
          100-S: [3550.56, 6.83]
      - source: Duan et al. 2023, Table 8
        label: full
        columns: [Obj, Time, Gap (%)]
        rows:
          100-M: [7022.00, 0.36, 1.77]
          100-N: [8727.65, 0.28, 2.09]
          100-O: [3508.10, 2.75, 1.24]
          100-P: [4746.29, 0.40, 2.42]
          100-Q: [6144.65, 0.51, 0.97]
          100-R: [7648.44, 0.28, 1.28]
          100-S: [3550.56, 5.68, 0.00]
    compare:
      - claim: "Partial recharging lowers the cost with vehicles"
        label: Total
        of: {recharge: partial}
        against: {recharge: full}
      - claim: "Partial recharging lowers the cost without vehicles (published: 1.40%)"
        label: Obj
        value: cost - cost_vehicles
        of: {recharge: partial}
        against: {recharge: full}
