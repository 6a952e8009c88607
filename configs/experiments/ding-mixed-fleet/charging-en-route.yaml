title: "Ding mixed fleet: intermediate depots against charging en route, as the range falls"
description: >-
  En route, vans leave the central depot and charge partly at any station, and there are no
  trucks. Two echelons are synchronised, so both plans can be driven. Both minimise distance.
extends: _common.yaml
seeds: 3
variants:
  two echelons: {iterations: 100000, two_echelon.timing: synchronised}
  en route: {iterations: 20000, two_echelon.enabled: false}
grid:
  vehicle.battery_scale: [1, 0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3]
quick:
  variants: {}
  grid: {vehicle.battery_scale: [1, 0.4]}
tables:
  - name: charging-en-route
    rows: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    average: false
    columns:
      - {label: Distance, value: distance, statistic: interval, bold: lowest}
      - {label: Vehicles, value: vehicles}
      - {label: kWh, value: kwh_used}
      - {label: Charges, value: charges}
    compare:
      - {of: en route, against: two echelons}
figures:
  - name: charging-en-route
    kind: curve
    x: vehicle.battery_scale
    labels: {vehicle.battery_scale: Share of the range}
    values: [distance, vehicles]
