extends: li-2020
instances: [li-2020-29]
seeds: 10
quick:
  seeds: 2
  iterations: 10
