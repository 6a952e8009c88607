title: "Ding mixed fleet: the claims of Table 7, on clustered, random and mixed customers"
extends: _common.yaml
instances: [c101_21, r101_21, rc101_21]
grid:
  vehicle.battery_scale: [1, 0.4]
quick:
  instances: [c101_21]
tables:
  - name: range
    note: >-
      The default search. The published savings are those of c101_21. Outliers are customers whom
      only a truck can serve.
    where: {variant: sisr}
    groups: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    columns:
      - {label: Outliers, value: outliers}
      - {label: Vans, value: evs}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - claim: The whole range needs fewer vans than 40% of it
        label: vans
        value: evs
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 22.86
      - claim: The whole range gives the vans a shorter distance than 40% of it
        label: van km
        value: ev_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 21.47
        cause:
          kind: stand-in
          evidence: >-
            It holds on the paper's one instance, by 11.7%. On the two that we added, the short
            range hands 9 and 11 more customers to the trucks.
      - claim: The whole range gives the trucks a shorter distance than 40% of it
        label: truck km
        value: cv_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 12.52
        cause:
          kind: stand-in
          evidence: >-
            On the paper's one instance we find 17.8%. The two that we added give 35% and 41%, for
            the same reason.
      - label: total km
        value: distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
  - name: range-two-phase
    title: "Ding mixed fleet: the whole range against 40% of it, by the paper's method"
    note: Vans are counted as in the paper's Table 3, where a trip may wait for a van that is still out.
    where: {variant: two-phase}
    groups: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    columns:
      - {label: Outliers, value: outliers}
      - {label: Vans, value: note_evs_if_trips_wait}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - label: vans
        value: note_evs_if_trips_wait
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
      - label: van km
        value: ev_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
      - label: truck km
        value: cv_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
      - label: total km
        value: distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
