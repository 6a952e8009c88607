title: "Duan 2023, Table 5: small cases against the exact method"
extends: _common.yaml
instances:
  - {name: duan-2023-5-1, label: "5-1"}
  - {name: duan-2023-10-2, label: "10-2"}
  - {name: duan-2023-15-3, label: "15-3"}
  - {name: duan-2023-20-4, label: "20-4"}
variants:
  milp: {algorithm: milp, time_limit: 90, seeds: 1}
  alns-sa: {algorithm: alns-sa}
  sisr: {iterations: 25000}
quick:
  variants:
    milp: {time_limit: 1, instances: ["5-1"]}
tables:
  - name: table-5
    note: >-
      Obj is the cost of travel and recharging, which is minimised, in yuan. Total adds the
      vehicles' fixed cost.
      Time is in seconds; the paper gives CPLEX under 60 on the first two. milp has one seed.
    average: false
    columns:
      - {label: Obj, value: cost, bold: lowest}
      - {label: Total, value: cost + 392.7445 * vehicles}
      - {label: EVs, value: vehicles}
      - {label: Time, value: seconds}
    published:
      - source: Duan et al. 2023, Table 5
        label: CPLEX
        columns: [Obj, EVs, Time]
        rows:
          5-1: [680.40, 3, null]
          10-2: [690.05, 3, null]
          15-3: [1410.63, 7, 7200.00]
          20-4: [1861.19, 10, 7200.00]
      - source: Duan et al. 2023, Table 5
        label: ALNS-SA
        columns: [Obj, EVs, Time, Gap (%)]
        rows:
          5-1: [816.62, 4, 1.21, 16.68]
          10-2: [1337.73, 6, 3.10, 84.42]
          15-3: [1307.54, 6, 7.74, -7.88]
          20-4: [1609.53, 8, 24.61, -15.64]
    compare:
      - {of: sisr, against: alns-sa, label: sisr vs alns-sa}
  - name: mid-sized
    title: "Duan 2023, Table 5: the heuristic against the exact method on 15 and 20 customers"
    note: The exact method has one run of at most 90 s. The paper gives CPLEX two hours.
    where: {instance: ["15-3", "20-4"], variant: [alns-sa, milp]}
    columns:
      - {label: cost, value: cost, bold: lowest}
      - {label: seconds, value: seconds}
    compare:
      - claim: The paper's heuristic finds cheaper plans than an exact solver on 15 and 20 customers
        label: heuristic vs exact
        of: alns-sa
        against: milp
        value: cost
        published_saving: 10.41
        untestable: true
        cause:
          kind: our method
          evidence: We have another formulation, and HiGHS for 90 s where the paper has CPLEX for two hours.
  - name: bounds
    title: "Duan 2023, Table 5: what the exact method proved"
    where: {variant: milp}
    average: false
    columns:
      - {label: cost, value: cost}
      - {label: lower bound, value: note_bound}
      - {label: gap (%), value: 100 * (cost - note_bound) / cost}
