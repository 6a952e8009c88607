"""A guest's files as they were when it was named: they make its runs' keys, and travel along."""

import hashlib
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import evrp_cli
from evrp_cli.errors import GuestError, InputError
from evrp_cli.user_code.imports import imported_files, is_installed

MAX_CARRIED_BYTES = 64 << 20

_OWN_PACKAGE = Path(evrp_cli.__file__).parent


class File(NamedTuple):
    """A guest's file. An installed or large one has no `content`, and must be where that runs."""

    path: Path
    digest: str
    content: bytes | None
    executable: bool


@dataclass(frozen=True)
class Code:
    """A guest's files, and `digests` of them and its libraries under names that no move changes."""

    files: tuple[File, ...]
    digests: dict[str, str]

    def placed(self, scratch: Path) -> Callable[[Path], Path]:
        """Where each path is for one run: where it was, or in a copy if a file is gone or changed.

        So a run uses the code of its key, on another machine and during an edit alike.
        """
        carried = [file for file in self.files if file.content is not None]
        if all(map(_is_unchanged, carried)):
            return lambda path: path

        def copy_of(path: Path) -> Path:
            return scratch.joinpath("code", path.drive.strip(":\\"), *path.parts[1:])

        for file in carried:
            copy_of(file.path).parent.mkdir(parents=True, exist_ok=True)
            copy_of(file.path).write_bytes(file.content or b"")
            copy_of(file.path).chmod(0o700 if file.executable else 0o600)
        return lambda path: copy_of(path) if copy_of(path).exists() else path


def path_from(folder: Path, text: str) -> Path:
    """An absolute path. Links are kept, since a program may tell by them where it is installed."""
    return Path(os.path.normpath(folder / os.path.expanduser(text)))  # noqa: PTH111


def gather(
    home: Path, files: Iterable[Path], folders: Sequence[Path], installed: Iterable[Path] = ()
) -> Code:
    """These files with the local modules that they import, which are looked for in `folders`."""
    files = set(files)
    packages = {_package(path) for path in files if is_installed(path)}

    def is_own(path: Path) -> bool:
        inside = not is_installed(path) or _package(path) in packages
        return inside and not path.is_relative_to(_OWN_PACKAGE)

    found = imported_files(files, folders, is_own)
    read = [_read(path, not is_installed(path)) for path in sorted(filter(is_own, found))]
    read += [_read(path, False) for path in installed]
    digests = {_name(file, home): file.digest for file in read}
    libraries = {_package(path) for path in found if is_installed(path) and not is_own(path)}
    for library in sorted(libraries - {_OWN_PACKAGE.name}):
        digests[f"the version of {library}"] = _version(library)
    return Code(tuple(read), digests)


def require_same(code: Code, paths: Sequence[Path]) -> None:
    """Refuse installed modules that differ from those which the run's key stands for."""
    known = {file.digest for file in code.files}
    for file in gather(Path(), paths, []).files:
        if file.digest not in known:
            raise GuestError(f"{file.path.name} is not as it was when the command began")


def _read(path: Path, carry: bool) -> File:
    try:
        with path.open("rb") as stream:
            if carry and path.stat().st_size <= MAX_CARRIED_BYTES:
                content = stream.read()
                digest = hashlib.sha256(content)
            else:
                content, digest = None, hashlib.file_digest(stream, "sha256")
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}", path) from error
    return File(path, digest.hexdigest()[:16], content, os.access(path, os.X_OK))


def _is_unchanged(file: File) -> bool:
    try:
        return file.path.read_bytes() == file.content
    except OSError:
        return False


def _name(file: File, home: Path) -> str:
    if is_installed(file.path):
        return "/".join(_below_packages(file.path))
    if file.content is None or file.path.drive != home.drive:
        return file.path.name
    return Path(os.path.relpath(file.path, home)).as_posix()


def _below_packages(path: Path) -> tuple[str, ...]:
    root = next(folder for folder in path.parents if is_installed(Path(folder.name)))
    return path.relative_to(root).parts


def _package(path: Path) -> str:
    return _below_packages(path)[0].partition(".")[0]


@cache
def _version(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return " ".join(map(metadata.version, metadata.packages_distributions().get(package, [])))
