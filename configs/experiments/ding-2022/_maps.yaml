# Six maps of each scenario. A class joins one map of each, so that sizes can be paired.
extends: _estimate.yaml
instances:
  - {name: ding-2022-1, label: Map 1a, class: a}
  - {name: ding-2022-1-b, label: Map 1b, class: b}
  - {name: ding-2022-1-c, label: Map 1c, class: c}
  - {name: ding-2022-1-d, label: Map 1d, class: d}
  - {name: ding-2022-1-e, label: Map 1e, class: e}
  - {name: ding-2022-1-f, label: Map 1f, class: f}
  - {name: ding-2022-2, label: Map 2a, class: a}
  - {name: ding-2022-2-b, label: Map 2b, class: b}
  - {name: ding-2022-2-c, label: Map 2c, class: c}
  - {name: ding-2022-2-d, label: Map 2d, class: d}
  - {name: ding-2022-2-e, label: Map 2e, class: e}
  - {name: ding-2022-2-f, label: Map 2f, class: f}
  - {name: ding-2022-3, label: Map 3a, class: a}
  - {name: ding-2022-3-b, label: Map 3b, class: b}
  - {name: ding-2022-3-c, label: Map 3c, class: c}
  - {name: ding-2022-3-d, label: Map 3d, class: d}
  - {name: ding-2022-3-e, label: Map 3e, class: e}
  - {name: ding-2022-3-f, label: Map 3f, class: f}
quick:
  seeds: 1
  iterations: 20
  instances:
    - {name: ding-2022-1, label: Map 1a, class: a}
    - {name: ding-2022-3, label: Map 3a, class: a}
