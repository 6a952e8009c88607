title: "Li 2020, sections 3.3 and 5.3: pricing time, energy or both"
extends: _common.yaml
iterations: 5000
seeds: 20
variants: # The paper's objective and its two special cases.
  both: {}
  time alone: {costs.per_kwh_used: 0}
  energy alone: {costs.per_driving_minute: 0, costs.per_swapping_minute: 0}
tables:
  - name: objectives
    note: Every plan is shown at the paper's full prices, whichever of them its search weighed.
    rows: vehicle.frontal_area_m2
    groups: [instance, variant]
    labels: {instance: scale}
    average: false
    transpose: true
    columns:
      - {label: yuan, value: &yuan 2 * (driving_minutes + swapping_minutes) + 0.8 * kwh_used}
      - {label: kg CO2, value: kg_co2, digits: 3}
      - {label: km, value: distance}
      - swaps
    compare:
      - claim: Routes planned for energy and time emit less than routes planned for time alone
        label: emissions, both vs time alone
        of: both
        against: time alone
        value: kg_co2
        unpublished: {instance: large map}
      - claim: Routes planned for energy and time cost less than routes planned for time alone
        label: cost, both vs time alone
        of: both
        against: time alone
        value: *yuan
        unpublished: {instance: large map}
      - claim: The cheapest plan also emits least, to within 1%
        label: emissions, both vs energy alone
        of: both
        against: energy alone
        value: kg_co2
        margin: -1
        unpublished: {instance: large map}
