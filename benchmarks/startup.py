"""Measure how quickly `evrp` starts, and its peak memory on 100 customers (Linux and macOS).

`startup.py CHECKOUT [OPTION ...]` compares a first `solve demo-10` with that of another checkout.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from evrp_cli.commands.progress import COMPILING, SEARCHING

COMMAND = [sys.executable, "-m", "evrp_cli"]
REPEATS = 5


class Run(NamedTuple):
    seconds_to_search: float
    compiled: bool
    peak_mb: float


def solve(cache: str, seconds: float) -> Run:
    """One run on the demo instance, timed to the line that says that the search has begun."""
    began = time.perf_counter()
    process = subprocess.Popen(
        [*COMMAND, "solve", "demo-100", "--time-limit", str(seconds)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"EVRP_CACHE": cache},
    )
    lines = {line.rstrip(): time.perf_counter() - began for line in process.stderr}
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("\n".join(["evrp solve failed:", *lines]))
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Run(lines[f"{SEARCHING} demo-100"], COMPILING in lines, peak_bytes / 1e6)


def help_seconds() -> float:
    began = time.perf_counter()
    subprocess.run([*COMMAND, "--help"], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


def first_solve_seconds(checkout: Path, options: list[str]) -> float:
    with tempfile.TemporaryDirectory() as cache:
        variables = os.environ | {"EVRP_CACHE": cache, "PYTHONPATH": str(checkout)}
        command = [*COMMAND, "solve", "demo-10", "--iterations", "1", *options]
        began = time.perf_counter()
        subprocess.run(command, cwd=checkout, env=variables, capture_output=True, check=True)
        return time.perf_counter() - began


def compare(other: str, *options: str) -> None:
    """Wall times, in turns and the least of three. Two cores must be free."""
    checkouts = Path(__file__).resolve().parents[1], Path(other).resolve()
    turns = [[first_solve_seconds(each, list(options)) for each in checkouts] for _ in range(3)]
    here, there = map(min, zip(*turns, strict=True))
    print(f"A first solve takes {here:.1f} s here and {there:.1f} s there: {here / there:.0%}")


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        first = solve(cache, 1)
        later = [solve(cache, 1) for _ in range(REPEATS)]
        long = solve(cache, 10)
    if not first.compiled or any(run.compiled for run in later):
        sys.exit("The first run, and only the first, must say that it is compiling.")
    warm = statistics.median(run.seconds_to_search for run in later)
    helping = statistics.median(help_seconds() for _ in range(REPEATS))
    rows = [
        ("First run, to the start of the search", first.seconds_to_search, 45, "s"),
        (f"Later run, to the start of the search (median of {REPEATS})", warm, 2, "s"),
        (f"`evrp --help` (median of {REPEATS})", helping, 0.5, "s"),
        ("Peak memory of the first run", first.peak_mb, 400, "MB"),
        ("Peak memory of a later run of 10 s", long.peak_mb, 400, "MB"),
    ]
    print("| Measure | Measured | Target | Met |\n| --- | ---: | ---: | --- |")
    for name, value, target, unit in rows:
        met = "yes" if value <= target else "no"
        print(f"| {name} | {value:.3g} {unit} | {target} {unit} | {met} |")
    sys.exit(any(value > target for _, value, target, _ in rows))


if __name__ == "__main__":
    compare(*sys.argv[1:]) if sys.argv[1:] else main()
