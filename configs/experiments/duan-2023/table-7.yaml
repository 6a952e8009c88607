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
      Obj is the cost of travel and recharging, which is minimised, in yuan. Total adds the
      vehicles' fixed cost.
      Time is in seconds. A published gap is in percent of Obj with all technologies.
    groups: [variant, technology]
    columns:
      - {label: Obj, value: cost, bold: lowest}
      - {label: Total, value: cost + 392.7445 * vehicles}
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
    # A published saving is the mean over the paper's rows, in percent of the baseline.
    # More choice cannot make the best plan dearer, so the first three claims are about a size.
    compare:
      - claim: A choice of three chargers saves about 3% against normal chargers alone
        label: all vs normal, alns-sa
        of: {variant: alns-sa, technology: all}
        against: {variant: alns-sa, technology: normal}
        value: cost
        over: instance
        published_saving: 2.87
        cause:
          kind: our method
          evidence: >-
            Every plan with normal chargers is also a plan with three, so a loss is a failure of the
            search. Our alns-sa, whose parameters we chose, ends 20% above sisr with three chargers
            and 9% above it with normal ones.
      - claim: A choice of three chargers saves about 3% against normal chargers alone
        label: all vs normal, sisr
        of: {variant: sisr, technology: all}
        against: {variant: sisr, technology: normal}
        value: cost
        over: instance
        published_saving: 2.87
        cause:
          kind: stand-in
          evidence: >-
            Our windows leave time to charge slowly. On the large maps, driving at 25 km/h raises
            the saving of sisr from 0.5% to 4%.
      - claim: A choice of three chargers saves about 0.2% against rapid chargers alone
        label: all vs rapid, alns-sa
        of: {variant: alns-sa, technology: all}
        against: {variant: alns-sa, technology: rapid}
        value: cost
        over: instance
        published_saving: 0.19
        cause:
          kind: our method
          evidence: >-
            Every plan with rapid chargers is also a plan with three, so a loss is a failure of the
            search. Our alns-sa, whose parameters we chose, ends 20% above sisr with three chargers
            and 14% above it with rapid ones.
      - claim: A choice of three chargers saves about 0.2% against rapid chargers alone
        label: all vs rapid, sisr
        of: {variant: sisr, technology: all}
        against: {variant: sisr, technology: rapid}
        value: cost
        over: instance
        published_saving: 0.19
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of sisr from 3.4% to 0.1%.
      - claim: A choice of three chargers saves about 5% against ultra-rapid chargers alone
        label: all vs ultra-rapid, alns-sa
        of: {variant: alns-sa, technology: all}
        against: {variant: alns-sa, technology: ultra-rapid}
        value: cost
        over: instance
        published_saving: 4.81
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of alns-sa from 29% to 3%.
      - claim: A choice of three chargers saves about 5% against ultra-rapid chargers alone
        label: all vs ultra-rapid, sisr
        of: {variant: sisr, technology: all}
        against: {variant: sisr, technology: ultra-rapid}
        value: cost
        over: instance
        published_saving: 4.81
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of sisr from 25% to 2.5%.
      - claim: Rapid chargers alone cost less than normal chargers alone
        label: rapid vs normal, alns-sa
        of: {variant: alns-sa, technology: rapid}
        against: {variant: alns-sa, technology: normal}
        value: cost
        over: instance
        published_saving: 2.69
        cause:
          kind: stand-in
          evidence: >-
            Speed pays only where time is short. On the large maps, driving at 25 km/h turns a loss
            of 9% with alns-sa into a saving of 2%.
      - claim: Rapid chargers alone cost less than normal chargers alone
        label: rapid vs normal, sisr
        of: {variant: sisr, technology: rapid}
        against: {variant: sisr, technology: normal}
        value: cost
        over: instance
        published_saving: 2.69
        cause:
          kind: stand-in
          evidence: >-
            Speed pays only where time is short. On the large maps, driving at 25 km/h turns a loss
            of 3% with sisr into a saving of 2%.
      - claim: Rapid chargers alone cost less than ultra-rapid chargers alone
        label: rapid vs ultra-rapid, alns-sa
        of: {variant: alns-sa, technology: rapid}
        against: {variant: alns-sa, technology: ultra-rapid}
        value: cost
        over: instance
        published_saving: 4.64
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of alns-sa from 31% to 5%.
      - claim: Rapid chargers alone cost less than ultra-rapid chargers alone
        label: rapid vs ultra-rapid, sisr
        of: {variant: sisr, technology: rapid}
        against: {variant: sisr, technology: ultra-rapid}
        value: cost
        over: instance
        published_saving: 4.64
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of sisr from 23% to 2.4%.
