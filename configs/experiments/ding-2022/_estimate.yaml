extends: ding-2022
vehicle.efficiency: 0.64 # Not published: the estimate of `python -m benchmarks.efficiency`.
