"""The energy models. Each turns distances into times and into energy that is linear in the load."""

from collections.abc import Callable

from evrp_cli.energy.driving_cycle import DrivingCycle
from evrp_cli.energy.linear import Linear
from evrp_cli.energy.load_speed import LoadSpeed
from evrp_cli.energy.model import EnergyModel
from evrp_cli.model.settings.energy import Energy
from evrp_cli.model.settings.vehicle import Vehicle

MODELS: dict[str, Callable[[Vehicle, Energy], EnergyModel]] = {
    "linear": Linear,
    "load-speed": LoadSpeed,
    "driving-cycle": DrivingCycle,
}
