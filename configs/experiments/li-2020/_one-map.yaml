extends: li-2020
instances: [{name: li-2020-29, label: large map}]
seeds: 10
quick:
  seeds: 2
  iterations: 10
