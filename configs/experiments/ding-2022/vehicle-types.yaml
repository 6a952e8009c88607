title: "Ding 2022: the five vehicle types under driving cycles, at an estimated efficiency of 0.64"
extends: _common.yaml
seeds: 5
variants:
  type-1: {vehicle.type: type-1}
  type-2: {vehicle.type: type-2}
  type-3: {vehicle.type: type-3}
  type-4: {vehicle.type: type-4}
  type-5: {vehicle.type: type-5}
tables:
  - name: vehicle-types
    note: The paper lists the types and uses type-4. Costs are in yuan, without the vehicles' price.
    rows: [instance, variant]
    groups: method
    labels: {variant: vehicle}
    average: false
    columns:
      - {value: cost, statistic: interval, bold: lowest}
      - vehicles
      - {label: km, value: distance}
      - {label: kWh used, value: kwh_used}
      - charges
  - name: against-type-4
    title: "Ding 2022: each vehicle type against the paper's, with the default search, at an estimated efficiency of 0.64"
    where: {method: sisr}
    columns: [{value: cost, bold: lowest}]
    compare:
      - {of: type-1, against: type-4}
      - {of: type-2, against: type-4}
      - {of: type-3, against: type-4}
      - {of: type-5, against: type-4}
figures:
  - {name: vehicle-types, kind: box, panels: method}
