title: "Fan 2023, Table 4: half-open and closed routes"
extends: _common.yaml
grid:
  depots.routes: [half-open, closed]
tables:
  - name: table-4
    note: >-
      TC total cost and CC carbon cost, in yuan; TT minutes, TD km, PU kWh. The published savings
      are in percent of the half-open figure, ours in percent of the closed one.
    groups: [variant, depots.routes]
    same_as: {C104: C101, R104: R101, RC104: RC101, C204: C201, R204: R101, RC204: RC101}
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: TD, value: distance}
      - {label: PU, value: kwh_used}
      - {label: CC, value: cost_carbon}
    published:
      - source: Fan 2023, Table 4
        label: half-open
        columns: [TC, TT, TD, PU, CC]
        rows:
          C104: [1443.08, 2252.17, 856.07, 208.7, 72.00]
          R104: [1442.26, 2167.49, 823.44, 198.61, 68.52]
          RC104: [1550.51, 2361.68, 965.09, 230.9, 79.66]
          C204: [1331.68, 2135.6, 761.65, 185.15, 63.88]
          R204: [1406.50, 2192.07, 793.34, 189.75, 65.46]
          RC204: [1469.79, 2215.35, 859.64, 209.02, 72.11]
      - source: Fan 2023, Table 4
        label: closed
        columns: [TC, TT, TD, PU, CC]
        rows:
          C104: [1486.47, 2328.79, 917.88, 223.42, 77.08]
          R104: [1477.44, 2229.65, 873.39, 210.47, 72.61]
          RC104: [1606.94, 2461.36, 1045.47, 250.06, 86.27]
          C204: [1409.24, 2272.54, 872.18, 211.51, 72.97]
          R204: [1446.03, 2261.92, 849.48, 203.08, 70.06]
          RC204: [1524.94, 2312.6, 938.45, 227.94, 78.64]
      - source: Fan 2023, Table 4
        label: saving in %
        columns: [TCSR, TTSR, CCSR]
        rows:
          C104: [3.01, 3.40, 7.05]
          R104: [2.44, 2.87, 5.97]
          RC104: [3.64, 4.22, 8.30]
          C204: [5.82, 6.41, 14.24]
          R204: [2.81, 3.19, 7.03]
          RC204: [3.75, 4.39, 9.05]
    compare:
      - claim: Routes that may end at any depot cost less than closed ones
        label: cost, sa
        of: {variant: sa, depots.routes: half-open}
        against: {variant: sa, depots.routes: closed}
        value: cost
        published_saving: 3.64
      - claim: Routes that may end at any depot take less time than closed ones
        label: time, sa
        of: {variant: sa, depots.routes: half-open}
        against: {variant: sa, depots.routes: closed}
        value: duration_minutes
        published_saving: 4.1
      - claim: Routes that may end at any depot are shorter than closed ones
        label: km, sa
        of: {variant: sa, depots.routes: half-open}
        against: {variant: sa, depots.routes: closed}
        value: distance
        published_saving: 8.4
      - claim: Routes that may end at any depot use less energy and emit less than closed ones
        label: emissions, sa
        of: {variant: sa, depots.routes: half-open}
        against: {variant: sa, depots.routes: closed}
        value: kg_co2
        published_saving: 8.28
