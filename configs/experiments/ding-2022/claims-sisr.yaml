title: "Ding 2022: the claims with the default search at each motor efficiency, of which 0.64 is our estimate"
extends: _claims.yaml
algorithm: sisr
iterations: 30000
seeds: 1
