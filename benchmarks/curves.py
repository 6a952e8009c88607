"""Evaluate fixed orders on charging curves exactly, beside frvcpy.

python -m benchmarks.curves ROUTES.json

The file is frvcpy's test data: orders on `tc0c40s8cf0` with their least durations in hours.
Those let a van charge at the depot, so both solvers get a charger there.
"""

import contextlib
import io
import json
import sys
import tempfile
import time
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from frvcpy import solver, translator

import evrp_cli
from evrp_cli import families
from evrp_cli.building import build_problem
from evrp_cli.engine.evaluators.piecewise import PiecewiseEvaluator
from evrp_cli.model.problem import Problem
from evrp_cli.question import settings_for

INSTANCE = "tc0c40s8cf0"
REPEATS = 20


def with_depot_charger(path: Path) -> Problem:
    """The file's problem, with its fastest charger at the depot too, as frvcpy assumes."""
    instance = evrp_cli.read(path)
    problem = build_problem(instance, settings_for(instance, None, None, None))
    problem = problem.only_type.priced_by_objective()
    times = [each.minutes(0.0, problem.battery.capacity) for each in problem.technologies]
    charger = replace(problem.sites[0], kind="station", technologies=(int(np.argmin(times)),))
    rows = np.ix_(*[[*range(len(problem.sites)), 0]] * 2)
    matrices = {name: getattr(problem, name)[rows] for name in ("km", "minutes", "kwh")}
    return replace(problem, sites=(*problem.sites, charger), **matrices)


def frvcpy_instance(xml: Path, depot_charging: bool = True) -> dict:
    with contextlib.redirect_stdout(io.StringIO()):
        return translator.translate(str(xml), depot_charging=depot_charging)


def main(routes_file: str) -> None:
    listed = json.loads(Path(routes_file).read_text()).values()
    path = families.locate(INSTANCE)
    problem = with_depot_charger(path)
    evaluator = PiecewiseEvaluator(problem)
    orders = [[problem.index[str(stop)] for stop in each["route"][1:-1]] for each in listed]
    service = [sum(problem.sites[stop].service for stop in order) / 60 for order in orders]
    ours = np.add([evaluator.final_cost(order) for order in orders], service)
    began = time.process_time()
    for order in orders * REPEATS:
        evaluator.final_cost(order)
    our_seconds = (time.process_time() - began) / REPEATS

    with tempfile.TemporaryDirectory() as folder:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                path = Path(archive.extract(f"{INSTANCE}.xml", folder))
        theirs = frvcpy_instance(path)
    solvers = [solver.Solver(theirs, each["route"], theirs["max_q"]) for each in listed]
    began = time.process_time()
    for each in solvers:
        each.solve()
    their_seconds = time.process_time() - began

    error = np.abs(ours - [each["obj"] for each in listed]).max()
    print(f"{len(orders)} orders; largest difference from the listed duration: {error:.1e} h")
    for name, seconds in (("evrp", our_seconds), ("frvcpy", their_seconds)):
        print(f"{name:7} {1e6 * seconds / len(orders):8.0f} µs an order")
    print(f"{their_seconds / our_seconds:.0f} times as fast")


if __name__ == "__main__":
    main(sys.argv[1])
