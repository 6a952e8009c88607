title: "Ding mixed fleet: the claims of Tables 3 and 4, on 15 customers"
extends: _common.yaml
instances: [c103C15]
variants:
  two-phase: {algorithm: two-phase, iterations: 20, two_echelon.subproblems: sisr}
grid:
  two_echelon.truck_capacity_kg: [200, 230, 260]
  two_echelon.dispatch_times: [1, 4, 16]
tables:
  - name: small-instance
    note: >-
      The paper's method, clustered anew for each number of dispatch times as its Table 3 is. The
      paper gives no truck. One with a van's 200 kg misses its Table 4 even for one dispatch time,
      230 kg is the least that matches, and 260 kg holds all parcels. The default search is left out,
      since dispatch times do not change its distance.
    groups: [two_echelon.truck_capacity_kg, two_echelon.dispatch_times]
    labels: {two_echelon.truck_capacity_kg: truck load (kg), two_echelon.dispatch_times: Dispatch times}
    average: false
    columns:
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - claim: >-
          The scheme suits a small instance less: there, one dispatch time gives the vans a shorter
          distance than sixteen
        label: van km, 1 vs 16
        value: ev_distance
        of: {two_echelon.dispatch_times: 1}
        against: {two_echelon.dispatch_times: 16}
        published_saving: 30.65
        unpublished: {two_echelon.truck_capacity_kg: 230}
      - claim: With 15 customers, four dispatch times give the trucks a shorter distance than one
        label: truck km, 4 vs 1
        value: cv_distance
        of: {two_echelon.dispatch_times: 4}
        against: {two_echelon.dispatch_times: 1}
        published_saving: 5.99
        unpublished: {two_echelon.truck_capacity_kg: 230}
