"""The distance, time and energy of every arc."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from evrp_cli.building.distances import distances, in_site_order
from evrp_cli.energy import MODELS
from evrp_cli.energy.model import Arcs, scaled
from evrp_cli.energy.speed_profile import speed_profile
from evrp_cli.errors import InputError
from evrp_cli.model.day import Site
from evrp_cli.model.instance import Instance, Matrix
from evrp_cli.model.problem import Traffic, weighted
from evrp_cli.model.settings import Settings

# Testing the triangle inequality is cubic. Past this size it is taken not to hold.
_MOST_SITES_TESTED = 200


class Travel(NamedTuple):
    """The fields of a `Problem` that describe its arcs."""

    km: Matrix
    minutes: Matrix
    kwh: Matrix
    kwh_per_kg: Matrix | None
    proportional: bool
    traffic: Traffic | None
    metric: bool


def travel_between(sites: Sequence[Site], instance: Instance, settings: Settings) -> Travel:
    model = MODELS[settings.energy.model](settings.vehicle, settings.energy)
    km, roads = distances(sites, instance, settings), settings.roads
    measured = in_site_order(instance.durations, sites, instance)
    kwh = in_site_order(instance.energy, sites, instance)
    per_kg = in_site_order(instance.energy_per_kg, sites, instance)
    given = [each for each in (km, measured, kwh, per_kg) if each is not None]
    missing = np.logical_or.reduce([np.isinf(each) for each in given])
    for matrix in given:
        matrix[missing] = 0.0  # The formulas take finite numbers.
    own_energy = kwh is not None or per_kg is not None
    if own_energy and settings.energy.model != "linear":
        raise InputError(
            f"a matrix of energy cannot be combined with the {settings.energy.model} model: each "
            "says what an arc uses; set energy.model to linear, or leave the matrix out"
        )
    stations = np.array([site.kind == "station" for site in sites])
    traffic = None
    if profile := speed_profile(settings):
        if measured is not None:
            raise InputError(
                "traffic cannot be combined with a matrix of driving times: each says how fast "
                "the vehicle drives; set traffic.enabled to false, or leave the matrix out"
            )
        starts, speeds = zip(*profile, strict=True)
        empty, by_load, by_speed = model.under_traffic(km, speeds)
        traffic = Traffic(
            starts,
            tuple(speed / 60 / roads.time_factor for speed in speeds),
            tuple(kwh_per_km * roads.energy_factor for kwh_per_km in by_speed),
        )
        arcs = Arcs(scaled(km, 60 / max(speeds)), empty, by_load, proportional=False)
    else:
        at_depot = np.array([site.kind == "depot" for site in sites])
        # A station in a depot's yard is reached by the same roads.
        at_depot |= stations & ((km[at_depot] == 0) & ~missing[at_depot]).any(axis=0)
        arcs = model.arcs(km, measured, at_depot)
    if kwh is not None:
        arcs = arcs._replace(kwh=kwh, proportional=False)
    if per_kg is not None:
        arcs = arcs._replace(kwh_per_kg=per_kg if per_kg.any() else None, proportional=False)
    arcs = Arcs(
        scaled(arcs.minutes, roads.time_factor),
        scaled(arcs.kwh, roads.energy_factor),
        None if arcs.kwh_per_kg is None else scaled(arcs.kwh_per_kg, roads.energy_factor),
        arcs.proportional,
    )
    if missing.any():
        km[missing] = arcs.minutes[missing] = arcs.kwh[missing] = np.inf
        arcs = arcs._replace(proportional=False)

    if not stations.any():
        metric = True
    elif traffic and len(set(traffic.kwh_per_km)) > 1:
        metric = False  # A detour can put off an arc until a slower, thriftier period.
    else:
        straight = instance.distances is None and settings.rounding == "none" and not missing.any()
        metric = straight or _has_no_shortcut(km)
        if own_energy or not (arcs.proportional or traffic):
            others = (arcs.minutes, arcs.kwh, arcs.kwh_per_kg)
            metric = metric and all(_has_no_shortcut(each) for each in others if each is not None)
    return Travel(km, *arcs, traffic, metric)


def on_fuel(travel: Travel) -> Travel:
    """The same roads and times for a vehicle that uses no electricity."""
    traffic = travel.traffic
    if traffic:
        traffic = replace(traffic, kwh_per_km=(0.0,) * len(traffic.starts))
    return travel._replace(kwh=weighted(0.0, travel.km), kwh_per_kg=None, traffic=traffic)


def sharing_matrices(travel: Travel, known: list[Matrix]) -> Travel:
    """The travel with the very arrays of `known` where they are equal; its others join those."""

    def shared(matrix: Matrix) -> Matrix:
        for each in known:
            if np.array_equal(each[0], matrix[0]) and np.array_equal(each, matrix):
                return each
        known.append(matrix)
        return matrix

    return Travel._make(shared(each) if isinstance(each, np.ndarray) else each for each in travel)


def _has_no_shortcut(matrix: Matrix) -> bool:
    if len(matrix) > _MOST_SITES_TESTED:
        return False
    least = matrix * (1 - 1e-12)
    return all((matrix[:, via, None] + matrix[via] >= least).all() for via in range(len(matrix)))
