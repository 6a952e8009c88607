title: "Ding mixed fleet: the claims of Table 5, on dispatch times"
extends: _common.yaml
variants:
  two-phase: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 4}
  clustered for 1: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 1}
  clustered for 16: {algorithm: two-phase, two_echelon.clustering_dispatch_times: 16}
  large truck:
    algorithm: two-phase
    two_echelon.clustering_dispatch_times: 4
    two_echelon.truck_capacity_kg: 2000 # holds all parcels
  sisr: {iterations: 100000}
grid:
  two_echelon.dispatch_times: [1, 4, 16]
quick:
  variants:
    two-phase: {iterations: 1}
    clustered for 1: {iterations: 1}
    clustered for 16: {iterations: 1}
    large truck: {iterations: 1}
tables:
  - name: dispatch-times
    note: >-
      The paper's method, with one clustering for all numbers of dispatch times. The paper gives
      neither that clustering nor its truck, so each reading changes one of them: two-phase clusters
      for four dispatch times and has trucks of 230 kg, and a large truck holds all parcels. Vans are
      counted as the paper's Table 3 implies, where a trip may wait for a van that is still out.
      "Punctual vans" are those needed if none may.
    where: {variant: [two-phase, clustered for 1, clustered for 16, large truck]}
    groups: [variant, two_echelon.dispatch_times]
    labels: {variant: reading, two_echelon.dispatch_times: Dispatch times}
    average: false
    transpose: true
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
        unpublished: {variant: two-phase}
      - claim: Sixteen dispatch times need fewer vans than one
        label: vans, 16 vs 1
        value: note_evs_if_trips_wait
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 21.88
        unpublished: {variant: two-phase}
        cause:
          kind: unexplained
          evidence: >-
            With sixteen we need 25 vans, as the paper does, but with one we need 24 where it has
            32. No clustering or truck that we tried needs more than 25 on average with one.
      - claim: Sixteen dispatch times give the vans a shorter distance than one
        label: van km, 16 vs 1
        value: ev_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 16.27
        unpublished: {variant: two-phase}
        cause:
          kind: we cannot reconcile
          evidence: >-
            If no trip crosses a dispatch interval, a rule that gives every distance of its Table 3,
            the vans need at least 1,585 km where its Table 5 has 710. That proves no error, since
            its section 3.3.2 regroups customers by a time for which it gives no formula.
      - claim: Sixteen dispatch times give the trucks a shorter distance than one
        label: truck km, 16 vs 1
        value: cv_distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 7.3
        unpublished: {variant: two-phase}
        cause:
          kind: unexplained
          evidence: >-
            The sign may turn on the unloading time, which the paper does not give. With none, and
            each customer at its nearest depot, the trucks save 3.5% over nine instances, though
            within noise on c101_21. But no customer is then left to the
            trucks, where the paper has nine.
      - label: total km, 16 vs 1
        value: distance
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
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
    note: >-
      The default search makes its trips first and gives them dispatch times last. The number of those
      times can change its vans but never its distance, so no claim on distance is tested with it. Its
      trips leave punctually.
    where: {variant: sisr}
    groups: two_echelon.dispatch_times
    labels: {two_echelon.dispatch_times: Dispatch times}
    average: false
    columns:
      - {label: Vans, value: evs}
      - {label: Trips, value: trips}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - claim: Four dispatch times need fewer vans than one
        label: vans, 4 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 15.63
        cause:
          kind: our method
          evidence: >-
            Our search makes its trips for distance alone and times them last, and here no van
            drives two of them. It needs 18.6 vans with any number of dispatch times, where the
            paper's fewest is 25.
      - claim: Sixteen dispatch times need fewer vans than one
        label: vans, 16 vs 1
        value: evs
        of: {two_echelon.dispatch_times: 16}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 21.88
        cause:
          kind: our method
          evidence: >-
            Our search does not shape its trips to the dispatch times, so each trip has its own van
            with sixteen as with one.
