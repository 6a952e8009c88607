title: "Ding mixed fleet: Table 6 with a big-customer for each trip"
description: A stricter rule than the paper's, under which a truck stops to unload for every trip.
extends: _common.yaml
instances: ["c10[1-3]_21", "r10[1-3]_21", "rc10[1-3]_21"]
seeds: 1
variants:
  sisr: {iterations: 100000, two_echelon.shared_stops: false}
quick:
  instances: [c101_21]
  variants: {}
tables:
  - name: own-stops
    columns:
      - {label: Overall, value: distance, bold: lowest}
      - {label: EVs, value: evs}
      - {label: CVs, value: cvs}
    published:
      - source: Ding mixed fleet, Table 6
        columns: [Overall, EVs, CVs]
        rows:
          c101_21: [1659.48, 27, 12]
          c102_21: [1658.48, 27, 11]
          c103_21: [1650.85, 26, 10]
          r101_21: [2091.30, 33, 18]
          r102_21: [2066.62, 29, 16]
          r103_21: [2063.07, 28, 16]
          rc101_21: [2046.01, 30, 17]
          rc102_21: [2028.30, 29, 16]
          rc103_21: [1989.47, 27, 15]
    compare:
      - {of: sisr, against: published, value: distance}
