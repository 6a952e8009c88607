extends: li-2020
instances: [li-2020-29, "li-2020-29-?"] # Ten maps, which are the sample of every claim.
seeds: 5
quick:
  instances: [li-2020-29, li-2020-29-b]
  seeds: 2
  iterations: 10
