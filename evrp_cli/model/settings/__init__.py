"""Every setting, with its unit and default. A key is the dotted path to a field."""

from pathlib import Path
from typing import Any, Literal, Self, TypeVar

from pydantic import Field, JsonValue, NonNegativeInt, PositiveFloat, PositiveInt, PrivateAttr

from evrp_cli.model.objective import Objective
from evrp_cli.model.settings.costs import Costs
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.fleet import Fleet
from evrp_cli.model.settings.guests import GuestSettings
from evrp_cli.model.settings.network import Depots, Roads, Stations
from evrp_cli.model.settings.replenishment import Replenishment
from evrp_cli.model.settings.section import Section
from evrp_cli.model.settings.timing import Time, Traffic
from evrp_cli.model.settings.two_echelon import TwoEchelon
from evrp_cli.model.settings.vehicle import Vehicle

Group = TypeVar("Group", bound=Section)
# The file and the line that gave a setting.
Origin = tuple[Path | None, int | None]

# A flag's name serves as a key too.
SHORT_KEYS = {
    "energy": "energy.model",
    "replenishment": "replenishment.mode",
    "recharge": "replenishment.recharge",
}


class Settings(Section):
    """The model and the search."""

    objective: Objective = "distance"
    """What the search minimises."""
    rounding: Literal["none", "dimacs", "round", "floor", "ceil"] = "none"
    """How each arc is rounded: not, down to 0.1 km, or to the nearest, lower or higher km."""
    algorithm: str = "sisr"
    """The search method: one of ours, or [your own](own-method.md) as `FILE.py:FUNCTION`."""
    parameters: dict[str, JsonValue] = Field(default_factory=dict)
    """What your own method takes, each given as `parameters.NAME`."""
    command: tuple[str, ...] = ()
    """The program that the algorithm `command` runs, and its arguments."""
    time_limit: PositiveFloat | None = None
    """Seconds of search, compiling aside. With no budget at all, the algorithm's own applies."""
    iterations: PositiveInt | None = None
    """Iterations of search. With a seed and no time limit, the plan is the same every time."""
    patience: PositiveFloat | None = None
    """Stop after this many seconds without a better plan."""
    seed: NonNegativeInt = 1
    """The seed of the random numbers."""
    jobs: PositiveInt = 1
    """Searches that `solve` runs at once, a seed each, keeping the best plan."""

    vehicle: Vehicle = Vehicle()
    energy: Energy = Energy()
    replenishment: Replenishment = Replenishment()
    stations: Stations = Stations()
    depots: Depots = Depots()
    time: Time = Time()
    traffic: Traffic = Traffic()
    costs: Costs = Costs()
    fleet: Fleet = Fleet()
    roads: Roads = Roads()
    two_echelon: TwoEchelon = TwoEchelon()
    guest: GuestSettings = GuestSettings()

    # Neither is stored, so nothing that was stored can bring a guest along.
    _origins: dict[str, Origin] = PrivateAttr(default_factory=dict)
    _guest: Any = None

    @property
    def given_guest(self) -> Any:
        """The function that the API was given as the algorithm, or the guest that was found."""
        return self._guest

    def with_guest(self, guest: Any, origins: dict[str, Origin] | None = None) -> Self:
        """A copy that carries the guest, and knows where its settings were given."""
        copy = self.model_copy()
        copy._guest, copy._origins = guest, self._origins if origins is None else origins
        return copy

    def origin(self, key: str) -> Origin:
        """Where one of a guest's settings, or `fleet.types`, was given."""
        return self._origins.get(key, (None, None))

    @property
    def files(self) -> list[str | Path | None]:
        """The files that the roads and the types of vehicle come from."""
        return [*self.roads.files.values(), self.origin("fleet.types")[0]]

    def folder_of(self, key: str) -> Path:
        """What a path in one of a guest's settings is relative to."""
        file, _ = self.origin(key)
        return file.parent if file else Path.cwd()

    def of(self, group: type[Group]) -> Group:
        """An algorithm's own settings, which `algorithms.registry` adds to these."""
        return next((value for _, value in self if type(value) is group), None) or group()


GUEST_KEYS = {"algorithm", "parameters", "command", "guest"}
MODEL_KEYS = set(Settings.model_fields) - {
    *GUEST_KEYS,
    "time_limit",
    "iterations",
    "patience",
    "seed",
    "jobs",
}
