"""An instance as its file gives it, in the file's own units."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]

# A "station" leaves it to the settings whether it charges or swaps.
NodeKind = Literal["depot", "customer", "station", "charger", "swap"]


@dataclass(frozen=True)
class Node:
    """A place. In a geographic instance `x` is the longitude and `y` the latitude."""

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


@dataclass(frozen=True, eq=False)
class Instance:
    """The nodes in file order, and what the file says of the model.

    `settings` maps dotted keys to values and is the weakest layer of settings. `distances` and
    `durations` are road matrices in the order of `nodes`.
    """

    name: str
    nodes: tuple[Node, ...]
    format: str = "table"
    settings: Mapping[str, Any] = field(default_factory=dict)
    geographic: bool = False
    distances: Matrix | None = None
    durations: Matrix | None = None
    stand_in: bool = False

    def of_kind(self, *kinds: NodeKind) -> list[Node]:
        """The nodes of these kinds, in file order."""
        return [node for node in self.nodes if node.kind in kinds]
