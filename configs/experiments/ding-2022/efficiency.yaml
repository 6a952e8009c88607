title: "Ding 2022: the claims at each motor efficiency, of which 0.64 is our estimate"
extends: _sweep.yaml
tables:
  - name: claims
    note: >-
      With the default search. A replay drives the plan of the flat rate under driving cycles, with
      its stations placed anew. Costs are in yuan.
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - cost
      - {label: kWh bought, value: kwh_bought}
      - {value: charges, digits: 2}
    compare:
      - claim: Plans made with driving cycles stop to charge more often than plans made with a flat rate
        label: charges, flat rate vs cycles
        of: flat rate
        against: cycles
        value: charges
        unit: difference
        published_saving: 1
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Plans made with driving cycles buy more kWh, and so pay more for charging
        label: kWh bought, flat rate vs cycles
        of: flat rate
        against: cycles
        value: kwh_bought
        unit: difference
        published_saving: 94.02
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Plans made with driving cycles need no more vans, to within half a van
        label: vans, cycles vs flat rate
        of: cycles
        against: flat rate
        value: vehicles
        unit: difference
        margin: -0.5
        published_saving: 0
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Plans made with driving cycles have longer routes
        label: km a van, flat rate vs cycles
        of: flat rate
        against: cycles
        value: distance / vehicles
        published_saving: -1.88
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Under driving cycles, charging is a larger share of the cost than distance
        label: share of the cost, distance vs charging
        of: cycles
        against: cycles
        value: 100 * cost_distance / cost
        against_value: 100 * cost_energy_bought / cost
        unit: points
        published_saving: 15.84
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Most flat-rate plans cannot be driven unchanged under driving cycles
        label: share of plans that cannot be driven
        of: replay
        against: replay
        value: 0 * replay_feasible # Against zero, the saving is the share itself.
        against_value: 100 * (1 - replay_feasible)
        unit: points
        margin: 50
        published_saving: 100
        unpublished: {vehicle.efficiency: 0.64}
      - claim: A flat-rate plan needs more charging stops under driving cycles than it planned
        label: charges, flat rate vs replay
        of: flat rate
        against: replay
        value: charges
        unit: difference
        published_saving: 2
        unpublished: {vehicle.efficiency: 0.64}
      - claim: A flat-rate plan buys more kWh under driving cycles than it planned
        label: kWh bought, flat rate vs replay
        of: flat rate
        against: replay
        value: kwh_bought
        unit: difference
        published_saving: 177.62
        unpublished: {vehicle.efficiency: 0.64}
      - claim: A flat-rate plan pays more for missed windows under driving cycles than it planned
        label: window cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost_earliness + cost_lateness
        published_saving: 31.49
        unpublished: {vehicle.efficiency: 0.64}
      - claim: A flat-rate plan drives hardly further under driving cycles, by under 5%
        label: km, replay vs flat rate
        of: replay
        against: flat rate
        value: distance
        margin: -5
        published_saving: -2.02
        unpublished: {vehicle.efficiency: 0.64}
      - claim: A flat-rate plan costs more under driving cycles than it promised
        label: cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost
        published_saving: 29.73
        unpublished: {vehicle.efficiency: 0.64}
      - claim: Under driving cycles, a plan made for them costs less than a flat-rate plan
        label: cost, cycles vs replay
        of: cycles
        against: replay
        value: cost
        published_saving: 17.11
        unpublished: {vehicle.efficiency: 0.64}
figures:
  - name: efficiency
    kind: curve
    x: vehicle.efficiency
    labels: {vehicle.efficiency: motor efficiency}
    values: [cost, {label: kWh bought, value: kwh_bought}, charges]
