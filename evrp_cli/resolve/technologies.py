"""The technologies of a problem, and which station offers which."""

from evrp_cli.errors import InputError
from evrp_cli.model.instance import Node
from evrp_cli.model.problem import Technology
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.replenishment import Charger

Offer = tuple[Node, tuple[int, ...]]

# What share of the time of a full charge a swap takes, unless it is given.
_SWAP_SHARE = 0.2


def equip(stations: list[Node], settings: Settings) -> tuple[tuple[Technology, ...], list[Offer]]:
    """Stations that offer nothing under these settings are left out."""
    refill = settings.replenishment
    named = _named(settings)
    plain = _charging(_plain_charger(settings), settings)
    usual = list(named.values()) or [plain]
    swap = _swapping(min(charger.minutes_per_kwh for charger in usual), settings)
    known = {plain.name: plain, swap.name: swap, **named}
    only = refill.only_technology and refill.only_technology.casefold()
    if only and only not in named:
        raise InputError(
            f"replenishment.only_technology is '{refill.only_technology}', which is not in "
            f"replenishment.technologies ({', '.join(named) or 'empty'})"
        )

    def allowed(technology: Technology) -> bool:
        if technology.swap:
            return refill.mode != "charge"
        return refill.mode != "swap" and (not only or technology.name.casefold() == only)

    numbers: dict[Technology, int] = {}
    offers = []
    for node in stations:
        by_kind = {"station": [*usual, swap], "charger": usual, "swap": [swap]}[node.kind]
        offered = list(filter(allowed, _own(node, known, settings) or by_kind))
        if offered:
            unique = dict.fromkeys(offered)
            offers.append((node, tuple(numbers.setdefault(each, len(numbers)) for each in unique)))
    if stations and not offers:
        raise InputError(
            f"no station offers anything with replenishment.mode {refill.mode}; choose another "
            "mode, or set stations.roles_from_file to false to convert the stations"
        )
    return tuple(numbers), offers


def _named(settings: Settings) -> dict[str, Technology]:
    named: dict[str, Technology] = {}
    for charger in settings.replenishment.technologies:
        key = charger.name.casefold()
        if key in named or key == "swap":
            raise InputError(f"replenishment.technologies: the name '{charger.name}' is taken")
        named[key] = _charging(charger, settings)
    return named


def _own(node: Node, known: dict[str, Technology], settings: Settings) -> list[Technology]:
    """What the file says that this station offers. Its own power replaces a technology's."""
    listed = {each.name.casefold(): each for each in settings.replenishment.technologies}
    power = node.power_kw if node.kind != "swap" else None
    own = []
    for name in node.technologies or ([f"{power:g} kW"] if power else []):
        key = name.casefold()
        if power and key != "swap":
            charger = listed.get(key) or Charger(name=name, power_kw=power)
            speed = {"power_kw": power, "minutes_per_kwh": None}
            own.append(_charging(charger.model_copy(update=speed), settings))
        elif key in known:
            own.append(known[key])
        else:
            raise InputError(
                f"station {node.id} has the technology '{name}', which is not known "
                f"({', '.join(known)}); give it a power, or list it in replenishment.technologies"
            )
    return own


def _plain_charger(settings: Settings) -> Charger:
    refill = settings.replenishment
    if refill.power_kw:
        return Charger(name="charge", power_kw=refill.power_kw)
    return Charger(name="charge", minutes_per_kwh=refill.minutes_per_kwh)


def _charging(charger: Charger, settings: Settings) -> Technology:
    refill, costs = settings.replenishment, settings.costs
    minutes = charger.minutes_per_kwh or 0.0
    if charger.power_kw:
        minutes = 60 / (charger.power_kw * refill.efficiency)
    return Technology(
        charger.name,
        fills=refill.recharge == "full",
        fixed_minutes=charger.setup_minutes,
        minutes_per_kwh=minutes,
        fixed_cost=costs.per_charge if charger.cost_per_charge is None else charger.cost_per_charge,
        cost_per_kwh=costs.per_kwh_bought if charger.cost_per_kwh is None else charger.cost_per_kwh,
    )


def _swapping(minutes_per_kwh: float, settings: Settings) -> Technology:
    minutes = settings.replenishment.swap_minutes
    if minutes is None:
        minutes = _SWAP_SHARE * minutes_per_kwh * (settings.vehicle.battery_kwh or 0.0)
    return Technology("swap", swap=True, fixed_minutes=minutes, fixed_cost=settings.costs.per_swap)
