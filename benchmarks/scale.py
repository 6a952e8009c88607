"""Measure start-up, memory and speed on large generated instances (Linux and macOS)."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from evrp_cli.families.generate import GeneratorSettings, generate
from evrp_cli.formats.instances import write_instance

SIZES = {100: 20, 1000: 100, 5000: 100}
SEARCH_SECONDS = 10


def solve(file: Path, *budget: str) -> tuple[dict, float, float]:
    """The checked plan, the seconds of the whole command, and its peak MB."""
    began, plan = time.perf_counter(), file.with_suffix(".json")
    process = subprocess.Popen(
        [sys.executable, "-m", "evrp_cli", "solve", file, "--out", plan, *budget],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status:
        sys.exit(f"evrp solve found no feasible plan for {file.name}")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return json.loads(plan.read_text()), seconds, peak_bytes / 1e6


def main() -> None:
    print("| Customers | Stations | First plan, s | Peak MB | Iterations/s | Customers a route |")
    print("| ---: " * 6 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for customers, stations in SIZES.items():
            file = Path(scratch, f"generated-{customers}.txt")
            write_instance(
                generate(GeneratorSettings(customers=customers, stations=stations)), file
            )
            if customers == min(SIZES):
                solve(file, "--iterations", "1")  # Compiles, if need be.
            _, first_seconds, _ = solve(file, "--iterations", "1")
            plan, _, peak_mb = solve(file, "--time-limit", str(SEARCH_SECONDS))
            rate = plan["search"]["iterations"] / plan["search"]["seconds"]
            print(
                f"| {customers:,} | {stations} | {first_seconds:.1f} | {peak_mb:.0f} "
                f"| {rate:,.0f} | {customers / plan['vehicles']:.1f} |"
            )


if __name__ == "__main__":
    main()
