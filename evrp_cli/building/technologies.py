"""The times and prices of charging and swapping, for one type of vehicle."""

import math
from collections.abc import Collection, Sequence
from dataclasses import replace

from evrp_cli.building.offers import SWAP, usual_chargers
from evrp_cli.energy.charging_curve import breakpoints, powered_pieces, taper_pieces, timed_pieces
from evrp_cli.errors import InputError
from evrp_cli.model.problem import Technology
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.replenishment import Charger

# What share of the time of a full charge a swap takes, unless it is given.
_SWAP_SHARE = 0.2


def technologies_of(
    means: Sequence[Charger], settings: Settings, most_kw: float | None
) -> tuple[Technology, ...]:
    """The technologies as they serve a vehicle that takes at most this power."""
    return tuple(
        _swapping(settings) if each is SWAP else _charging(each, settings, most_kw or math.inf)
        for each in means
    )


def require_spanning_curves(settings: Settings, batteries_kwh: Collection[float]) -> None:
    """Refuse a curve in kWh that is not that of one of the batteries."""
    refill = settings.replenishment
    curves = {f"the curve of '{each.name}'": each.curve for each in refill.technologies}
    for what, curve in {"replenishment.curve": refill.curve, **curves}.items():
        full = curve[-1].kwh if isinstance(curve, tuple) else None
        if curve and full and not any(math.isclose(full, kwh) for kwh in batteries_kwh):
            sizes = " or ".join(f"{kwh:g}" for kwh in sorted(set(batteries_kwh)))
            raise InputError(
                f"{what} does not span the battery of {sizes} kWh: it ends at point {len(curve)} "
                f"({curve[-1]}); end it there, or give shares as charge"
            )


def _charging(charger: Charger, settings: Settings, most_kw: float) -> Technology:
    refill, costs, vehicle = settings.replenishment, settings.costs, settings.vehicle

    def pace_at(kw: float) -> float:
        return 60 / (kw * refill.efficiency)

    own_pace = pace_at(charger.power_kw) if charger.power_kw else charger.minutes_per_kwh or 0.0
    even = Technology(
        charger.name,
        fills=refill.recharge == "full",
        fixed_minutes=charger.setup_minutes,
        minutes_per_kwh=max(own_pace, pace_at(most_kw)),
        fixed_cost=costs.per_charge if charger.cost_per_charge is None else charger.cost_per_charge,
        cost_per_kwh=costs.per_kwh_bought if charger.cost_per_kwh is None else charger.cost_per_kwh,
    )
    curve = charger.curve or refill.curve
    if curve is None or vehicle.battery_kwh is None:
        return even

    kwh = vehicle.battery_kwh * vehicle.battery_scale
    most_kw = min(most_kw, charger.power_kw or math.inf)
    if isinstance(curve, str):
        if not own_pace:
            raise InputError(
                f"the curve {curve} tapers a charger's power, but '{charger.name}' has none; "
                "give it a power_kw"
            )
        pieces = taper_pieces(curve, own_pace)
    elif curve[0].kw:
        pieces = powered_pieces(curve, most_kw, refill.efficiency)
    else:
        pieces = timed_pieces(curve, kwh)
    points = breakpoints(pieces, kwh, pace_at(most_kw))
    if len(points) == 2:
        return replace(even, minutes_per_kwh=points[1][1] / kwh)
    return replace(even, minutes_per_kwh=0.0, curve=points)


def _swapping(settings: Settings) -> Technology:
    minutes = settings.replenishment.swap_minutes
    if minutes is None:
        chargers = (_charging(each, settings, math.inf) for each in usual_chargers(settings))
        minutes = min(
            _SWAP_SHARE * each.curve[-1][1]
            if each.curve
            else _SWAP_SHARE * each.minutes_per_kwh * (settings.vehicle.battery_kwh or 0.0)
            for each in chargers
        )
    return Technology("swap", swap=True, fixed_minutes=minutes, fixed_cost=settings.costs.per_swap)
