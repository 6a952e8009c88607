"""Which parameters a guest takes, so that a wrong one is named before anything runs."""

import ast
import difflib
import inspect
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.imports import parsed

_BY_POSITION = inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD
_BY_NAME = inspect.Parameter.POSITIONAL_OR_KEYWORD, inspect.Parameter.KEYWORD_ONLY


class Signature(NamedTuple):
    """The parameters after `problem` and `run`. An `open` guest takes any others too."""

    names: tuple[str, ...] = ()
    required: tuple[str, ...] = ()
    open: bool = False
    takes_problem_and_run: bool = True

    def check(self, settings: Settings, guest: str) -> None:
        """Raise an InputError unless the settings give what the guest needs, and no more."""
        origin = settings.origin("algorithm")
        if not self.takes_problem_and_run:
            raise InputError(f"{guest} must take two arguments first: problem and run", *origin)
        for name in settings.parameters:
            if name not in self.names and not self.open:
                near = difflib.get_close_matches(name, self.names, len(self.names) or 1, 0)
                cause = f"unknown parameter {name!r}: {guest} takes {', '.join(near) or 'none'}"
                raise InputError(cause, *settings.origin(f"parameters.{name}"))
        for name in self.required:
            if name not in settings.parameters:
                raise InputError(f"{guest} needs a value for parameters.{name}", *origin)


def signature_of(function: Callable[..., Any]) -> Signature:
    """The signature of a function at hand. One that does not tell may take anything."""
    try:
        # A decorator may change the parameters, unless it passes on whatever it is given.
        signature = inspect.signature(function, follow_wrapped=False)
        if all(each.kind not in _BY_POSITION for each in signature.parameters.values()):
            signature = inspect.signature(function)
    except (TypeError, ValueError):
        return Signature(open=True)
    listed = list(signature.parameters.values())
    first = [each for each in listed if each.kind in _BY_POSITION][:2]
    own = [each for each in listed[len(first) :] if each.kind in _BY_NAME]
    return Signature(
        tuple(each.name for each in own),
        tuple(each.name for each in own if each.default is each.empty),
        any(each.kind == each.VAR_KEYWORD for each in listed),
        len(first) == 2 or any(each.kind == each.VAR_POSITIONAL for each in listed),
    )


def written_signature(path: Path, name: str) -> Signature | None:
    """The signature in the source, if the name stands for one plain `def`. The file is not run."""
    tree = parsed(path)
    if tree is None:
        return Signature(open=True)
    found = [node for node in tree.body if isinstance(node, ast.FunctionDef) and node.name == name]
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    assigned = any(node.id == name and isinstance(node.ctx, ast.Store) for node in names)
    if len(found) != 1 or found[0].decorator_list or assigned:
        return None
    given = found[0].args
    ordered = [each.arg for each in (*given.posonlyargs, *given.args)]
    named = dict(zip((each.arg for each in given.kwonlyargs), given.kw_defaults, strict=True))
    required = ordered[2 : len(ordered) - len(given.defaults)]
    return Signature(
        (*ordered[2:], *named),
        (*required, *(each for each, default in named.items() if default is None)),
        given.kwarg is not None,
        len(ordered) >= 2 or given.vararg is not None,
    )
