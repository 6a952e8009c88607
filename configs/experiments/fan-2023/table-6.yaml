title: "Fan 2023, Table 6: speeds"
extends: _common.yaml
instances: [{name: r101_21, label: R101}]
grid:
  km/h:
    40: {vehicle.speed_kmh: 40, traffic.peak_kmh: 10}
    50: {vehicle.speed_kmh: 50, traffic.peak_kmh: 15}
    60: {vehicle.speed_kmh: 60, traffic.peak_kmh: 20}
    70: {vehicle.speed_kmh: 70, traffic.peak_kmh: 25}
    80: {vehicle.speed_kmh: 80, traffic.peak_kmh: 30}
tables:
  - name: table-6
    note: >-
      On R101, the same problem as the paper's R206. VC and VF km/h off-peak and at peaks; TC total,
      DC driving and CC carbon cost in yuan; TT minutes, PU kWh, SS charges and swaps.
    rows: [vehicle.speed_kmh, traffic.peak_kmh]
    labels: {vehicle.speed_kmh: VC, traffic.peak_kmh: VF}
    average: false
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: TT, value: duration_minutes}
      - {label: DC, value: cost_driving}
      - {label: PU, value: kwh_used}
      - {label: CC, value: cost_carbon}
      - {label: SS, value: charges + swaps}
    published:
      - source: Fan 2023, Table 6
        columns: [TC, TT, DC, PU, CC, SS]
        rows:
          40 / 10: [1542.31, 2601.08, 770.38, 121.06, 41.77, 1]
          50 / 15: [1450.44, 2307.23, 618.40, 150.24, 51.83, 2]
          60 / 20: [1370.77, 2123.40, 528.04, 185.71, 64.07, 2]
          70 / 25: [1372.88, 2088.85, 480.34, 241.91, 83.46, 3]
          80 / 30: [1474.72, 2054.95, 452.05, 325.36, 112.25, 5]
  - name: steps
    title: "Fan 2023, Table 6: from one speed to another"
    groups: [variant, km/h]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: its deviation, value: cost, statistic: std}
    compare:
      - claim: Driving at 60 km/h costs less than at 40
        label: cost, 60 vs 40 km/h, sa
        of: {variant: sa, km/h: 60}
        against: {variant: sa, km/h: 40}
        value: cost
        published_saving: 11.12
        cause:
          kind: unexplained
          evidence: >-
            At 60 km/h our annealing's plans cost within 2% of the paper's. At 40 they use 74 kWh
            and never stop, while the paper's plan uses 121 kWh and stops once.
      - claim: Driving at 60 km/h costs less than at 70
        label: cost, 60 vs 70 km/h, sa
        of: {variant: sa, km/h: 60}
        against: {variant: sa, km/h: 70}
        value: cost
        published_saving: 0.15
        cause:
          kind: unexplained
          evidence: >-
            At 70 km/h our annealing's plans cost 1,434 yuan and the paper's plan 1,373, and we do
            not know why.
      - claim: Driving at 60 km/h costs less than at 80
        label: cost, 60 vs 80 km/h, sa
        of: {variant: sa, km/h: 60}
        against: {variant: sa, km/h: 80}
        value: cost
        published_saving: 7.05
      - claim: Driving at 80 km/h takes less time than at 40
        label: time, 80 vs 40 km/h, sa
        of: {variant: sa, km/h: 80}
        against: {variant: sa, km/h: 40}
        value: duration_minutes
        published_saving: 21.0
      - claim: Driving at 40 km/h uses less energy and emits less than at 80
        label: energy, 40 vs 80 km/h, sa
        of: {variant: sa, km/h: 40}
        against: {variant: sa, km/h: 80}
        value: kwh_used
        published_saving: 62.79
      - claim: Driving at 40 km/h needs fewer stops to charge or swap than at 80
        label: stops, 40 vs 80 km/h, sa
        of: {variant: sa, km/h: 40}
        against: {variant: sa, km/h: 80}
        value: charges + swaps
        unit: difference
        counts: stops
        published_saving: 4
        cause:
          kind: unexplained
          evidence: >-
            At 40 km/h our annealing's plans use 74 kWh and never stop, while the paper's plan uses
            121 kWh and stops once.
      - {label: "cost, 60 vs 50 km/h", of: {km/h: 60}, against: {km/h: 50}, value: cost}
