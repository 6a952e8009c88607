title: "Duan 2023, Table 7: all charging technologies, or one"
extends: _common.yaml
instances:
  - {name: duan-2023-5-1, label: "5"}
  - {name: duan-2023-10-2, label: "10"}
  - {name: duan-2023-15-3, label: "15"}
  - {name: duan-2023-20-4, label: "20"}
  - {name: duan-2023-100-20-h, label: "100-H"}
  - {name: duan-2023-100-20-i, label: "100-I"}
  - {name: duan-2023-100-20-j, label: "100-J"}
  - {name: duan-2023-100-20-k, label: "100-K"}
  - {name: duan-2023-100-20-l, label: "100-L"}
grid:
  technology:
    all: {replenishment.only_technology: null}
    normal: {replenishment.only_technology: normal}
    rapid: {replenishment.only_technology: rapid}
    ultra-rapid: {replenishment.only_technology: ultra-rapid}
quick:
  instances: [{name: duan-2023-10-2, label: "10"}]
tables:
  - name: table-7
    note: >-
      Total is the cost that is minimised, in yuan; Obj leaves out its fixed cost of vehicles.
      Time is in seconds. A published gap is in percent of Obj with all technologies.
    groups: [variant, technology]
    columns:
      - {label: Obj, value: cost - cost_vehicles}
      - {label: Total, value: cost, bold: lowest}
      - {label: Time, value: seconds}
    published:
      - source: Duan et al. 2023, Table 7
        label: all
        columns: [Obj, Time]
        rows:
          5: [460.88, 1.00]
          10: [1267.49, 6.18]
          15: [1307.54, 6.14]
          20: [1609.53, 13.70]
          100-H: [5313.31, 85.58]
          100-I: [5104.27, 61.72]
          100-J: [2575.00, 695.01]
          100-K: [4744.56, 69.00]
          100-L: [3550.56, 600.33]
      - source: Duan et al. 2023, Table 7
        label: normal
        columns: [Obj, Time, Gap (%)]
        rows:
          5: [471.88, 1.00, 2.39]
          10: [1280.12, 3.21, 1.00]
          15: [1348.00, 2.41, 3.09]
          20: [1689.19, 4.51, 4.95]
          100-H: [5840.71, 40.12, 9.93]
          100-I: [5213.00, 62.01, 2.13]
          100-J: [2634.30, 710.00, 2.30]
          100-K: [4783.24, 70.34, 0.82]
          100-L: [3573.91, 654.31, 0.66]
      - source: Duan et al. 2023, Table 7
        label: rapid
        columns: [Obj, Time, Gap (%)]
        rows:
          5: [460.88, 1.00, 0.00]
          10: [1259.47, 12.34, -0.64]
          15: [1307.53, 2.51, 0.00]
          20: [1609.53, 4.35, 0.00]
          100-H: [5363.31, 101.05, 0.94]
          100-I: [5148.27, 53.50, 0.86]
          100-J: [2576.04, 826.79, 0.04]
          100-K: [4746.56, 67.84, 0.04]
          100-L: [3567.56, 608.26, 0.48]
      - source: Duan et al. 2023, Table 7
        label: ultra-rapid
        columns: [Obj, Time, Gap (%)]
        rows:
          5: [463.88, 1.00, 0.00]
          10: [1323.82, 5.17, 4.44]
          15: [1316.44, 2.48, 0.68]
          20: [1590.54, 5.32, -1.18]
          100-H: [6300.61, 45.07, 18.58]
          100-I: [5673.73, 60.00, 11.16]
          100-J: [2882.75, 649.33, 11.95]
          100-K: [4906.75, 137.00, 3.42]
          100-L: [3521.91, 747.26, -0.81]
    compare:
      - claim: "All technologies cost less than normal alone (published: 3.30%)"
        of: {technology: all}
        against: {technology: normal}
      - claim: "All technologies cost less than rapid alone (published: 0.16%)"
        of: {technology: all}
        against: {technology: rapid}
      - claim: "All technologies cost less than ultra-rapid alone (published: 5.36%)"
        of: {technology: all}
        against: {technology: ultra-rapid}
