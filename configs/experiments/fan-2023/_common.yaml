# Without time windows the Schneider instances are four problems. Every table runs the same four
# files, so that tables share their runs.
extends: fan-2023
instances:
  - {name: c101_21, label: C101}
  - {name: r101_21, label: R101}
  - {name: rc101_21, label: RC101}
  - {name: c201_21, label: C201}
seeds: 10
iterations: 10000
variants:
  sa: {algorithm: sa, iterations: 600, seeds: 20} # its costs spread ten times as widely
  sisr: {}
quick:
  instances: [{name: r101_21, label: R101}]
  seeds: 1
  iterations: 5
