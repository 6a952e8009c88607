title: "Fan 2023: the claims about the model, under each of our guesses"
description: >-
  The default search tests each claim of Tables 2 to 8. The paper does not say which stations are
  depots, chargers and swap stations, so every test is made under three ways to deal those roles.
  A fourth keeps the first way and uses about as much energy a km as the paper's Table 4 shows.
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
  3 depots: {depots.count: 3, instances: [R101]}
  5 depots: {depots.count: 5, instances: [R101]}
  7 depots: {depots.count: 7, instances: [R101]}
  # Plans of nearly one cost differ in their emissions, so these search for longer.
  0 yuan: {costs.per_kg_co2: 0, instances: [R101], iterations: 40000}
  2 yuan: {costs.per_kg_co2: 2, instances: [R101], iterations: 40000}
  3 yuan: {costs.per_kg_co2: 3, instances: [R101], iterations: 40000}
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
    where: {variant: base}
    groups: guess
    columns:
      - {label: vans and driving (%), value: &main 100 * (cost_vehicles + cost_driving) / cost}
    compare:
      - claim: Vans and driving make up more of the cost than all else
        label: vans and driving vs the rest
        of: {}
        against: {}
        value: 100 - 100 * (cost_vehicles + cost_driving) / cost
        against_value: *main
        unit: points
        published_saving: 32.83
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
      - claim: Customers in tight clusters need fewer stops to charge or swap than scattered ones
        label: stops, tight clusters vs scattered
        of: {instance: C101}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        published_saving: 1
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The stations' roles and the energy a km are our guesses. With more energy, clustered
            customers need a stop too, and the lead falls to 0.3 ± 0.5 stops.
      - claim: Customers in loose clusters need fewer stops to charge or swap than scattered ones
        label: stops, loose clusters vs scattered
        of: {instance: C201}
        against: {instance: R101}
        value: charges + swaps
        unit: difference
        published_saving: 1
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            These plans are at the edge of one battery's range, so the lead is 0.1 to 0.7 stops, by
            the stations' roles and the energy a km.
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
            Our search's plans need about one stop, and the paper's two or more. With the paper's
            annealing the saving is 4.5 ± 1.9%.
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
            Given the choice, our search never swaps, so both plans only charge. With the paper's
            annealing the saving is 3.8 ± 2.2%.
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
            Our search's plans for clustered customers avoid swaps, by longer routes. With the
            paper's annealing the saving is 2.4 ± 2.1%.
      - claim: Swapping alone takes less time than a mix of charging and swapping
        label: time, swapping vs mix
        of: {variant: swapping only}
        against: {variant: base}
        value: duration_minutes
        published_saving: 1.91
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The saving is 0.3 to 0.9% by our guess, as our plans seldom stop. With the paper's
            annealing it is 5.8 ± 1.4%.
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
            Given the choice, our search never swaps, so the mix saves no time. Our annealing's mix
            is slower, by 3.5 ± 2.2%.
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
            Our search finds plans 18% cheaper than the paper's, and they gain less. With the
            paper's annealing the saving is 3.7 ± 1.6%.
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
            As for the cost: with the paper's annealing the saving is 3.0 ± 1.3%.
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
            As for the cost: with the paper's annealing the saving is 6.3 ± 2.6%.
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
          kind: search noise
          evidence: >-
            Its one-stop plans are as dear as our annealing's with no stop (1,815 and 1,780 yuan).
            Checked one-stop plans cost 1,177 to 1,201 under all our guesses.
      - claim: Allowing a van several stops to charge or swap needs fewer vans than allowing one
        label: vans, several stops vs one
        of: {variant: base}
        against: {variant: one stop}
        value: vehicles
        published_saving: 2
        unit: difference
        unpublished: *ours
        cause:
          kind: search noise
          evidence: >-
            Its baseline has four vans of 212 km, though at its own 0.242 kWh/km one swap gives 455
            km. Two vans do under all our guesses.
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
            The saving is −0.7 to 1.3%, by the energy a km and the stations' roles. The paper's two
            single runs differ by only 2 yuan.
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
            The saving is 0.3 to 0.7% by the stations' roles, and 3.9% with more energy a km. With
            the paper's annealing it is 12 ± 7%.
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
        unpublished: *ours
  - name: table-7
    title: "Fan 2023, claims of Table 7: the number of depots"
    where: {variant: [1 depot, 3 depots, 5 depots, 7 depots], instance: R101}
    groups: [guess, variant]
    average: false
    columns:
      - {label: yuan, value: cost}
      - {label: minutes, value: duration_minutes}
      - {label: kWh, value: kwh_used}
    compare:
      - claim: Three depots cost less than one
        label: cost, 3 depots vs 1
        of: {variant: 3 depots}
        against: {variant: 1 depot}
        value: cost
        published_saving: 1.86
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The paper does not say where its depots are. The saving is 0.4 to 2.2%, by our guess.
      - claim: Five depots cost less than three
        label: cost, 5 depots vs 3
        of: {variant: 5 depots}
        against: {variant: 3 depots}
        value: cost
        published_saving: 6.71
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The paper does not say where its depots are. The saving is 0.0 to 0.7%, by our guess.
      - claim: Seven depots cost less than five
        label: cost, 7 depots vs 5
        of: {variant: 7 depots}
        against: {variant: 5 depots}
        value: cost
        published_saving: 4.91
        unpublished: *ours
        cause:
          kind: search noise
          evidence: >-
            It shows one run each, 68 yuan apart, while its other rows for this problem span 1,341
            to 1,495 yuan. No guess of ours saves over 0.3%.
      - claim: Routes from seven depots take less time than from one
        label: time, 7 depots vs 1
        of: {variant: 7 depots}
        against: {variant: 1 depot}
        value: duration_minutes
        published_saving: 8.05
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The gain rests on where the single depot is, which is not published: 1.2 to 3.1% by our
            guess.
      - claim: Routes from seven depots use less energy and emit less than from one
        label: energy, 7 depots vs 1
        of: {variant: 7 depots}
        against: {variant: 1 depot}
        value: kwh_used
        published_saving: 17.98
        unpublished: *ours
        cause:
          kind: unpublished value
          evidence: >-
            The gain rests on where the single depot is, which is not published: 3.2 to 7.3% by our
            guess.
  - name: table-8
    title: "Fan 2023, claims of Table 8: the price of carbon"
    where: {variant: [0 yuan, 2 yuan, 3 yuan], instance: R101}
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
      - claim: Raising the carbon price from 2 to 3 yuan a kg lowers emissions by less than 1%
        label: emissions, 2 yuan vs 3
        of: {variant: 2 yuan}
        against: {variant: 3 yuan}
        value: kg_co2
        published_saving: 0
        margin: -1
        unpublished: *ours
        cause:
          kind: our method
          evidence: >-
            Our runs cannot settle 1%: plans of nearly one cost differ by 2% in emissions. Under our
            four guesses, emissions fall by another 2 to 3%.
      - claim: The total cost is lower with no carbon price than with 2 yuan a kg
        label: cost, 0 yuan vs 2
        of: {variant: 0 yuan}
        against: {variant: 2 yuan}
        value: cost
        published_saving: 13.21
        unpublished: *ours
