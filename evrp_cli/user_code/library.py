"""Finding the guest that the settings name."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from evrp_cli.algorithms.registry import COMMAND
from evrp_cli.errors import InputError
from evrp_cli.model.instance import Instance
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.code import path_from
from evrp_cli.user_code.functions.finding import find_function
from evrp_cli.user_code.functions.function import Function, OwnFunction
from evrp_cli.user_code.parameters import signature_of
from evrp_cli.user_code.programs.arguments import (
    command_signature,
    find_arguments,
    placeholders_in,
)
from evrp_cli.user_code.programs.program import Program, instance_file

Guest = Function | OwnFunction | Program


class GuestLibrary:
    """Reads each guest's files once, however many runs use it."""

    def __init__(self) -> None:
        self._found: dict[tuple[Any, ...], Any] = {}
        self._instance_files: dict[Instance, tuple[str, bytes]] = {}

    def find(self, instance: Instance, settings: Settings) -> Function | Program:
        """The guest, ready to travel to a worker. Raises InputError if it cannot be run so."""
        named = [path_from(settings.folder_of("guest.files"), f) for f in settings.guest.files]
        if settings.algorithm == COMMAND:
            return self._program(instance, settings, named)
        key = (
            settings.algorithm,
            settings.folder_of("algorithm"),
            id(settings.given_guest),
            *named,
        )
        if key not in self._found:
            with _faults_at(settings, "algorithm"):
                self._found[key] = find_function(settings, _files_in(named))
        function: Function = self._found[key][0]
        self._found[key][1].check(settings, settings.algorithm)
        return function

    def _program(self, instance: Instance, settings: Settings, named: list[Path]) -> Program:
        key = (settings.command, settings.folder_of("command"), repr(settings.parameters), *named)
        with _faults_at(settings, "command"):
            command_signature(settings.command).check(settings, "the command")
            if key not in self._found:
                self._found[key] = find_arguments(settings, _files_in(named))
            wanted = "instance" in placeholders_in(settings.command)
            if wanted and instance not in self._instance_files:
                self._instance_files[instance] = instance_file(instance)
        arguments, code = self._found[key]
        return Program(arguments, code, instance, self._instance_files.get(instance))


def guest_for(instance: Instance, settings: Settings) -> Guest:
    """The guest that an experiment has found, or else the one for a single `solve`."""
    given = settings.given_guest
    if isinstance(given, Function | Program):
        return given
    if callable(given):
        signature_of(given).check(settings, settings.algorithm)
        return OwnFunction(given)
    found = GuestLibrary().find(instance, settings)
    return replace(found, echo=True) if isinstance(found, Function) else found


def _files_in(paths: list[Path]) -> list[Path]:
    files = []
    for path in paths:
        if not os.path.exists(path):  # noqa: PTH110
            raise InputError(f"guest.files names {path}, which does not exist")
        below = sorted(path.rglob("*")) if path.is_dir() else [path]
        files += [each for each in below if each.is_file() and "__pycache__" not in each.parts]
    return files


@contextmanager
def _faults_at(settings: Settings, key: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error if error.file else InputError(error.cause, *settings.origin(key)) from None
