"""The sizes of a problem at which a method changes its ways, and why."""

# Up to so many customers, two-phase's subproblems are small enough for the MILP, as in its paper.
MILP_SUBPROBLEM_CUSTOMERS = 15
# Up to so many, the linear evaluator can afford many labels and detours during the search.
WIDE_LABEL_CUSTOMERS = 30
# Up to so many, exact insertions are cheap, so sisr gives estimated ones little of its work.
EXACT_INSERTION_CUSTOMERS = 50
# Past so many, a problem is large. sisr then tries the nearest routes first and removes shorter
# strings, and the piecewise evaluator keeps fewer labels and takes over energy by load.
LARGE_CUSTOMERS = 150

# Up to so many stations, the piecewise evaluator's final pass can try each on every arc.
FEW_STATIONS = 40
# Up to so many customers times stations, it can afford that during the search as well.
EVERY_STATION_PAIRS = 40
# Up to so many customers times stations, the general evaluator can afford to be exact during the
# search. So it also serves those problems in which the piecewise one would not be.
EXACT_GENERAL_PAIRS = 100
