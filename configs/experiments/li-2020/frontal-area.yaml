title: "Li 2020, section 5.3: pricing energy, at ten times the printed frontal area"
extends: _common.yaml
iterations: 5000
vehicle.frontal_area_m2: 3.78
variants:
  both: {}
  time alone: {costs.per_kwh_used: 0}
tables:
  - name: frontal-area
    note: The search is sisr. Every plan is shown at the paper's full prices.
    columns:
      - {label: yuan, value: &yuan 2 * (driving_minutes + swapping_minutes) + 0.8 * kwh_used}
      - {label: kg CO2, value: kg_co2}
    compare:
      - {label: "emissions, both vs time alone", of: both, against: time alone, value: kg_co2, over: instance}
      - {label: "cost, both vs time alone", of: both, against: time alone, value: *yuan, over: instance}
