title: "Ding 2022: the claims at each motor efficiency, of which 0.64 is our estimate"
extends: _sweep.yaml
tables:
  - name: claims
    note: >-
      With the default search. A replay drives the plan of the flat rate under driving cycles, with
      its stations placed anew. Costs are in yuan.
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - cost
      - {label: kWh bought, value: kwh_bought}
      - {value: charges, digits: 2}
    compare:
      - claim: Plans made with driving cycles stop to charge more often than plans made with a flat rate
        label: charges, flat rate vs cycles
        of: flat rate
        against: cycles
        value: charges
        unit: difference
        published_saving: 1
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            From an efficiency of 0.75 up the cycles need fewer stops than the flat rate. The
            estimate used the published stops, so it does not confirm this.
      - claim: Plans made with driving cycles buy more kWh, and so pay more for charging
        label: kWh bought, flat rate vs cycles
        of: flat rate
        against: cycles
        value: kwh_bought
        unit: difference
        published_saving: 94.02
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            The difference runs from 319 kWh at an efficiency of 0.5 to −102 at 0.9. The estimate
            used these energies, so it does not confirm this.
      - claim: Plans made with driving cycles need no more vans, to within half a van
        label: vans, cycles vs flat rate
        of: cycles
        against: flat rate
        value: vehicles
        unit: difference
        margin: -0.5
        published_saving: 0
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.5 they need 0.6 vans more. The estimate used the published fleets,
            so it does not confirm this.
      - claim: Plans made with driving cycles have longer routes
        label: km a van, flat rate vs cycles
        of: flat rate
        against: cycles
        value: distance / vehicles
        published_saving: -1.88
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            Below an efficiency of 0.7 the plans use a van more now and then, which shortens the
            routes. The paper's own are longer in two scenarios of three, and shorter on average.
      - claim: Under driving cycles, charging is a larger share of the cost than distance
        label: share of the cost, distance vs charging
        of: cycles
        against: cycles
        value: 100 * cost_distance / cost
        against_value: 100 * cost_energy_bought / cost
        unit: points
        published_saving: 15.84
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            The lead falls from 10 points at an efficiency of 0.58 to −18 at 0.7, which are the ends
            of the estimate's interval.
      - claim: Most flat-rate plans cannot be driven unchanged under driving cycles
        label: share of plans that cannot be driven
        of: replay
        against: replay
        value: 0 * replay_feasible # Against zero, the saving is the share itself.
        against_value: 100 * (1 - replay_feasible)
        unit: points
        margin: 50
        published_saving: 100
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            None can be driven at an efficiency of 0.64, and all can at 0.8. The estimate used the
            energies of such drives, so it does not confirm this.
      - claim: A flat-rate plan needs more charging stops under driving cycles than it planned
        label: charges, flat rate vs replay
        of: flat rate
        against: replay
        value: charges
        unit: difference
        published_saving: 2
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.9 it needs 0.7 stops fewer. The estimate used the published stops,
            so it does not confirm this.
      - claim: A flat-rate plan buys more kWh under driving cycles than it planned
        label: kWh bought, flat rate vs replay
        of: flat rate
        against: replay
        value: kwh_bought
        unit: difference
        published_saving: 177.62
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.9 it buys 48 kWh less. The estimate used these energies, so it
            does not confirm this.
      - claim: A flat-rate plan pays more for missed windows under driving cycles than it planned
        label: window cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost_earliness + cost_lateness
        published_saving: 31.49
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            The effect changes sign at an efficiency of 0.7. It also rests on the windows, which are
            ours, and on our placing the stations anew.
      - claim: A flat-rate plan drives hardly further under driving cycles, by under 5%
        label: km, replay vs flat rate
        of: replay
        against: flat rate
        value: distance
        margin: -5
        published_saving: -2.02
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.5 the detours to stations add 8.7%. The estimate used the
            published distances, so it does not confirm this.
      - claim: A flat-rate plan costs more under driving cycles than it promised
        label: cost, flat rate vs replay
        of: flat rate
        against: replay
        value: cost
        published_saving: 29.73
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.9 it costs less than promised. Most of the rise is the energy that
            the estimate used, so the estimate does not confirm this.
      - claim: Under driving cycles, a plan made for them costs less than a flat-rate plan
        label: cost, cycles vs replay
        of: cycles
        against: replay
        value: cost
        published_saving: 17.11
        unpublished: {vehicle.efficiency: 0.64}
figures:
  - name: efficiency
    kind: curve
    x: vehicle.efficiency
    labels: {vehicle.efficiency: motor efficiency}
    values: [cost, {label: kWh bought, value: kwh_bought}, charges]
