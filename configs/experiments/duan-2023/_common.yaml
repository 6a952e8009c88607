extends: duan-2023
seeds: 3
variants:
  alns-sa: {algorithm: alns-sa}
  sisr: {time_limit: 1.5}
quick:
  seeds: 1
  iterations: 20
