title: "Fan 2023: the claims about the model, under each of our guesses"
description: >-
  The default search tests each claim of Tables 2 to 8; the tests with the paper's annealing stand
  with those tables. The paper does not say which stations are depots, chargers and swap stations,
  so every test is made under three ways to deal those roles. A fourth keeps the first way and uses
  about as much energy a km as the paper's Table 4 shows.
extends: _common.yaml
variants:
  base: {}
  swapping only: {replenishment: swap}
  charging only: {replenishment: charge, replenishment.max_charges: null}
  closed: {depots.routes: closed}
  one stop: {replenishment.max_visits: 1, instances: [R101, RC101]}
  40 km/h: {vehicle.speed_kmh: 40, traffic.peak_kmh: 10, instances: [R101]}
  70 km/h: {vehicle.speed_kmh: 70, traffic.peak_kmh: 25, instances: [R101]}
  80 km/h: {vehicle.speed_kmh: 80, traffic.peak_kmh: 30, instances: [R101]}
  1 depot: {depots.count: 1, instances: [R101]}
  7 depots: {depots.count: 7, instances: [R101]}
  # Plans of nearly one cost differ in their emissions, so these search for longer.
  0 yuan: {costs.per_kg_co2: 0, instances: [R101], iterations: 40000}
  2 yuan: {costs.per_kg_co2: 2, instances: [R101], iterations: 40000}
grid:
  guess:
    roles in turn: {stations.roles: [depot, charger, swap]}
    roles shifted: {stations.roles: [charger, swap, depot]}
    roles in blocks:
      stations.roles: [depot, depot, depot, depot, depot, depot, depot,
                       charger, charger, charger, charger, charger, charger, charger,
                       swap, swap, swap, swap, swap, swap, swap]
    # An estimate: the annealing's plans use about 0.205 kWh/km, and the paper's 0.242.
    more energy: {vehicle.efficiency: 0.85}
tables:
  - name: table-2
    title: "Fan 2023, claims of Table 2: what makes up the cost"
    note: Service is the largest of the other costs, so the smaller of the two is tested against it.
    where: {variant: base}
    groups: guess
    columns:
      - {label: vans (%), value: 100 * cost_vehicles / cost}
      - {label: driving (%), value: 100 * cost_driving / cost}
      - {label: service (%), value: 100 * cost_service / cost}
    compare:
      - claim: Vans and driving are the two largest costs
        label: service vs the smaller of vans and driving
        of: {}
        against: {}
        value: 100 * cost_service / cost
        against_value: >-
          100 / cost * (cost_vehicles * (cost_vehicles <= cost_driving)
          + cost_driving * (cost_driving < cost_vehicles))
        unit: points
        published_saving: 7.11
        unpublished: &ours {guess: roles in turn}
  - name: table-2-stops
    title: "Fan 2023, claims of Table 2: stops to charge or swap"
    note: C101 has tight clusters, C201 loose ones and R101 scattered customers.
    where: {variant: base, instance: [C101, C201, R101]}
    rows: variant
    groups: [guess, instance]
    average: false
    columns: [{label: stops, value: charges + swaps}]
    compare:
      - claim: The clustered customers of C1 need fewer stops to charge or swap than scattered ones
        label: stops, C1 vs scattered
        of: {instance: C101}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        counts: stops
        published_saving: 1
        unpublished: *ours
      - claim: The clustered customers of C2 need fewer stops to charge or swap than scattered ones
        label: stops, C2 vs scattered
        of: {instance: C201}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        counts: stops
        published_saving: 1
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            Our search's plans for C2 are at the edge of one battery's range, so the lead is 0.1 to
            0.7 stops, by the stations' roles and the energy a km.
  - name: table-3
    title: "Fan 2023, claims of Table 3: charging, swapping or both"
    where: {variant: [base, swapping only, charging only]}
    groups: [guess, variant]
    columns:
      - {label: yuan, value: cost}
      - {label: minutes, value: duration_minutes}
      - {label: stops, value: charges + swaps}
    compare:
      - claim: Charging alone costs less than swapping alone
        label: cost, charging vs swapping
        of: {variant: charging only}
        against: {variant: swapping only}
        value: cost
        published_saving: 3.77
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            Our search's plans make one stop or none on average. The annealing's make two, and save
            as much as published.
      - claim: Charging alone costs less than a mix of charging and swapping
        label: cost, charging vs mix
        of: {variant: charging only}
        against: {variant: base}
        value: cost
        published_saving: 2.83
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            Given the choice, our search never swaps, so both sides only charge. The annealing saves
            as much as published.
      - claim: A mix of charging and swapping costs less than swapping alone
        label: cost, mix vs swapping
        of: {variant: base}
        against: {variant: swapping only}
        value: cost
        published_saving: 0.96
        unpublished: *ours
      - claim: Swapping alone takes less time than charging alone
        label: time, swapping vs charging
        of: {variant: swapping only}
        against: {variant: charging only}
        value: duration_minutes
        published_saving: 5.03
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            Our search's plans charge for 16 minutes in all and the annealing's for 72, so a swap
            has little time to save.
      - claim: Swapping alone takes less time than a mix of charging and swapping
        label: time, swapping vs mix
        of: {variant: swapping only}
        against: {variant: base}
        value: duration_minutes
        published_saving: 1.91
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            With a mix, our search's plans charge for 15 minutes in all and the annealing's for 72,
            so a swap has little time to save.
      - claim: A mix of charging and swapping takes less time than charging alone
        label: time, mix vs charging
        of: {variant: base}
        against: {variant: charging only}
        value: duration_minutes
        published_saving: 3.17
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            Given the choice, our search never swaps, so the mix saves it no time.
  - name: table-4
    title: "Fan 2023, claims of Table 4: half-open and closed routes"
    where: {variant: [base, closed]}
    groups: [guess, variant]
    columns:
      - {label: yuan, value: cost}
      - {label: minutes, value: duration_minutes}
      - {label: km, value: distance}
    compare:
      - claim: Routes that may end at any depot cost less than closed ones
        label: cost, half-open vs closed
        of: {variant: base}
        against: {variant: closed}
        value: cost
        published_saving: 3.64
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            On the same problems the annealing saves about as much as published. Our search's plans
            are 18% cheaper than the paper's, and gain less.
      - claim: Routes that may end at any depot take less time than closed ones
        label: time, half-open vs closed
        of: {variant: base}
        against: {variant: closed}
        value: duration_minutes
        published_saving: 4.1
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            On the same problems the annealing saves about as much as published. Our search's plans
            are 18% cheaper than the paper's, and gain less.
      - claim: Routes that may end at any depot are shorter than closed ones
        label: km, half-open vs closed
        of: {variant: base}
        against: {variant: closed}
        value: distance
        published_saving: 8.4
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            On the same problems the annealing saves about as much as published. Our search's plans
            are 18% cheaper than the paper's, and gain less.
      - claim: Routes that may end at any depot use less energy and emit less than closed ones
        label: emissions, half-open vs closed
        of: {variant: base}
        against: {variant: closed}
        value: kg_co2
        published_saving: 8.28
        unpublished: *ours
  - name: table-5
    title: "Fan 2023, claims of Table 5: several stops a route, or one"
    where: {variant: [base, one stop], instance: [R101, RC101]}
    groups: [guess, variant]
    columns:
      - {label: yuan, value: cost}
      - {label: vans, value: vehicles}
      - {label: km, value: distance}
    compare:
      - claim: Allowing a van several stops to charge or swap costs less than allowing one
        label: cost, several stops vs one
        of: {variant: base}
        against: {variant: one stop}
        value: cost
        published_saving: 18.36
        unpublished: *ours
        cause:
          kind: unexplained
          evidence: >-
            With one stop a van, the paper's plans need four vans. Our annealing's need 2.4 on
            average, or 3.05 with the paper's energy a km, and our search's need two under every
            guess.
      - claim: Allowing a van several stops to charge or swap needs fewer vans than allowing one
        label: vans, several stops vs one
        of: {variant: base}
        against: {variant: one stop}
        value: vehicles
        published_saving: 2
        unit: difference
        counts: vans
        unpublished: *ours
        cause:
          kind: unexplained
          evidence: >-
            With one stop a van, the paper's plans need four vans. Our annealing's need 2.4 on
            average, or 3.05 with the paper's energy a km, and our search's need two under every
            guess.
  - name: table-6
    title: "Fan 2023, claims of Table 6: speeds"
    where: {variant: [40 km/h, base, 70 km/h, 80 km/h], instance: R101}
    groups: [guess, variant]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: minutes, value: duration_minutes}
      - {label: kWh, value: kwh_used}
      - {label: stops, value: charges + swaps}
    compare:
      - claim: Driving at 60 km/h costs less than at 40
        label: cost, 60 vs 40 km/h
        of: {variant: base}
        against: {variant: 40 km/h}
        value: cost
        published_saving: 11.12
        unpublished: *ours
      - claim: Driving at 60 km/h costs less than at 70
        label: cost, 60 vs 70 km/h
        of: {variant: base}
        against: {variant: 70 km/h}
        value: cost
        published_saving: 0.15
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            With our search, 70 km/h is 0.6 to 0.7% cheaper at the preset's energy a km, and 60 km/h
            is 1.3% cheaper at the paper's. The paper itself advises 60 to 70.
      - claim: Driving at 60 km/h costs less than at 80
        label: cost, 60 vs 80 km/h
        of: {variant: base}
        against: {variant: 80 km/h}
        value: cost
        published_saving: 7.05
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            With our search the saving is 0.3 to 0.7% by the stations' roles, and 3.9% with the
            paper's energy a km.
      - claim: Driving at 80 km/h takes less time than at 40
        label: time, 80 vs 40 km/h
        of: {variant: 80 km/h}
        against: {variant: 40 km/h}
        value: duration_minutes
        published_saving: 21.0
        unpublished: *ours
      - claim: Driving at 40 km/h uses less energy and emits less than at 80
        label: energy, 40 vs 80 km/h
        of: {variant: 40 km/h}
        against: {variant: 80 km/h}
        value: kwh_used
        published_saving: 62.79
        unpublished: *ours
      - claim: Driving at 40 km/h needs fewer stops to charge or swap than at 80
        label: stops, 40 vs 80 km/h
        of: {variant: 40 km/h}
        against: {variant: 80 km/h}
        value: charges + swaps
        published_saving: 4
        unit: difference
        counts: stops
        unpublished: *ours
  - name: table-7
    title: "Fan 2023, claims of Table 7: the number of depots"
    where: {variant: [1 depot, 7 depots], instance: R101}
    groups: [guess, variant]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: minutes, value: duration_minutes}
      - {label: kWh, value: kwh_used}
    compare:
      - claim: Routes from seven depots cost less than from one
        label: cost, 7 depots vs 1
        of: {variant: 7 depots}
        against: {variant: 1 depot}
        value: cost
        published_saving: 12.95
        unpublished: *ours
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 2.8%, but we tried only three.
      - claim: Routes from seven depots take less time than from one
        label: time, 7 depots vs 1
        of: {variant: 7 depots}
        against: {variant: 1 depot}
        value: duration_minutes
        published_saving: 8.05
        unpublished: *ours
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 3.1%, but we tried only three.
      - claim: Routes from seven depots use less energy and emit less than from one
        label: energy, 7 depots vs 1
        of: {variant: 7 depots}
        against: {variant: 1 depot}
        value: kwh_used
        published_saving: 17.98
        unpublished: *ours
        cause:
          kind: unexplained
          evidence: >-
            The paper does not say where its depots are. With our search, no placing that we tried
            saves more than 7.3%, but we tried only three.
  - name: table-8
    title: "Fan 2023, claims of Table 8: the price of carbon"
    where: {variant: [0 yuan, 2 yuan], instance: R101}
    groups: [guess, variant]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: kg of CO2, value: kg_co2}
    compare:
      - claim: A carbon price of 2 yuan a kg lowers emissions
        label: emissions, 2 yuan vs 0
        of: {variant: 2 yuan}
        against: {variant: 0 yuan}
        value: kg_co2
        published_saving: 8.56
        unpublished: *ours
