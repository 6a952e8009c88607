title: "Ding 2022: the claims' comparisons with both methods, at an estimated efficiency of 0.64"
extends: _models.yaml
tables:
  - name: both-methods
    note: >-
      A replay drives the plan of the flat rate under driving cycles. Our evaluator places its
      stations, while pso places its own by a simple rule, so the replays of pso also gain from
      better stations. Costs are in yuan.
    groups: [method, variant]
    transpose: true
    columns:
      - cost
      - {label: standard deviation of the cost, value: cost, statistic: std}
      - {label: km a van, value: distance / vehicles}
      - {label: standard deviation of km a van, value: distance / vehicles, statistic: std}
      - {label: window cost, value: cost_earliness + cost_lateness}
      - {label: kWh used a km, value: kwh_used / distance}
    compare:
      - label: charges, flat rate vs cycles
        of: flat rate
        against: cycles
        value: charges
        unit: difference
      - label: kWh bought, flat rate vs cycles
        of: flat rate
        against: cycles
        value: kwh_bought
        unit: difference
      - label: vans, cycles vs flat rate
        of: cycles
        against: flat rate
        value: vehicles
        unit: difference
        margin: -0.5
      - label: km a van, flat rate vs cycles
        of: flat rate
        against: cycles
        value: distance / vehicles
      - label: share of the cost, distance vs charging
        of: cycles
        against: cycles
        value: 100 * cost_distance / cost
        against_value: 100 * cost_energy_bought / cost
        unit: points
      - label: share of plans that cannot be driven
        of: replay
        against: replay
        value: 0 * replay_feasible # Against zero, the saving is the share itself.
        against_value: 100 * (1 - replay_feasible)
        unit: points
        margin: 50
      - label: charges, flat rate vs replay
        of: flat rate
        against: replay
        value: charges
        unit: difference
      - label: kWh bought, flat rate vs replay
        of: flat rate
        against: replay
        value: kwh_bought
        unit: difference
      - label: window cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost_earliness + cost_lateness
      - label: km, replay vs flat rate
        of: replay
        against: flat rate
        value: distance
        margin: -5
      - label: cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost
      - label: cost, cycles vs replay
        of: cycles
        against: replay
        value: cost
