title: "Ding mixed fleet: the claims of Table 5, on clustered, random and mixed customers"
extends: _common.yaml
instances: [c101_21, r101_21, rc101_21]
grid:
  two_echelon.dispatch_times: [1, 4, 16]
quick:
  instances: [c101_21]
tables:
  - name: dispatch-times
    note: >-
      The paper's method with one clustering for all numbers of dispatch times. The published savings
      are those of c101_21. Vans are counted as in the paper's Table 3, where a trip may wait for a
      van that is still out. "Punctual vans" are those needed if none may.
    where: {variant: two-phase}
    groups: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: Dispatch times}
    columns:
      - {label: Vans, value: note_evs_if_trips_wait}
      - {label: Punctual vans, value: evs}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - claim: Four dispatch times need fewer vans than one
        label: vans, 4 vs 1
        value: note_evs_if_trips_wait
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 15.63
        cause:
          kind: stand-in
          evidence: >-
            On the paper's one instance we find 16.1%. The two that we added give 7 to 8%.
      - claim: Sixteen dispatch times need fewer vans than one
        label: vans, 16 vs 1
        value: note_evs_if_trips_wait
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 21.88
        cause:
          kind: search noise
          evidence: >-
            On its instance we need 24.5 vans with sixteen, and it needs 25. But with one we need
            24.2 and it needs 32, in a plan with 28% more van km.
      - claim: Sixteen dispatch times give the vans a shorter distance than one
        label: van km, 16 vs 1
        value: ev_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 16.27
        cause:
          kind: error in the paper
          evidence: >-
            Under the rule that gives all of its Table 3, no clustering of its instance needs under
            1,585 van km. Its Table 5 prints 710.
      - claim: Sixteen dispatch times give the trucks a shorter distance than one
        label: truck km, 16 vs 1
        value: cv_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 7.3
        cause:
          kind: unpublished value
          evidence: >-
            More stops take a truck more time to unload. On nine instances, instant unloading turns
            a loss of 2.5% into a saving of 2.2%.
      - claim: Sixteen dispatch times give a shorter total distance than one
        label: total km, 16 vs 1
        value: distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 11.67
        cause:
          kind: error in the paper
          evidence: >-
            The vans alone need at least 1,585 km, which is more than its total of 1,537.
      - label: punctual vans, 4 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
      - label: punctual vans, 16 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
  - name: default-search
    title: "Ding mixed fleet: more dispatch times under the default search"
    note: Its trips may cross dispatch intervals, and leave punctually.
    where: {variant: sisr}
    groups: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: Dispatch times}
    columns:
      - {label: Vans, value: evs}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - label: vans, 4 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
      - label: vans, 16 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - label: van km, 16 vs 1
        value: ev_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - label: truck km, 16 vs 1
        value: cv_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
      - label: total km, 16 vs 1
        value: distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
