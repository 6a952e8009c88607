"""Small problems whose figures can be worked out by hand."""

import numpy as np

from evrp_cli.algorithms.baselines import Method
from evrp_cli.algorithms.baselines.search import Search
from evrp_cli.algorithms.monitor import Monitor
from evrp_cli.building import build_problem
from evrp_cli.configuration import layer_from, resolve_settings
from evrp_cli.model.day import Site
from evrp_cli.model.problem import Battery, Problem, Technology

PARTIAL = Technology("charger", fills=False)


def customer(x, y=0, **fields):
    return Site(f"C{x},{y}", "customer", x, y, **fields)


def station(x, y=0, technologies=(0,)):
    return Site(f"S{x},{y}", "station", x, y, technologies=technologies)


def plane(*sites, depots=(0,), kwh=np.inf, technologies=(PARTIAL,), **fields):
    """Depots lie on the x axis, and a kilometre takes a minute and a kilowatt hour."""
    sites = (*(Site(f"D{x}", "depot", x, 0) for x in depots), *sites)
    points = np.array([(site.x, site.y) for site in sites], float)
    km = np.linalg.norm(points[:, None] - points, axis=2)
    battery = Battery(kwh, 0.0, kwh, kwh)
    return Problem("plane", sites, km, km, km, battery=battery, technologies=technologies, **fields)


def search_on(problem, seed=1):
    return Search(problem, Method(), seed, Monitor())


def genes(*values):
    return np.array(values, np.int32)


def resolved(instance, preset=None, changes=None):
    """The problem and the settings."""
    settings = resolve_settings(instance, layer_from(preset) if preset else {}, changes or {})
    return build_problem(instance, settings), settings
