title: Each paper's method with its own rule for stations, and with our evaluator
instances:
  - {name: r101_21, label: "sa, fan-2023", extends: fan-2023, algorithm: sa, iterations: 100}
  - {name: ding-2022-2, label: "pso, ding-2022", extends: ding-2022, algorithm: pso}
  - {name: li-2020-29, label: "age-hn, li-2020", extends: li-2020, algorithm: age-hn}
  - {name: duan-2023-20-4, label: "alns-sa, duan-2023", extends: duan-2023, algorithm: alns-sa}
seeds: 3
variants:
  own rule: {}
  evaluator:
    sa.stations: evaluator
    pso.stations: evaluator
    age_hn.stations: evaluator
    alns_sa.stations: evaluator
quick:
  seeds: 1
  iterations: 1
tables:
  - name: station-rule
    note: >-
      On r101_21, ding-2022-2, li-2020-29 and duan-2023-20-4. Both have the method's own number of
      iterations, but sa has 100 in place of 600: the evaluator is slow on its long random routes.
    labels: {instance: method and preset}
    average: false
    columns:
      - {value: cost, statistic: interval, bold: lowest}
      - {label: stops, value: charges + swaps}
      - seconds
    compare:
      - {of: evaluator, against: own rule}
