title: "Li 2020, sections 3.3 and 5.3: pricing time, energy or both"
extends: _common.yaml
instances:
  - {name: li-2020-29, class: large}
  - {name: "li-2020-29-?", class: large}
  - {name: "li-2020-29*-small", class: small}
variants: # The paper's objective and its two special cases.
  both: {}
  time alone: {costs.per_kwh_used: 0}
  energy alone: {costs.per_driving_minute: 0, costs.per_swapping_minute: 0}
grid:
  method:
    age-hn: {algorithm: age-hn}
    sisr: {algorithm: sisr, iterations: 5000}
quick:
  instances:
    - {name: li-2020-29, class: large}
    - {name: li-2020-29-b, class: large}
    - {name: li-2020-29-small, class: small}
  grid:
    method:
      age-hn: {algorithm: age-hn}
      sisr: {algorithm: sisr}
tables:
  - name: objectives
    note: &note Every plan is shown at the paper's full prices, whichever of them its search weighed.
    where: {class: large, variant: [both, time alone]}
    groups: [method, variant]
    columns: &columns
      - {label: yuan, value: &yuan 2 * (driving_minutes + swapping_minutes) + 0.8 * kwh_used}
      - {label: kg CO2, value: kg_co2, digits: 3}
    compare:
      - claim: Routes planned for energy and time emit less than routes planned for time alone
        label: emissions, both vs time alone
        of: both
        against: time alone
        value: kg_co2
        over: instance
        cause:
          kind: our method
          evidence: >-
            On the same map, emissions of our version of the paper's method vary by about 10% from
            run to run, which hides an effect of 1%.
      - &cost {label: "cost, both vs time alone", of: both, against: time alone, value: *yuan, over: instance}
  - name: small-scale
    title: "Li 2020, section 5.3: pricing energy, on the same maps at the small scale"
    note: *note
    where: {class: small, variant: [both, time alone]}
    groups: [method, variant]
    columns: *columns
    compare:
      - {label: "emissions, both vs time alone", of: both, against: time alone, value: kg_co2, over: instance}
      - *cost
  - name: energy-alone
    title: "Li 2020, section 3.3: the cheapest plans against those that emit least"
    note: *note
    where: {class: large, variant: [both, energy alone]}
    groups: [method, variant]
    columns: *columns
    compare:
      - {label: "emissions, both vs energy alone", of: both, against: energy alone, value: kg_co2, over: instance}
  - name: energy-alone-small
    title: "Li 2020, section 3.3: the cheapest plans against those that emit least, at the small scale"
    note: *note
    where: {class: small, variant: [both, energy alone]}
    groups: [method, variant]
    columns: *columns
    compare:
      - {label: "emissions, both vs energy alone", of: both, against: energy alone, value: kg_co2, over: instance}
