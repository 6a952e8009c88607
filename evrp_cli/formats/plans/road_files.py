"""Finding the road files that a stored plan names."""

import logging
import os
from collections.abc import Sequence
from pathlib import Path

from evrp_cli.model.instance import ROAD_MATRICES, Instance
from evrp_cli.model.plan import Plan
from evrp_cli.paths import places_of, portable

_log = logging.getLogger(__name__)


def folders_of(plan_file: Path, instance: Instance) -> list[Path]:
    """The folders from which a plan's road files are given, the likeliest first."""
    beside = [each.absolute().parent for each in (plan_file, instance.path) if each]
    return [*beside, Path.cwd()]


def find_road_files(plan: Plan, folders: Sequence[Path]) -> None:
    """Give the plan's road files their whole paths, also if it has been moved with them."""
    roads = plan.settings.get("roads")
    for name in ROAD_MATRICES:
        holder, key = (roads, name) if isinstance(roads, dict) else (plan.settings, f"roads.{name}")
        stored = holder.get(key)
        if not isinstance(stored, str) or "\0" in stored or stored.startswith("~"):
            continue
        places = list(places_of(stored, folders))
        found = next(filter(os.path.isfile, places), places[0])
        # A newer plan has a checksum, which tells whether this is the right file.
        if found not in places[: len(folders)] and plan.matrix_checksums is None:
            _log.warning("the plan's %s is not there; reading %s", stored, portable(str(found)))
        holder[key] = str(found)
