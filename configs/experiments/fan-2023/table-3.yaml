title: "Fan 2023, Table 3: hybrid, swapping and charging"
extends: _common.yaml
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
      - claim: Charging alone costs less than swapping alone
        label: cost, charge vs swap, sa
        of: {variant: sa, mode: charge}
        against: {variant: sa, mode: swap}
        value: cost
        published_saving: 3.77
      - claim: Charging alone costs less than a mix of charging and swapping
        label: cost, charge vs hybrid, sa
        of: {variant: sa, mode: charge}
        against: {variant: sa, mode: hybrid}
        value: cost
        published_saving: 2.83
      - claim: A mix of charging and swapping costs less than swapping alone
        label: cost, hybrid vs swap, sa
        of: {variant: sa, mode: hybrid}
        against: {variant: sa, mode: swap}
        value: cost
        published_saving: 0.96
        cause:
          kind: our method
          evidence: >-
            Our annealing's runs spread too widely to show a saving of 1%. Our search, whose runs
            spread less, shows it.
      - claim: Swapping alone takes less time than charging alone
        label: time, swap vs charge, sa
        of: {variant: sa, mode: swap}
        against: {variant: sa, mode: charge}
        value: duration_minutes
        published_saving: 5.03
      - claim: Swapping alone takes less time than a mix of charging and swapping
        label: time, swap vs hybrid, sa
        of: {variant: sa, mode: swap}
        against: {variant: sa, mode: hybrid}
        value: duration_minutes
        published_saving: 1.91
        cause:
          kind: unexplained
          evidence: >-
            Our annealing's plans are 7% longer with a mix than with swapping alone, and we do not
            know why the paper's lose less time.
      - claim: A mix of charging and swapping takes less time than charging alone
        label: time, hybrid vs charge, sa
        of: {variant: sa, mode: hybrid}
        against: {variant: sa, mode: charge}
        value: duration_minutes
        published_saving: 3.17
        cause:
          kind: unexplained
          evidence: >-
            Our annealing's plans are 7% longer with a mix than with charging alone, and seldom
            swap. The paper's plans with a mix pay for a swap or more on every row.
