"""Whatever happens to the cache, a kernel is at worst compiled again."""

import ast
import errno
import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import numba
import pytest

from evrp_cli.engine.compiling import code_cache, spare_cache
from evrp_cli.engine.compiling.jit import entry
from tests.experiments.support import ROOT, wait_until

pytestmark = pytest.mark.skipif(numba.config.DISABLE_JIT, reason="needs the compiler")

TINY = """
from evrp_cli.engine.compiling.jit import entry

@entry
def double(value):
    return 2 * value

def compiles():
    assert double(4) == 8
    return len(double.stats.cache_misses)
"""
# One worker compiles, and then another worker, a guest and the command itself need the kernel.
COMMAND = """
import contextlib, os, sys, tiny
from evrp_cli.experiments.running.worker import Worker
from evrp_cli.user_code.process import guest_process

for _ in range(2):
    with contextlib.closing(Worker()) as worker:
        print(worker.call(tiny.compiles), flush=True)
with guest_process() as process:
    process.start([sys.executable, "-c", "import tiny; print(tiny.compiles())"])
    process.wait(500)
print(process.output, tiny.compiles(), flush=True)
"""


def double(value):
    return 2 * value


def compiles(value=4):
    """Whether a kernel that has not been called yet has to compile."""
    kernel = entry(double)
    assert kernel(value) == 2 * value
    return bool(kernel.stats.cache_misses)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """A cache and a temporary folder of the test's own."""
    monkeypatch.setattr(code_cache, "_home", lambda: (tmp_path / "compiled", "sources"))
    monkeypatch.setattr(spare_cache, "_path", lambda: tmp_path / f"spare-{os.getpid()}")
    return tmp_path / "compiled"


@pytest.fixture
def python(tmp_path):
    """Run a script beside the module `tiny`, with `cache` as its cache and `tmp` for the rest."""
    (tmp_path / "tiny.py").write_text(TINY)
    (tmp_path / "tmp").mkdir()
    places = {"EVRP_CACHE": "cache", "TMPDIR": str(tmp_path / "tmp"), "PYTHONPATH": str(ROOT)}

    def run(script="import tiny; print(tiny.compiles())", **variables):
        options = {"cwd": tmp_path, "env": os.environ | places | variables, "text": True}
        return subprocess.run([sys.executable, "-c", script], capture_output=True, **options)

    return run


@pytest.mark.parametrize(
    "damage",
    [
        lambda content: b"",
        lambda content: content[: len(content) // 2],
        lambda content: content[:999] + bytes([content[999] ^ 1]) + content[1000:],
    ],
    ids=["empty", "cut", "one bit"],
)
def test_a_damaged_file_is_compiled_again_once(folder, damage):
    assert [compiles(), compiles()] == [True, False]
    (file,) = folder.glob("*/*")
    file.write_bytes(damage(file.read_bytes()))
    assert [compiles(), compiles()] == [True, False]


def test_each_signature_has_a_file_and_takes_no_other(folder):
    assert [compiles(4), compiles(0.25), compiles(4), compiles(0.25)] == [True, True, False, False]
    one, other = folder.glob("*/*")
    one.write_bytes(other.read_bytes())
    assert compiles(4) + compiles(0.25) == 1


def test_each_processor_has_a_folder(python, tmp_path):
    answers = [python().stdout, python(NUMBA_CPU_NAME="generic").stdout, python().stdout]
    assert answers == ["1\n", "1\n", "0\n"]
    assert len(list(tmp_path.glob("cache/compiled/*"))) == 2


def test_with_no_room_anywhere_there_is_one_warning(folder, monkeypatch, caplog):
    def over_quota(_):
        raise OSError(errno.EDQUOT, os.strerror(errno.EDQUOT))

    monkeypatch.setattr(os, "fsync", over_quota)
    monkeypatch.setattr(spare_cache, "make", lambda: over_quota(None))
    assert compiles(4) and compiles(0.25)
    (warning,) = caplog.messages
    assert "quota" in warning and not list(folder.glob("*/*"))


@pytest.mark.parametrize("ending", ["", "os._exit(1)"], ids=["returns", "is killed"])
def test_without_a_cache_a_command_compiles_once_and_leaves_nothing(python, tmp_path, ending):
    (tmp_path / "cache").write_text("a file, in which even root cannot make a folder")
    done = python(COMMAND + ending)
    assert done.stdout.split() == ["1", "0", "0", "0"], done.stderr
    (warning,) = done.stderr.splitlines()
    assert warning.startswith("Warning: ") and "EVRP_CACHE" in warning
    wait_until(lambda: not list(tmp_path.glob("tmp/*")))


@pytest.mark.skipif(os.name != "posix", reason="needs owners")
def test_code_in_another_users_temporary_folder_is_not_run(folder, monkeypatch):
    spare_cache._path().mkdir()
    folder.write_text("no folder")
    assert [compiles(), compiles()] == [True, False]
    monkeypatch.setattr(os, "getuid", lambda: folder.stat().st_uid + 1)
    assert compiles()


def foreign_names(path, hashed):
    """The names that a file's kernels read, also through its other names, from unhashed files."""
    tree = ast.parse(path.read_text("utf-8"))
    origins, definitions, waiting = {}, {}, []
    for node in ast.walk(tree):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("evrp_cli"):
            for alias in node.names:
                source = import_module(node.module)
                part = sys.modules.get(f"{node.module}.{alias.name}", source)
                origins[alias.asname or alias.name] = Path(part.__file__)
        elif isinstance(node, ast.FunctionDef):
            marks = {ast.unparse(each).split("(")[0].split(".")[-1] for each in node.decorator_list}
            if marks & {"entry", "kernel", "inlined", "version", "Operation"}:
                waiting += [node.args, *node.body]
    for node in tree.body:
        if isinstance(node, ast.Assign | ast.AnnAssign):
            stored = [each for each in ast.walk(node) if isinstance(each, ast.Name)]
            definitions |= {e.id: [node.value] for e in stored if isinstance(e.ctx, ast.Store)}
        elif isinstance(node, ast.FunctionDef | ast.ClassDef):
            definitions[node.name] = node.body
    read = set()
    while waiting:
        names = {each.id for each in ast.walk(waiting.pop()) if isinstance(each, ast.Name)}
        waiting += [node for name in names - read for node in definitions.get(name, [])]
        read |= names
    return {name for name in read & origins.keys() if origins[name] not in hashed}


def test_kernels_read_no_constant_from_outside_the_hash():
    """Numba compiles a global's value in. Pass it in a table, or add to `_FURTHER_SOURCES`."""
    hashed = set(code_cache.kernel_sources())
    assert {path: names for path in hashed if (names := foreign_names(path, hashed))} == {}
    hashed.remove(ROOT / "evrp_cli/model/two_echelon/network.py")
    splitting = ROOT / "evrp_cli/engine/evaluators/two_echelon/splitting.py"
    assert foreign_names(splitting, hashed) >= {"CENTRAL", "SLACK"}
