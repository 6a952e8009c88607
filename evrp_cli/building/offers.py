"""Which station offers which way to replenish. That is the same for every type of vehicle."""

from typing import NamedTuple

from evrp_cli.errors import InputError
from evrp_cli.model.instance import Node
from evrp_cli.model.settings import Settings
from evrp_cli.model.settings.replenishment import Charger

SWAP = Charger(name="swap", minutes_per_kwh=0)


class Offers(NamedTuple):
    """Each station comes with the positions in `means` of what it offers."""

    means: tuple[Charger, ...]
    stations: list[tuple[Node, tuple[int, ...]]]


def offers_of(stations: list[Node], settings: Settings) -> Offers:
    """What each station offers under these settings. One that offers nothing is left out."""
    refill = settings.replenishment
    named = _named(settings)
    only = refill.only_technology and refill.only_technology.casefold()
    if only and only not in named:
        raise InputError(
            f"replenishment.only_technology is '{refill.only_technology}', which is not in "
            f"replenishment.technologies ({', '.join(named) or 'empty'})"
        )

    def allowed(means: Charger) -> bool:
        if means is SWAP:
            return refill.mode != "charge"
        return refill.mode != "swap" and (not only or means.name.casefold() == only)

    usual = usual_chargers(settings)
    known = {"charge": _plain_charger(settings), "swap": SWAP, **named}
    numbers: dict[Charger, int] = {}
    offers = []
    for node in stations:
        by_kind = {"station": [*usual, SWAP], "charger": usual, "swap": [SWAP]}[node.kind]
        offered = [_curved(each, node) for each in _own(node, known, named) or by_kind]
        if unique := dict.fromkeys(filter(allowed, offered)):
            offers.append((node, tuple(numbers.setdefault(each, len(numbers)) for each in unique)))
    if stations and not offers:
        raise InputError(
            f"no station offers anything with replenishment.mode {refill.mode}; choose another "
            "mode, or set stations.roles_from_file to false to convert the stations"
        )
    return Offers(tuple(numbers), offers)


def usual_chargers(settings: Settings) -> list[Charger]:
    """What a charger offers that names no technology and has no power."""
    return list(settings.replenishment.technologies) or [_plain_charger(settings)]


def _named(settings: Settings) -> dict[str, Charger]:
    named: dict[str, Charger] = {}
    for charger in settings.replenishment.technologies:
        key = charger.name.casefold()
        if key in named or key == "swap":
            raise InputError(f"replenishment.technologies: the name '{charger.name}' is taken")
        named[key] = charger
    return named


def _own(node: Node, known: dict[str, Charger], named: dict[str, Charger]) -> list[Charger]:
    """What the file says that this station offers. Its own power replaces a technology's."""
    power = node.power_kw if node.kind != "swap" else None
    own = []
    for name in node.technologies or ([f"{power:g} kW"] if power else []):
        key = name.casefold()
        if power and key != "swap":
            charger = named.get(key) or Charger(name=name, power_kw=power)
            own.append(charger.model_copy(update={"power_kw": power, "minutes_per_kwh": None}))
        elif key in known:
            own.append(known[key])
        else:
            raise InputError(
                f"station {node.id} has the technology '{name}', which is not known "
                f"({', '.join(known)}); give it a power, or list it in replenishment.technologies"
            )
    return own


def _curved(means: Charger, node: Node) -> Charger:
    if not node.curve or means is SWAP:
        return means
    return means.model_copy(update={"curve": node.curve})


def _plain_charger(settings: Settings) -> Charger:
    refill = settings.replenishment
    if refill.power_kw:
        return Charger(name="charge", power_kw=refill.power_kw)
    return Charger(name="charge", minutes_per_kwh=refill.minutes_per_kwh)
