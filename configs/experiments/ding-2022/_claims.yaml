extends: _maps.yaml
variants:
  cycles: {energy: driving-cycle}
  flat rate: {energy: linear}
  replay: {energy: driving-cycle, replay: flat rate}
  # A replay gets our evaluator's stations, so what it is compared with must get them too.
  cycles placed: {energy: driving-cycle, replay: cycles}
  flat rate placed: {energy: linear, replay: flat rate}
  # A map of half the size: every arc takes half the energy, time and money.
  short flat rate:
    {energy: linear, roads.energy_factor: 0.5, roads.time_factor: 0.5, costs.per_km: 0.2}
  short replay:
    energy: driving-cycle
    replay: short flat rate
    roads.energy_factor: 0.5
    roads.time_factor: 0.5
    costs.per_km: 0.2
grid:
  # From the lowest that the published energies allow, through the estimate and the ends of its
  # interval, to the preset's value.
  vehicle.efficiency: [0.5, 0.58, 0.64, 0.7, 0.8, 0.9]
quick:
  grid:
    vehicle.efficiency: [0.64]
tables:
  - name: replayed
    note: >-
      A replay drives the plan of the flat rate under driving cycles, with its stations placed
      anew by our evaluator. A placed plan has had the same done under its own model, so that the
      two differ in the energy model alone. Costs are in yuan.
    where: {variant: [flat rate placed, replay]}
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - cost
    compare:
      - claim: A plan made with the flat rate usually cannot be driven unchanged under driving cycles
        label: share of plans that cannot be driven
        of: replay
        against: replay
        value: 0 * replay_feasible # Against zero, the saving is the share itself.
        against_value: 100 * (1 - replay_feasible)
        unit: points
        margin: 50 # The least that the paper's "in general" can mean.
        published_saving: 100
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            No plan can be driven at our estimate of the motor efficiency, 0.64, and every plan
            can at 0.9. The estimate comes from the energies of the paper's own such drives, so it
            does not confirm this.
      - claim: A flat-rate plan costs more under driving cycles than it promised
        label: cost, flat rate vs replay
        of: flat rate placed
        against: replay
        value: cost
        published_saving: 29.73
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At a motor efficiency of 0.9 the plan costs less than it promised. Most of the rise at
            0.64 is the energy from which we estimated that value, so the estimate does not
            confirm this.
      - claim: A flat-rate plan needs more charging stops under driving cycles than it planned
        label: charges, flat rate vs replay
        of: flat rate placed
        against: replay
        value: charges
        unit: difference
        counts: stops
        published_saving: 2
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            The extra stops fall from over seven at an efficiency of 0.5 to about none at 0.8. The
            estimate of 0.64 used the published stops and energies, so it does not confirm this.
      - claim: A flat-rate plan buys more kWh under driving cycles than it planned
        label: kWh bought, flat rate vs replay
        of: flat rate placed
        against: replay
        value: kwh_bought
        unit: difference
        counts: kWh
        published_saving: 177.62
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            At an efficiency of 0.9 the plan buys less than it planned. The estimate of 0.64 used
            these energies, so it does not confirm this.
      - claim: A flat-rate plan pays more for missed windows under driving cycles than it planned
        label: window cost, flat rate vs replay
        of: flat rate placed
        against: replay
        value: cost_earliness + cost_lateness
        published_saving: 31.49
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unexplained
          evidence: >-
            The paper's closing section only calls this possible, and with the swarm it happens on
            14 of our 18 maps, by far less than published. The windows and the placing of stations
            are ours, and we have not varied them.
  - name: saving
    note: >-
      A replay drives the plan of the flat rate under driving cycles, with its stations placed
      anew by our evaluator. A placed plan has had the same done under its own model, so that the
      two differ in the order of customers alone. Costs are in yuan.
    where: {variant: [cycles placed, replay]}
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - cost
    compare:
      - claim: Under driving cycles, a plan made for them costs less than a flat-rate plan
        label: cost, cycles vs replay
        of: cycles placed
        against: replay
        value: cost
        published_saving: 17.11
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unexplained
          evidence: >-
            The swarm saves on 13 of 18 maps, which falls just short of significance, and its
            plans for the cycles cost 68% more than those of our search. The paper's three
            scenarios save 36.5%, 7.4% and 7.4%, and the swarm's interval holds the last two.
  - name: short-routes
    note: >-
      Plans made with the flat rate, driven under driving cycles. The short ones are made and
      driven on the same maps at half the size, which halving each arc's energy, time and cost
      stands for.
    where: {variant: [replay, short replay]}
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - {label: routes that fail (%), value: 100 * replay_infeasible_routes / replay_routes}
    compare:
      - claim: Driving cycles upset fewer routes of a flat-rate plan where the routes are short
        label: routes that fail, short vs long
        of: short replay
        against: replay
        value: 100 * replay_infeasible_routes / replay_routes
        unit: points
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
  - name: planned
    note: >-
      Each plan under the model that it was made for. Costs are in yuan.
    where: {variant: [cycles, flat rate]}
    groups: [variant, vehicle.efficiency]
    labels: {vehicle.efficiency: efficiency}
    transpose: true
    columns:
      - cost
    compare:
      - claim: Plans made with driving cycles stop to charge more often than plans made with a flat rate
        label: charges, flat rate vs cycles
        of: flat rate
        against: cycles
        value: charges
        unit: difference
        counts: stops
        published_saving: 1
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            From an efficiency of 0.8 up the cycles need fewer stops than the flat rate. The
            estimate of 0.64 used the published stops and energies, so it does not confirm this.
      - claim: Plans made with driving cycles buy more kWh, and so pay more for charging
        label: kWh bought, flat rate vs cycles
        of: flat rate
        against: cycles
        value: kwh_bought
        unit: difference
        counts: kWh
        published_saving: 94.02
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            From an efficiency of 0.8 up they buy less. The estimate of 0.64 used these energies,
            so it does not confirm this.
      - claim: Under driving cycles, charging is a larger share of the cost than distance
        label: share of the cost, distance vs charging
        of: cycles
        against: cycles
        value: 100 * cost_distance / cost
        against_value: 100 * cost_energy_bought / cost
        unit: points
        published_saving: 15.84
        over: instance
        unpublished: {vehicle.efficiency: 0.64}
        cause:
          kind: unpublished value
          evidence: >-
            Charging leads at an efficiency of 0.58 and distance at 0.8, with either method. The
            estimate of 0.64 used the published energies and distances, so it does not confirm
            this.
  - name: energy
    note: What a km takes under each model. No measurement says which is nearer the truth.
    where: {variant: [cycles, flat rate], vehicle.efficiency: 0.64}
    columns: [{label: kWh a km, value: kwh_used / distance}]
    compare:
      - claim: Driving cycles give more realistic energies and plans than a flat rate
        label: kWh a km, flat rate vs cycles
        of: flat rate
        against: cycles
        value: kwh_used / distance
        over: instance
        untestable: true
        cause:
          kind: stand-in
          evidence: >-
            Generated maps have no measured energy to hold either model against, and the paper
            reports none.
  - name: alike
    note: >-
      The paper finds the fleets equal, a replay's distance similar, and the routes under driving
      cycles longer in two scenarios of three. It sets no bound to test, so these get no verdict.
    where: {vehicle.efficiency: 0.64, variant: [cycles, flat rate, replay, flat rate placed]}
    columns: [vehicles, {label: km, value: distance}]
    compare:
      - label: vans, cycles vs flat rate
        of: cycles
        against: flat rate
        value: vehicles
        unit: difference
        counts: vans
        over: instance
      - label: km a van, flat rate vs cycles
        of: flat rate
        against: cycles
        value: distance / vehicles
        over: instance
      - label: km, flat rate vs replay
        of: flat rate placed
        against: replay
        value: distance
        over: instance
figures:
  - name: efficiency
    kind: curve
    where: {variant: [cycles placed, flat rate placed, replay]}
    x: vehicle.efficiency
    labels: {vehicle.efficiency: motor efficiency}
    values: [cost, {label: kWh bought, value: kwh_bought}, charges]
