title: "Fan 2023, Table 5: several stops to charge or swap, one or none"
extends: _common.yaml
instances:
  - {name: r101_21, label: R101}
  - {name: rc101_21, label: RC101}
grid:
  guess:
    the preset: {vehicle.efficiency: 1}
    more energy: {vehicle.efficiency: 0.85}
  stops:
    several: {replenishment.max_visits: null}
    one: {replenishment.max_visits: 1}
    none: {replenishment.max_visits: 0}
tables:
  - name: table-5
    note: >-
      TC total cost in yuan, MTD km and MLD kg a vehicle, CN vehicles. The published saving is in
      percent of the cost with several stops, ours in percent of the cost with one or none. The paper
      describes its baseline as one stop; none is a second reading. More energy is 18% more a km,
      which is about what the paper's Table 4 shows.
    groups: [variant, guess, stops]
    same_as: {R104: R101, R105: R101, R204: R101, R205: R101, RC104: RC101, RC105: RC101, RC204: RC101, RC205: RC101}
    columns:
      - {label: TC, value: cost, bold: lowest}
      - {label: MTD, value: distance / vehicles}
      - {label: MLD, value: load_kg / vehicles}
      - {label: CN, value: vehicles}
    published:
      - source: Fan 2023, Table 5
        label: several
        columns: [TC, MTD, MLD, CN]
        rows:
          R104: [1407.52, 387.60, 729.00, 2]
          R105: [1480.72, 445.69, 729.00, 2]
          R204: [1495.11, 444.68, 729.00, 2]
          R205: [1494.30, 442.55, 729.00, 2]
          RC104: [1595.37, 497.10, 862.00, 2]
          RC105: [1468.10, 440.60, 862.00, 2]
          RC204: [1379.23, 399.32, 862.00, 2]
          RC205: [1533.46, 470.02, 862.00, 2]
      - source: Fan 2023, Table 5
        label: one
        columns: [TC, MTD, MLD, CN]
        rows:
          R104: [1826.49, 215.17, 364.50, 4]
          R105: [1805.07, 208.69, 364.50, 4]
          R204: [1753.74, 196.52, 364.50, 4]
          R205: [1791.25, 206.31, 364.50, 4]
          RC104: [1719.39, 189.35, 431.00, 4]
          RC105: [1855.89, 212.65, 431.00, 4]
          RC204: [1923.08, 239.49, 431.00, 4]
          RC205: [1845.91, 224.57, 431.00, 4]
      - source: Fan 2023, Table 5
        label: saving in %
        columns: [TCSR]
        rows:
          R104: [29.77]
          R105: [21.91]
          R204: [17.30]
          R205: [19.87]
          RC104: [7.77]
          RC105: [26.41]
          RC204: [39.43]
          RC205: [20.38]
    compare:
      - claim: Allowing a van several stops to charge or swap costs less than allowing one
        label: cost, several vs one, sa
        of: {variant: sa, stops: several}
        against: {variant: sa, stops: one}
        value: cost
        published_saving: 18.36
        unpublished: {guess: the preset}
        cause:
          kind: unexplained
          evidence: >-
            With one stop a van, the paper's plans need four vans. Our annealing's need 2.4 on
            average, or 3.05 with the paper's energy a km, and our search's need two under every
            guess.
      - claim: Allowing a van several stops to charge or swap needs fewer vans than allowing one
        label: vans, several vs one, sa
        of: {variant: sa, stops: several}
        against: {variant: sa, stops: one}
        value: vehicles
        unit: difference
        counts: vans
        published_saving: 2
        unpublished: {guess: the preset}
        cause:
          kind: unexplained
          evidence: >-
            With one stop a van, the paper's plans need four vans. Our annealing's need 2.4 on
            average, or 3.05 with the paper's energy a km, and our search's need two under every
            guess.
      - {label: "cost, several vs none", of: {stops: several}, against: {stops: none}, value: cost}
