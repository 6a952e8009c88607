extends: duan-2023
# The paper's equation 2 is travel and recharging alone, so the search minimises what is compared.
costs.per_vehicle: 0
seeds: 3
variants:
  alns-sa: {algorithm: alns-sa}
  sisr: {iterations: 25000}
quick:
  seeds: 1
  iterations: 20
