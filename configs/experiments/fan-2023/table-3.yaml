title: "Fan 2023, Table 3: hybrid, swapping and charging"
extends: _common.yaml
variants:
  sa: {algorithm: sa, iterations: 600, seeds: 20}
  sisr: {}
grid:
  mode:
    hybrid: {replenishment: hybrid}
    swap: {replenishment: swap}
    charge: {replenishment: charge, replenishment.max_charges: null}
tables:
  - name: table-3
    note: TC total cost and SC cost of charging and swapping, in yuan; TT minutes.
    groups: [variant, mode]
    same_as: {C103: C101, R103: R101, RC103: RC101, C203: C201, R203: R101, RC203: RC101}
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: SC, value: cost_charging + cost_swaps}
    published:
      - source: Fan 2023, Table 3
        label: hybrid
        columns: [TC, TT, SC]
        rows:
          C103: [1249.97, 1904.67, 80.43]
          R103: [1340.99, 2072.43, 80.40]
          RC103: [1606.00, 2290.17, 200.00]
          C203: [1318.49, 1940.36, 100.00]
          R203: [1368.48, 2117.11, 79.43]
          RC203: [1496.59, 2347.87, 110.86]
      - source: Fan 2023, Table 3
        label: swap
        columns: [TC, TT, SC]
        rows:
          C103: [1270.43, 1855.93, 100.00]
          R103: [1361.86, 2024.78, 100.00]
          RC103: [1606.00, 2290.17, 200.00]
          C203: [1318.49, 1940.36, 100.00]
          R203: [1390.13, 2070.76, 100.00]
          RC203: [1518.15, 2216.03, 150.00]
      - source: Fan 2023, Table 3
        label: charge
        columns: [TC, TT, SC]
        rows:
          C103: [1229.75, 1954.28, 59.92]
          R103: [1320.11, 2120.20, 60.63]
          RC103: [1486.77, 2415.11, 86.46]
          C203: [1278.38, 2041.10, 57.46]
          R203: [1348.51, 2167.86, 58.00]
          RC203: [1456.45, 2361.59, 91.29]
    compare:
      - {label: "cost, charge vs swap", of: {mode: charge}, against: {mode: swap}, value: cost}
      - {label: "cost, charge vs hybrid", of: {mode: charge}, against: {mode: hybrid}, value: cost}
      - {label: "cost, hybrid vs swap", of: {mode: hybrid}, against: {mode: swap}, value: cost}
      - {label: "time, swap vs charge", of: {mode: swap}, against: {mode: charge}, value: duration_minutes}
      - {label: "time, swap vs hybrid", of: {mode: swap}, against: {mode: hybrid}, value: duration_minutes}
      - {label: "time, hybrid vs charge", of: {mode: hybrid}, against: {mode: charge}, value: duration_minutes}
