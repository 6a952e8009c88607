extends: _common.yaml
variants:
  cycles: {energy: driving-cycle}
  flat rate: {energy: linear}
  replay: {energy: driving-cycle, replay: flat rate}
