title: "Duan 2023: how the savings depend on the need to charge, the time to spare and the prices"
extends: _common.yaml
instances:
  - {name: duan-2023-100-20-h, label: "100-H"}
  - {name: duan-2023-100-20-i, label: "100-I"}
variants:
  sisr: {iterations: 25000}
grid:
  case:
    as stated: {vehicle.battery_scale: 1}
    # A longer range takes the place of a smaller map.
    range × 1.5: {vehicle.battery_scale: 1.5}
    range × 2: {vehicle.battery_scale: 2}
    # Slower driving takes the place of tighter windows.
    30 km/h: {vehicle.speed_kmh: 30}
    25 km/h: {vehicle.speed_kmh: 25}
    prices read per kWh:
      replenishment.technologies:
        - {name: normal, power_kw: 50, cost_per_kwh: 0.069}
        - {name: rapid, power_kw: 116.6666666667, cost_per_kwh: 0.207}
        - {name: ultra-rapid, power_kw: 700, cost_per_kwh: 3.453}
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
      The cost is what the search minimises, in yuan, and the share is that of recharging in it.
      Recharging is partial with all three chargers, unless a column says otherwise.
    rows: case
    groups: charging
    average: false
    columns:
      - {label: cost, value: cost}
      - {label: share (%), value: 100 * cost_energy_bought / cost}
    compare:
      - {label: all vs normal, of: {charging: all}, against: {charging: normal}}
      - {label: all vs rapid, of: {charging: all}, against: {charging: rapid}}
      - {label: all vs ultra-rapid, of: {charging: all}, against: {charging: ultra-rapid}}
      - {label: rapid vs normal, of: {charging: rapid}, against: {charging: normal}}
      - {label: rapid vs ultra-rapid, of: {charging: rapid}, against: {charging: ultra-rapid}}
      - {label: partial vs full, of: {charging: all}, against: {charging: full}}
