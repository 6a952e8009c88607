title: Every algorithm under every preset, at 2 s a run
instances:
  - {name: r101_21, label: fan-2023 on r101_21, extends: fan-2023}
  - {name: ding-2022-2, label: ding-2022 on stand-in 2, extends: ding-2022}
  - {name: li-2020-29, label: li-2020 on its stand-in, extends: li-2020}
  - {name: duan-2023-100-20-a, label: duan-2023 on stand-in A, extends: duan-2023}
  - {name: c101_21, label: ding-mixed-fleet on c101_21, extends: ding-mixed-fleet}
seeds: 3
time_limit: 2
variants:
  sisr: {algorithm: sisr}
  sa: {algorithm: sa, instances: &one-echelon ["*-20?? on *"]}
  ga: {algorithm: ga, instances: *one-echelon}
  age-hn: {algorithm: age-hn, instances: *one-echelon}
  pso: {algorithm: pso, instances: *one-echelon}
  alns-sa: {algorithm: alns-sa, instances: *one-echelon}
  two-phase: {algorithm: two-phase, instances: ["ding-mixed-fleet*"]}
quick:
  seeds: 1
  iterations: 5
  variants: {two-phase: {iterations: 1}}
tables:
  - name: equal-time
    note: >-
      Each preset's own objective. Two echelons take only sisr and two-phase, and two-phase takes
      nothing else. milp takes no instance of these sizes.
    average: false
    columns:
      - {value: objective, statistic: interval, bold: lowest}
    compare:
      - {of: sisr, against: sa}
      - {of: sisr, against: ga}
      - {of: sisr, against: age-hn}
      - {of: sisr, against: pso}
      - {of: sisr, against: alns-sa}
      - {of: sisr, against: two-phase}
figures:
  - {name: convergence, kind: convergence}
