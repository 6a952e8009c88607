extends: _models.yaml
seeds: 10
grid:
  method:
    sisr: {algorithm: sisr, iterations: 30000}
  # From the lowest that the published energies allow, through the estimate and the ends of its
  # interval, to the preset's value.
  vehicle.efficiency: [0.5, 0.58, 0.64, 0.7, 0.75, 0.8, 0.9]
quick:
  grid:
    method:
      sisr: {algorithm: sisr, iterations: 20}
    vehicle.efficiency: [0.64, 0.9]
