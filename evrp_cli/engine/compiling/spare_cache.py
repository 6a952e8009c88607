"""A temporary folder for compiled code that the cache will not take, one for a whole command.

It is named before any process starts and made only when needed. Run as a script, this module
removes it once the command is gone, for one that is killed cannot.
"""

import atexit
import contextlib
import os
import secrets
import shutil
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

_VARIABLE = "EVRP_SPARE_CACHE"
_TOKEN = secrets.token_hex(8)


def environment() -> dict[str, str]:
    """The variables with which a new process shares this one's folder."""
    with contextlib.suppress(OSError):
        return {_VARIABLE: str(_path())}
    return {}


def find() -> Path:
    """The folder. Raises OSError if there is none, or if someone else has put code there."""
    path = _path()
    maker = path.lstat().st_uid
    if sys.platform != "win32" and maker != os.getuid():
        raise PermissionError(path)
    return path


def make() -> bool:
    """Make the folder. False if a process of this command already has."""
    path = _path()
    try:
        path.mkdir(mode=0o700)
    except FileExistsError:
        return False
    quiet = subprocess.DEVNULL
    arguments = [sys.executable, "-P", __file__, str(path)]
    subprocess.Popen(arguments, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True)
    return True


@cache
def _path() -> Path:
    if inherited := os.environ.get(_VARIABLE):
        return Path(inherited)
    path = Path(tempfile.gettempdir(), f"evrp-compiled-{_TOKEN}-{os.getpid()}")
    atexit.register(_remove_own, path)
    return path


def _owner(path: Path) -> int:
    return int(path.name.rpartition("-")[2])


def _remove_own(path: Path) -> None:
    if _owner(path) == os.getpid():  # A fork inherits what is to be done at exit.
        shutil.rmtree(path, ignore_errors=True)


def _remove_after_owner(path: Path) -> None:
    import psutil

    with contextlib.suppress(psutil.NoSuchProcess):
        owner = psutil.Process(_owner(path))
        while owner.is_running() and owner.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.2)
    # The command's workers take a moment to follow it, and may write until then.
    time.sleep(1.0)
    shutil.rmtree(path, ignore_errors=True)


if __name__ == "__main__":
    _remove_after_owner(Path(sys.argv[1]))
