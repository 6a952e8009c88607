"""evrp beside other open solvers, on one machine and one core each."""
