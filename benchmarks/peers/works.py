"""What is measured."""

from typing import Any, NamedTuple

from evrp_cli.families import known_names


class Work(NamedTuple):
    """Instances under one model, and the seconds that each solver gets."""

    instances: list[str]
    flags: dict[str, Any]
    seconds: dict[str, float]


LARGE = sorted(known_names("*_21"))
SOLOMON = sorted(known_names("solomon"))
WCCI = sorted(known_names("cevrp"), key=lambda name: int(name.split("-")[1][1:]))
_TWELVE = "c103 c106 c204 r102 r107 r112 r201 r209 rc101 rc105 rc202 rc207"

# The search's constants were chosen on these alone.
TUNING_HALF = {*LARGE[::2], *SOLOMON[::2], *WCCI[::2]}

WORKS = {
    "pyvrp": Work(SOLOMON, {"rounding": "dimacs"}, {"evrp": 10, "pyvrp": 10}),
    "routingblocks": Work(
        [f"{name}_21" for name in _TWELVE.split()],
        {"recharge": "partial"},
        {"evrp": 1, "routingblocks": 150},
    ),
    "partial-10": Work(LARGE, {"recharge": "partial"}, {"evrp": 10}),
    "full-10": Work(LARGE, {"recharge": "full"}, {"evrp": 10}),
    "partial-60": Work(LARGE, {"recharge": "partial"}, {"evrp": 60}),
    "full-60": Work(LARGE, {"recharge": "full"}, {"evrp": 60}),
    "wcci-120": Work(WCCI, {"recharge": "full"}, {"evrp": 120}),
}
# The others take an hour each and set no solver beside ours, so they run only if named.
USUAL_WORKS = [name for name in WORKS if not name.endswith("-60")]
