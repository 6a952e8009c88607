title: "Ding mixed fleet, Table 5: the number of dispatch times on c101_21"
extends: _common.yaml
grid:
  two_echelon.dispatch_times: [1, 2, 4, 8, 16]
quick:
  grid: {two_echelon.dispatch_times: [1, 4]}
tables:
  - name: table-5
    rows: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: m}
    average: false
    columns:
      - {label: EVs, value: evs}
      - {label: EV distance, value: ev_distance}
      - {label: CVs, value: cvs}
      - {label: CV distance, value: cv_distance}
      - {label: Overall, value: distance, statistic: interval, bold: lowest}
    published:
      - source: Ding mixed fleet, Table 5
        columns: [EVs, EV distance, CVs, CV distance, Overall]
        rows:
          1: [32, 847.75, 10, 892.64, 1740.39]
          2: [29, 821.13, 11, 866.69, 1687.82]
          4: [27, 805.23, 12, 854.25, 1659.48]
          8: [26, 772.35, 12, 854.25, 1626.60]
          16: [25, 709.84, 14, 827.52, 1537.36]
  - name: more-dispatch-times
    title: "Ding mixed fleet, Table 5: what 16 dispatch times save against one"
    groups: [variant, two_echelon.dispatch_times]
    where: {two_echelon.dispatch_times: [1, 16]}
    labels: {two_echelon.dispatch_times: m}
    average: false
    columns:
      - {label: EVs, value: evs}
      - {label: Overall, value: distance}
    compare:
      - claim: "16 dispatch times need fewer EVs than one (published: 21.9%)"
        value: evs
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - claim: "They shorten the EVs' distance (published: 16.3%)"
        value: ev_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - claim: "They shorten the CVs' distance (published: 7.3%)"
        value: cv_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - claim: "They shorten the overall distance (published: 11.7%)"
        value: distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
figures:
  - name: figure-9
    title: "Ding mixed fleet, Figure 9: the demand at each intermediate depot with m = 1"
    kind: dispatch
    where: {variant: two-phase, vehicle_type: ev, two_echelon.dispatch_times: 1}
    labels: {two_echelon.dispatch_times: m}
  - name: figure-10
    title: "Ding mixed fleet, Figure 10: the demand at each depot and dispatch time"
    kind: dispatch
    where: {variant: two-phase, vehicle_type: ev, two_echelon.dispatch_times: [2, 4, 8]}
    labels: {two_echelon.dispatch_times: m}
    panels: [two_echelon.dispatch_times]
