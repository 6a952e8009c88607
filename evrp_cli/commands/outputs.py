"""What `solve`, `check` and `plot` write and print."""

import os
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from evrp_cli import api
from evrp_cli.commands.terminal import is_terminal, tell
from evrp_cli.errors import InputError
from evrp_cli.formats.plans import check_plan_path
from evrp_cli.model.instance import Instance
from evrp_cli.model.plan import Plan
from evrp_cli.report.figures import check_picture
from evrp_cli.report.route_lists import route_lines, stop_tables
from evrp_cli.report.summary import Paragraph


@dataclass(frozen=True)
class Outputs:
    """Where a plan and its pictures go."""

    instance: Instance
    plans: list[Path]
    pictures: list[Path]
    kinds: Sequence[str] = ()

    def validate(self, *inputs: str | Path | None) -> None:
        """Refuse now what could not be written after the work, or would replace an input."""
        for path in self.plans:
            check_plan_path(path, self.instance)
        for path in self.pictures:
            check_picture(path, self.instance, self.kinds)
        protected = {os.path.realpath(name) for name in inputs if name}
        for path in self.plans + self.pictures:
            if os.path.realpath(path) in protected:
                raise InputError("is an input of this command; write to another file", path)
            try:
                _check_writable(path)
            except OSError as error:
                raise InputError(f"cannot be written: {error.strerror}", path) from error

    @contextmanager
    def writing(self, plan: Plan) -> Iterator[None]:
        """Write the plan before the block prints it, and draw it afterwards.

        One file that fails costs neither the others nor the printed result.
        """
        failures: dict[Path, InputError] = {}
        for path in self.plans:
            try:
                api.write(self.instance, plan, path)
            except InputError as error:
                failures[path] = error
        yield
        for path in self.pictures:
            try:
                api.plot(self.instance, plan, path, kinds=self.kinds)
            except InputError as error:
                failures[path] = error
        for path in self.plans + self.pictures:
            if path not in failures:
                tell(f"Wrote {path}")
        if failures:
            raise InputError("\n".join(map(str, failures.values())))


def routes_listed(instance: Instance, plan: Plan, every_stop: bool) -> list[Paragraph]:
    """On a terminal a line for each route, after its stops if asked. A pipe gets just the stops."""
    if not is_terminal():
        return [*stop_tables(instance, plan)]
    return [*(stop_tables(instance, plan) if every_stop else ()), *route_lines(instance, plan)]


def _check_writable(path: Path) -> None:
    if path.is_dir():
        raise InputError("is a folder, not a file", path)
    if path.exists() and not path.is_file():
        return
    folder = next(parent for parent in Path(os.path.realpath(path)).parents if parent.exists())
    if not folder.is_dir():
        raise InputError(f"cannot be written: {folder} is not a folder", path)
    # Trying is the only sure test: permissions say nothing of a read-only or virtual disk.
    tempfile.TemporaryFile(dir=folder).close()
