title: "Duan 2023: partial and full recharging when the search also pays for vehicles"
extends: table-8.yaml
# Equation 2 gives a search no reason to save a vehicle, so this claim needs their price.
costs.per_vehicle: 392.7445
variants:
  sisr: {iterations: 25000}
tables:
  - name: priced-fleet
    note: The cost is that of vehicles, travel and recharging, in yuan.
    groups: recharge
    columns:
      - {label: vehicles, value: vehicles}
      - {label: cost, value: cost, bold: lowest}
    compare:
      - claim: Partial recharging needs fewer vehicles than full recharging
        label: vehicles
        of: {recharge: partial}
        against: {recharge: full}
        value: vehicles
        unit: difference
        cause:
          kind: stand-in
          evidence: >-
            Load sets our fleets, and charging does not. The goods need at least 25 trucks, and both
            rules use 26 in 67 of 70 pairs of runs.
      - label: cost with vehicles
        of: {recharge: partial}
        against: {recharge: full}
        value: cost
      - label: cost without vehicles
        of: {recharge: partial}
        against: {recharge: full}
        value: cost - cost_vehicles
