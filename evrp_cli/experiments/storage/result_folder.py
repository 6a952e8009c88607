"""Writing to an experiment's folder."""

import contextlib
import errno
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout

from evrp_cli.errors import InputError
from evrp_cli.experiments.storage.manifest import Manifest
from evrp_cli.experiments.storage.results import Results
from evrp_cli.experiments.storage.store import MANIFEST_FILE, RAW_FOLDER, Store
from evrp_cli.files import write_atomically
from evrp_cli.formats.cells import delimited
from evrp_cli.model.instance import Instance

_IGNORE_ALL = "# The raw runs of evrp.\n*\n"
# What file systems without locks answer, such as NFS without its lock service.
_NO_LOCKS = {errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP}


@contextlib.contextmanager
def claimed(folder: Path, notice: Callable[[str], None]) -> Iterator[None]:
    """Have the folder to oneself. The system frees the lock of a command that was killed."""
    raw = folder / RAW_FOLDER
    lock = FileLock(raw / ".lock")
    try:
        _mark_as_ours(raw)
        if _acquire(lock, folder, notice):
            for draft in raw.glob("*/.*.tmp"):
                draft.unlink()
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", folder) from error
    try:
        yield
    finally:
        lock.release()


def write_design(folder: Path, manifest: Manifest, instances: Mapping[str, Instance]) -> None:
    """Record what is to be run, so that the folder can be reported on from now on."""
    store = Store(folder / RAW_FOLDER)
    for digest, instance in instances.items():
        store.write_instance(digest, instance)
    write_atomically(store.folder / MANIFEST_FILE, manifest.model_dump_json())


def write_runs(results: Results) -> None:
    """Write `runs.csv` and `provenance.json`."""
    cells = results.runs.astype(object).where(results.runs.notna(), None)
    write_atomically(results.folder / "runs.csv", delimited([list(cells), *cells.to_numpy()]))
    record = results.provenance.model_dump_json(indent=2) + "\n"
    write_atomically(results.folder / "provenance.json", record)


def _acquire(lock: BaseFileLock, folder: Path, notice: Callable[[str], None]) -> bool:
    """Wait for the lock. False if the file system has none: files are written whole even so."""
    try:
        try:
            lock.acquire(timeout=0)
        except Timeout:
            notice(f"Waiting for another evrp command to finish with {folder}.")
            lock.acquire()
    except (OSError, NotImplementedError) as error:
        # Older versions of filelock turn ENOSYS into the second.
        if isinstance(error, OSError) and error.errno not in _NO_LOCKS:
            raise
        notice(f"The file system of {folder} has no locks: run one evrp command on it at a time.")
        return False
    return True


def _mark_as_ours(raw: Path) -> None:
    """Hide `raw` from git, but refuse a folder of that name that is someone's own."""
    ignore = raw / ".gitignore"
    if (raw / MANIFEST_FILE).is_file() and ignore.is_file():
        return
    ours = {"runs", "instances", MANIFEST_FILE}
    if raw.is_dir() and any(p.name not in ours and p.name[0] != "." for p in raw.iterdir()):
        raise InputError("holds files that evrp did not write: choose another --out", raw)
    write_atomically(ignore, _IGNORE_ALL)
