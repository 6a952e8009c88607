title: "Duan 2023, Table 8: partial and full recharging"
extends: _common.yaml
instances:
  - {name: duan-2023-100-20-m, label: "100-M"}
  - {name: duan-2023-100-20-n, label: "100-N"}
  - {name: duan-2023-100-20-o, label: "100-O"}
  - {name: duan-2023-100-20-p, label: "100-P"}
  - {name: duan-2023-100-20-q, label: "100-Q"}
  - {name: duan-2023-100-20-r, label: "100-R"}
  - {name: duan-2023-100-20-s, label: "100-S"}
grid:
  recharge: [partial, full]
quick:
  instances: [{name: duan-2023-100-20-m, label: 100-M}]
tables:
  - name: table-8
    note: >-
      Obj is the cost of travel and recharging, which is minimised, in yuan. Total adds the
      vehicles' fixed cost.
      Time is in seconds. The published gap is in percent of Obj with partial recharging.
    groups: [variant, recharge]
    columns:
      - {label: Obj, value: cost, bold: lowest}
      - {label: Total, value: cost + 392.7445 * vehicles}
      - {label: EVs, value: vehicles}
      - {label: Time, value: seconds}
    published:
      - source: Duan et al. 2023, Table 8
        label: partial
        columns: [Obj, Time]
        rows:
          100-M: [6900.19, 0.44]
          100-N: [8549.19, 0.35]
          100-O: [3465.09, 3.26]
          100-P: [4634.06, 0.54]
          100-Q: [6085.71, 0.66]
          100-R: [7551.80, 0.31]
          100-S: [3550.56, 6.83]
      - source: Duan et al. 2023, Table 8
        label: full
        columns: [Obj, Time, Gap (%)]
        rows:
          100-M: [7022.00, 0.36, 1.77]
          100-N: [8727.65, 0.28, 2.09]
          100-O: [3508.10, 2.75, 1.24]
          100-P: [4746.29, 0.40, 2.42]
          100-Q: [6144.65, 0.51, 0.97]
          100-R: [7648.44, 0.28, 1.28]
          100-S: [3550.56, 5.68, 0.00]
    # A partial charge may also fill the battery, so the first claim is about a size.
    compare:
      - claim: Partial recharging saves about 1.4% of the cost against full recharging
        label: cost, alns-sa
        of: {variant: alns-sa, recharge: partial}
        against: {variant: alns-sa, recharge: full}
        value: cost
        over: instance
        published_saving: 1.37
        cause:
          kind: unexplained
          evidence: >-
            On six large maps, twice the range cuts the saving of alns-sa from 4.3% to 2.5%, but
            both figures are uncertain by more than their difference.
      - claim: Partial recharging saves about 1.4% of the cost against full recharging
        label: cost, sisr
        of: {variant: sisr, recharge: partial}
        against: {variant: sisr, recharge: full}
        value: cost
        over: instance
        published_saving: 1.37
        cause:
          kind: stand-in
          evidence: >-
            Our trucks must buy much of their energy. On six large maps, twice the range cuts the
            saving of sisr from 4.6% to 1.1%.
      - claim: Partial recharging lowers the bill at the stations
        label: bill at the stations, alns-sa
        of: {variant: alns-sa, recharge: partial}
        against: {variant: alns-sa, recharge: full}
        value: cost_energy_bought
        over: instance
      - claim: Partial recharging lowers the bill at the stations
        label: bill at the stations, sisr
        of: {variant: sisr, recharge: partial}
        against: {variant: sisr, recharge: full}
        value: cost_energy_bought
        over: instance
      - claim: Partial recharging shortens a vehicle's day
        label: minutes a vehicle, alns-sa
        of: {variant: alns-sa, recharge: partial}
        against: {variant: alns-sa, recharge: full}
        value: duty_minutes / vehicles
        over: instance
      - claim: Partial recharging shortens a vehicle's day
        label: minutes a vehicle, sisr
        of: {variant: sisr, recharge: partial}
        against: {variant: sisr, recharge: full}
        value: duty_minutes / vehicles
        over: instance
        cause:
          kind: unexplained
          evidence: >-
            With sisr a truck charges for 38 minutes less, and waits 36 minutes more for windows to
            open. The windows are ours, but no run shows that they are the cause.
