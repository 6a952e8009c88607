"""A program's command: its placeholders, and the files that it names."""

import json
import os
import re
import shutil
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from evrp_cli.errors import InputError
from evrp_cli.model.settings import Settings
from evrp_cli.user_code.code import Code, gather, path_from
from evrp_cli.user_code.imports import module_files
from evrp_cli.user_code.parameters import Signature

PLACEHOLDERS = ("instance", "problem", "plan", "seconds", "seed")

_PLACEHOLDER = re.compile(rf"\{{({'|'.join(PLACEHOLDERS)}|parameters\.[^{{}}\s]+)\}}")
# Other braces may be a script's own, and are passed on.
_LIKE_A_PLACEHOLDER = re.compile(r"(?:[-\w]+=)?(\{[A-Za-z][\w.]*\})")
_OPTION = re.compile(r"[-\w.]+=")


class Argument(NamedTuple):
    """A text, which may hold placeholders, and then the `path` that it names, if any."""

    text: str
    path: Path | None = None

    def filled(self, values: Mapping[str, str], moved: Callable[[Path], Path]) -> str:
        if self.path:
            return f"{self.text}{moved(self.path)}"
        return _PLACEHOLDER.sub(lambda match: values[match[1]], self.text)


def placeholders_in(texts: tuple[str, ...]) -> list[str]:
    """The names between braces, each once."""
    return list(dict.fromkeys(name for text in texts for name in _PLACEHOLDER.findall(text)))


def parameter_texts(settings: Settings) -> dict[str, str]:
    """Each parameter's placeholder and its value: a text as it is, and anything else as JSON."""
    return {
        f"parameters.{name}": value if isinstance(value, str) else json.dumps(value)
        for name, value in settings.parameters.items()
    }


def command_signature(command: tuple[str, ...]) -> Signature:
    """A program's signature: it takes the parameters that its command names, and needs them all."""
    if not command:
        example = '[./solver, "{instance}", "{plan}"]'
        raise InputError(f"the algorithm `command` needs the setting `command`, such as {example}")
    for text in command:
        if (like := _LIKE_A_PLACEHOLDER.fullmatch(text)) and not _PLACEHOLDER.search(text):
            known = ", ".join(f"{{{name}}}" for name in (*PLACEHOLDERS, "parameters.NAME"))
            raise InputError(f"unknown placeholder {like[1]} in the command; there are {known}")
    names = tuple(name.partition(".")[2] for name in placeholders_in(command) if "." in name)
    return Signature(names, names)


def find_arguments(settings: Settings, files: list[Path]) -> tuple[list[Argument], Code]:
    """The command with its files found, since it runs in another folder; and its code."""
    home, texts = settings.folder_of("command"), parameter_texts(settings)
    arguments = []
    for text in settings.command:
        used = placeholders_in((text,))
        if all(name in texts for name in used):
            whole = _PLACEHOLDER.sub(lambda match: texts[match[1]], text)
            folders = [*map(settings.folder_of, used), home]
            arguments.append(_named_file(whole, folders) or Argument(text))
        else:
            arguments.append(Argument(text))
    program, installed = _program(arguments[0], texts, home)
    arguments[0] = program
    paths = [each.path for each in arguments if each.path and each.path.is_file()]
    files = [*files, *(path for path in paths if path not in installed)]
    if "-m" in settings.command[:-1]:
        module = settings.command[settings.command.index("-m") + 1]
        files += module_files(f"{module}.__main__", [])
    scripts = [path.parent for path in files if path.suffix == ".py"]
    return arguments, gather(home, files, scripts, installed)


def _named_file(text: str, folders: list[Path]) -> Argument | None:
    """The file that an argument names, or the folder if it is written like a path."""
    option = _OPTION.match(text)
    for prefix in ("", *([option[0]] if option else [])):
        rest = text.removeprefix(prefix)
        for path in (path_from(folder, rest) for folder in folders):
            # Unlike Path's, these functions answer False for a name that the system refuses.
            is_folder = "/" in rest.strip("/") and os.path.isdir(path)  # noqa: PTH112
            if rest and (os.path.isfile(path) or is_folder):  # noqa: PTH113
                return Argument(prefix, path)
    return None


def _program(first: Argument, texts: Mapping[str, str], home: Path) -> tuple[Argument, list[Path]]:
    """The program; and its file, if it is installed and so would not work as a copy."""
    name = _PLACEHOLDER.sub(lambda match: texts.get(match[1], ""), first.text)
    if first.path is None:
        found = None if os.sep in name or "\0" in name else shutil.which(name)
        if found is None:
            hint = "; give each argument as an item of the list" if " " in name else ""
            raise InputError(f"the program {name!r} is neither in {home} nor on the PATH{hint}")
        return first, [Path(found).absolute()]
    if not first.path.is_file() or not os.access(first.path, os.X_OK):
        remedy = "make it executable, or put its interpreter before it in the command"
        raise InputError(f"the program {first.path} cannot be run: {remedy}")
    folder = first.path.parent
    on_path = str(folder) in os.get_exec_path() or (folder.parent / "pyvenv.cfg").is_file()
    return first, [first.path] * on_path
