title: "Duan 2023: how the savings depend on the need to charge, the time to spare and the objective"
extends: _common.yaml
instances:
  - {name: duan-2023-100-20-h, label: "100-H"}
  - {name: duan-2023-100-20-i, label: "100-I"}
  - {name: duan-2023-100-20-j, label: "100-J"}
  - {name: duan-2023-100-20-k, label: "100-K"}
  - {name: duan-2023-100-20-l, label: "100-L"}
  - {name: duan-2023-100-20-m, label: "100-M"}
grid:
  case:
    as stated: {vehicle.battery_scale: 1}
    # A longer range takes the place of a smaller map.
    range × 2: {vehicle.battery_scale: 2}
    # Slower driving takes the place of tighter windows.
    25 km/h: {vehicle.speed_kmh: 25}
    vehicles paid: {costs.per_vehicle: 392.7445}
  charging:
    all: {replenishment.only_technology: null}
    normal: {replenishment.only_technology: normal}
    rapid: {replenishment.only_technology: rapid}
    ultra-rapid: {replenishment.only_technology: ultra-rapid}
    full: {recharge: full}
quick:
  instances: [{name: duan-2023-10-2, label: "10"}]
tables:
  - name: sensitivity
    note: >-
      The cost is that of travel and recharging, in yuan, also where the search pays for vehicles.
      Recharging is partial with all three chargers, unless a column says otherwise.
    rows: [variant, case]
    groups: charging
    average: false
    columns:
      - {label: cost, value: cost - cost_vehicles}
    compare:
      - label: all vs normal
        of: {charging: all}
        against: {charging: normal}
        value: cost - cost_vehicles
      - label: all vs rapid
        of: {charging: all}
        against: {charging: rapid}
        value: cost - cost_vehicles
      - label: all vs ultra-rapid
        of: {charging: all}
        against: {charging: ultra-rapid}
        value: cost - cost_vehicles
      - label: rapid vs normal
        of: {charging: rapid}
        against: {charging: normal}
        value: cost - cost_vehicles
      - label: rapid vs ultra-rapid
        of: {charging: rapid}
        against: {charging: ultra-rapid}
        value: cost - cost_vehicles
      - label: partial vs full
        of: {charging: all}
        against: {charging: full}
        value: cost - cost_vehicles
