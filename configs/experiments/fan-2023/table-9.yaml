title: "Fan 2023, Table 9: annealing against the genetic algorithm"
extends: _common.yaml
variants:
  sa: {algorithm: sa, iterations: 600}
  ga: {algorithm: ga, iterations: 600, ga.start: random}
  ga from savings: {algorithm: ga, iterations: 600, ga.start: savings}
  sisr: {}
  sa at equal time: {algorithm: sa, time_limit: 1.5}
  ga at equal time: {algorithm: ga, time_limit: 1.5, ga.start: random}
tables:
  - name: table-9
    note: >-
      TC total and DC driving cost in yuan, TT minutes, RT seconds. The published savings are in
      percent of sa's figure, ours in percent of the baseline's. Both sa and ga start from random
      tours. The paper gives neither the start nor the operators of its ga, so those are ours.
    where: {variant: [sa, ga, ga from savings, sisr]}
    same_as: {C107: C101, R107: R101, RC107: RC101, C207: C201, R207: R101, RC207: RC101}
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: DC, value: cost_driving}
      - {label: RT, value: seconds}
    published:
      - source: Fan 2023, Table 9
        label: sa
        columns: [TC, TT, DC, RT]
        rows:
          C107: [1229.17, 1868.64, 400.15, 125.40]
          R107: [1411.39, 2112.37, 541.19, 119.44]
          RC107: [1505.98, 2282.11, 601.1, 127.46]
          C207: [1424.59, 2125.97, 528.11, 124.51]
          R207: [1443.30, 2256.08, 564.61, 119.52]
          RC207: [1352.54, 2174.43, 529.02, 125.17]
      - source: Fan 2023, Table 9
        label: ga
        columns: [TC, TT, DC, RT]
        rows:
          C107: [1319.03, 2111.79, 498.03, 140.04]
          R107: [1451.77, 2265.35, 573.67, 158.69]
          RC107: [1668.36, 2478.96, 701.02, 139.88]
          C207: [1480.43, 2221.59, 578.97, 135.88]
          R207: [1515.14, 2381.22, 629.13, 139.24]
          RC207: [1488.22, 2334.09, 605.91, 136.43]
      - source: Fan 2023, Table 9
        label: saving in %
        columns: [TCSR, TTSR]
        rows:
          C107: [7.31, 13.01]
          R107: [2.86, 7.24]
          RC107: [10.78, 8.63]
          C207: [3.92, 4.50]
          R207: [4.98, 5.55]
          RC207: [10.03, 7.34]
    compare:
      - claim: The annealing finds cheaper plans than the genetic algorithm
        label: cost, sa vs ga
        of: sa
        against: ga
        value: cost
        published_saving: 5.95
        cause:
          kind: our method
          evidence: >-
            Our annealing's plans cost what the paper's do (1,396 and 1,394 yuan over its rows). Our
            genetic algorithm's cost 1,390 against its 1,487, and the operators are ours, since the
            paper gives none.
      - claim: The annealing's plans take less time than the genetic algorithm's
        label: time, sa vs ga
        of: sa
        against: ga
        value: duration_minutes
        published_saving: 7.3
        cause:
          kind: our method
          evidence: >-
            The paper gives no operators for its genetic algorithm. With ours, the plans take less
            time than its published ones, while our annealing's take more.
      - claim: The annealing's plans have less driving than the genetic algorithm's
        label: driving, sa vs ga
        of: sa
        against: ga
        value: cost_driving
        published_saving: 12.51
        cause:
          kind: our method
          evidence: >-
            The paper gives no operators for its genetic algorithm. With ours, the plans have less
            driving than its published ones, while our annealing's have more.
      - claim: The annealing runs faster than the genetic algorithm
        label: run time, sa vs ga
        of: sa
        against: ga
        value: seconds
        published_saving: 11.8
        untestable: true
        cause:
          kind: our method
          evidence: >-
            A run time measures our two programs, which share no code with the paper's.
      - {label: "cost, sa vs ga from savings", of: sa, against: ga from savings, value: cost}
      - {label: "cost, sa vs sisr", of: sa, against: sisr, value: cost}
  - name: equal-time
    title: "Fan 2023, Table 9: annealing against the genetic algorithm, from random starts with 1.5 s each"
    where: {variant: [sa at equal time, ga at equal time]}
    columns:
      - {label: yuan, value: cost, bold: lowest}
      - {label: minutes, value: duration_minutes}
      - {label: iterations, value: iterations, digits: 0}
    compare:
      - {label: "cost, sa vs ga", of: sa at equal time, against: ga at equal time, value: cost}
      - {label: "time, sa vs ga", of: sa at equal time, against: ga at equal time, value: duration_minutes}
  - name: spread
    title: "Fan 2023: the cost of single runs in yuan, and what their plans are like"
    where: {variant: [sa, ga, ga from savings, sisr]}
    columns:
      - {label: lowest, value: cost, statistic: min}
      - {label: highest, value: cost, statistic: max}
      - {label: deviation, value: cost, statistic: std}
      - {label: km, value: distance, digits: 0}
      - {label: stops, value: charges + swaps}
      - {label: kWh a km, value: kwh_used / distance, digits: 3}
figures:
  - name: figure-5
    title: "Fan 2023, Figure 5: plans on R101, the same problem as the paper's R207"
    kind: routes
    where: {instance: R101, variant: [sa, ga, ga from savings, sisr]}
  - name: spread
    title: "Fan 2023: the spread of the total cost over seeds"
    kind: box
    where: {variant: [sa, ga, ga from savings, sisr]}
