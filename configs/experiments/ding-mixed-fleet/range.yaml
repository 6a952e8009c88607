title: "Ding mixed fleet: the claims of Table 7, on the vans' range"
extends: _common.yaml
grid:
  vehicle.battery_scale: [1, 0.5, 0.4]
tables:
  - name: range
    title: "Ding mixed fleet: the claims of Table 7, by the paper's method"
    note: >-
      Outliers are customers whom only a truck can serve. Vans are counted as the paper's Table 3
      implies, where a trip may wait for a van that is still out.
    where: {variant: two-phase}
    groups: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    average: false
    columns:
      - {label: Outliers, value: outliers}
      - {label: Vans, value: note_evs_if_trips_wait}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - &served
        claim: With 40% of the range every customer is served, and most of them by vans
        label: customers of vans, at 40%
        value: 0 * outliers
        against_value: 100 - outliers
        of: {vehicle.battery_scale: 0.4}
        against: {vehicle.battery_scale: 0.4}
        unit: difference
        counts: customers
        margin: 84 # the paper asks for at least 85 of the 100
        published_saving: 88
      - &outliers
        claim: Half the range leaves no more customers to the trucks than the whole
        label: outliers, half vs whole
        value: outliers
        of: {vehicle.battery_scale: 0.5}
        against: {vehicle.battery_scale: 1}
        unit: difference
        counts: customers
        margin: -1 # one more would refute it
        published_saving: 0
      - claim: The whole range needs fewer vans than 40% of it
        label: vans
        value: note_evs_if_trips_wait
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 22.86
        cause:
          kind: unexplained
          evidence: >-
            Our version of the paper's method goes from 20.4 vans to 23.1, where the paper goes from
            27 to 35.
      - claim: The whole range gives the vans a shorter distance than 40% of it
        label: van km
        value: ev_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 21.47
        cause:
          kind: unexplained
          evidence: >-
            In our version of the paper's method the range hardly binds: the vans drive 1,011 km
            with all of it and 1,010 with half, where the paper goes from 805 to 934.
      - claim: The whole range gives the trucks a shorter distance than 40% of it
        label: truck km
        value: cv_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 12.52
        cause:
          kind: unexplained
          evidence: >-
            In our version of the paper's method the trucks drive 926 km at the whole range and 901
            at 40%, where the paper goes from 854 to 977.
  - name: range-default-search
    title: "Ding mixed fleet: the claims of Table 7, by the default search"
    note: >-
      Outliers are customers whom only a truck can serve.
    where: {variant: sisr}
    groups: vehicle.battery_scale
    labels: {vehicle.battery_scale: Range}
    average: false
    columns:
      - {label: Outliers, value: outliers}
      - {label: Vans, value: evs}
      - {label: Van km, value: ev_distance}
      - {label: Truck km, value: cv_distance}
    compare:
      - *served
      - *outliers
      - claim: The whole range needs fewer vans than 40% of it
        label: vans
        value: evs
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 22.86
        cause:
          kind: unexplained
          evidence: >-
            Our search adds about as many vans as the paper, but to a smaller fleet: from 18.6 to
            27.2, against 27 to 35.
      - claim: The whole range gives the vans a shorter distance than 40% of it
        label: van km
        value: ev_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 21.47
        cause:
          kind: unexplained
          evidence: >-
            Our search goes from 646 km to 738, and is below the paper at both ranges.
      - claim: The whole range gives the trucks a shorter distance than 40% of it
        label: truck km
        value: cv_distance
        of: {vehicle.battery_scale: 1}
        against: {vehicle.battery_scale: 0.4}
        published_saving: 12.52
        cause:
          kind: unexplained
          evidence: >-
            Our search goes from 691 km to 841, and is below the paper at both ranges.
