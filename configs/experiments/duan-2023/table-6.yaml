title: "Duan 2023, Table 6: large cases"
extends: _common.yaml
instances:
  - {name: duan-2023-100-20-a, label: "100-20-A"}
  - {name: duan-2023-100-20-b, label: "100-20-B"}
  - {name: duan-2023-100-20-c, label: "100-20-C"}
  - {name: duan-2023-100-20-d, label: "100-20-D"}
  - {name: duan-2023-100-20-e, label: "100-20-E"}
  - {name: duan-2023-100-20-f, label: "100-20-F"}
  - {name: duan-2023-100-20-g, label: "100-20-G"}
quick:
  instances: [{name: duan-2023-100-20-c, label: 100-20-C}]
tables:
  - name: table-6
    note: >-
      Obj is the cost of travel and recharging, which is minimised, in yuan. Total adds the
      vehicles' fixed cost.
      Travel and Recharging are shares of Obj. Time is in seconds.
    columns:
      - {label: Obj, value: cost, bold: lowest}
      - {label: Total, value: cost + 392.7445 * vehicles}
      - {label: Travel (%), value: 100 * cost_distance / cost}
      - {label: Recharging (%), value: 100 * cost_energy_bought / cost}
      - {label: EVs, value: vehicles}
      - {label: Time, value: seconds}
    published:
      - source: Duan et al. 2023, Table 6
        columns: [Obj, Travel (%), Recharging (%), EVs, Time]
        rows:
          100-20-A: [5416.36, 36.26, 63.74, 28, 1803.42]
          100-20-B: [5045.67, 39.21, 60.79, 26, 1201.99]
          100-20-C: [2514.86, 26.10, 73.90, 10, 2050.61]
          100-20-D: [4893.54, 32.66, 67.34, 22, 2418.75]
          100-20-E: [3535.29, 29.90, 70.10, 13, 1663.46]
          100-20-F: [7648.44, 46.79, 53.21, 46, 940.52]
          100-20-G: [6144.65, 39.00, 61.00, 32, 1770.96]
    compare:
      - {of: sisr, against: alns-sa, over: instance}
  - name: recharging-share
    title: "Duan 2023, Table 6: recharging in percent of the cost of travel and recharging"
    columns:
      - {label: share, value: 100 * cost_energy_bought / cost}
    compare:
      - claim: At the paper's prices, recharging makes up 64% of the cost of the large cases
        label: recharging less travel, alns-sa
        of: alns-sa
        against: alns-sa
        value: 100 * cost_distance / cost
        against_value: 100 * cost_energy_bought / cost
        unit: points
        over: instance
        refuted: true
        cause:
          kind: we cannot reconcile
          evidence: >-
            At its stated prices and consumption, recharging cannot pass 58% of the cost on any map,
            yet six of its seven rows have 61% to 74%. We cannot tell whether the rows or the stated
            values are at fault.
