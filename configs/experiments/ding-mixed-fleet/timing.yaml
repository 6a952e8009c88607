title: "Ding mixed fleet: what it costs to wait for the truck"
extends: _common.yaml
instances: [c101_21, r101_21]
seeds: 5
grid:
  two_echelon.timing: [as-published, synchronised]
quick:
  instances: [c101_21]
tables:
  - name: timing
    groups: [variant, two_echelon.timing]
    labels: {two_echelon.timing: Timing}
    columns:
      - {label: Overall, value: distance, statistic: interval}
      - {label: EVs, value: evs}
      - {label: CVs, value: cvs}
      - {label: Trips, value: trips}
      - {label: Too early, value: undrivable_trips}
    compare:
      - of: {two_echelon.timing: as-published}
        against: {two_echelon.timing: synchronised}
