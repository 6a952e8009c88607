"""An instance as its file gives it, in the file's own units."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
ROAD_MATRICES = ("distances", "durations", "energy", "energy_per_kg")

# A "station" leaves it to the settings whether it charges or swaps.
NodeKind = Literal["depot", "customer", "station", "charger", "swap"]


@dataclass(frozen=True)
class Node:
    """A place. In a geographic instance `x` is the longitude and `y` the latitude.

    Both are NaN where the position is unknown. A depot with `technologies` or `power_kw` has a
    charger. `curve` names a ready-made taper, and `vehicles` the only types that may come.
    """

    id: str
    kind: NodeKind
    x: float
    y: float
    demand: float = 0.0
    ready: float = 0.0
    due: float = math.inf
    service: float = 0.0
    technologies: tuple[str, ...] = ()
    power_kw: float | None = None
    curve: str | None = None
    vehicles: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Instance:
    """The nodes in file order, and what the file says of the model.

    `settings` maps dotted keys to values and is the weakest layer of settings. The road matrices
    are in the order of `nodes`: `distances` in km, `durations` in minutes, and `energy` and
    `energy_per_kg` in kWh. An infinite entry in any of them means that there is no road.
    `path` is the file that it was read from, if any. Where the file numbers its vehicles,
    `vehicles` has the name of each one's type. `clock_times` says that the file's times are
    times of day, so that messages give them as such.
    """

    name: str
    nodes: tuple[Node, ...]
    format: str = "table"
    settings: Mapping[str, Any] = field(default_factory=dict)
    geographic: bool = False
    distances: Matrix | None = None
    durations: Matrix | None = None
    stand_in: bool = False
    energy: Matrix | None = None
    energy_per_kg: Matrix | None = None
    path: Path | None = None
    vehicles: Sequence[str] = ()
    clock_times: bool = False

    @property
    def matrices(self) -> dict[str, Matrix]:
        """The road matrices that it has, by name."""
        given = {name: getattr(self, name) for name in ROAD_MATRICES}
        return {name: matrix for name, matrix in given.items() if matrix is not None}

    @property
    def has_positions(self) -> bool:
        return not any(math.isnan(node.x) for node in self.nodes)

    def of_kind(self, *kinds: NodeKind) -> list[Node]:
        """The nodes of these kinds, in file order."""
        return [node for node in self.nodes if node.kind in kinds]
