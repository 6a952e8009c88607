title: "Ding 2022: the claims with the paper's swarm at each motor efficiency, of which 0.64 is our estimate"
extends: _claims.yaml
algorithm: pso
seeds: 4 # A run of the swarm is short, and its cost varies widely.
