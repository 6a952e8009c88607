title: "Duan 2023: partial and full recharging when the search also pays for vehicles"
extends: table-8.yaml
# Equation 2 gives a search no reason to save a vehicle, so this claim needs their price.
costs.per_vehicle: 392.7445
tables:
  - name: priced-fleet
    note: The cost is that of vehicles, travel and recharging, in yuan.
    groups: [variant, recharge]
    columns:
      - {label: vehicles, value: vehicles}
      - {label: cost, value: cost, bold: lowest}
    compare:
      - claim: Partial recharging needs fewer vehicles than full recharging
        label: vehicles, alns-sa
        of: {variant: alns-sa, recharge: partial}
        against: {variant: alns-sa, recharge: full}
        value: vehicles
        over: instance
        unit: difference
        counts: trucks
        cause:
          kind: stand-in
          evidence: >-
            The goods of each of our maps need at least 25 trucks, and full recharging uses 26 in
            every run, so at most one could be saved.
      - claim: Partial recharging needs fewer vehicles than full recharging
        label: vehicles, sisr
        of: {variant: sisr, recharge: partial}
        against: {variant: sisr, recharge: full}
        value: vehicles
        over: instance
        unit: difference
        counts: trucks
        cause:
          kind: stand-in
          evidence: >-
            The goods of each of our maps need at least 25 trucks, and full recharging uses 26 in
            every run, so at most one could be saved.
