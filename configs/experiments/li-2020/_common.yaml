extends: li-2020
instances: # One map at two scales: no distance gives both the published emissions and the cost.
  - {name: li-2020-29, label: large map}
  - {name: li-2020-29-small, label: small map}
seeds: 50
grid:
  # One value, which heads the tables that have both maps among their groups.
  vehicle.frontal_area_m2: {at the printed frontal area: 0.378}
quick:
  seeds: 2
  iterations: 10
