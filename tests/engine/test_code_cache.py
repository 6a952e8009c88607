"""Whatever happens to the cache, a kernel is at worst compiled again."""

import errno
import os
import shutil
import subprocess
import sys

import grimp
import numba
import pytest

from evrp_cli.engine.compiling import code_cache, sources, spare_cache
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
# A search and an evaluator in small. As with the real ones, `tables` does not import its version.
TOY = {
    "constant": "STEP = 1",
    "plain": "def twice(value): return 2 * value",
    "callee": """
import evrp_cli.toy_plain as plain
twice = inlined(plain.twice)
""",
    "search": """
from evrp_cli.toy_callee import twice
from evrp_cli.toy_constant import STEP
@entry
def search(value): return twice(value) + STEP
""",
    "tables": "class Tables(NamedTuple): price: float",
    "version": """
from evrp_cli.engine.evaluator import ORDER_COST
from evrp_cli.toy_tables import Tables
@ORDER_COST.version(Tables)
def cost(tables, order, size, limit): return 10 * tables.price
""",
    "asking": """
from evrp_cli.engine.evaluator import order_cost
@entry
def ask(pair): return order_cost(pair[0], 0, 0, 0.0)
""",
}
TOY_IMPORTS = "from typing import NamedTuple\nfrom evrp_cli.engine.compiling.jit import *\n"
USE_TOY = """
from evrp_cli.toy_asking import ask
from evrp_cli.toy_search import search
from evrp_cli.toy_version import Tables
{meanwhile}
answers = {{search: search(4), ask: int(ask((Tables(1.0), 0)))}}
print(*answers.values(), *(each.__name__ for each in answers if each.stats.cache_misses))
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
    monkeypatch.setattr(code_cache, "_home", lambda: tmp_path / "compiled")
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


@pytest.fixture
def toy(python, tmp_path):
    """Edit a copy of the package that holds `TOY`, and run it: its answers, and what compiled."""
    package = tmp_path / "evrp_cli"
    shutil.copytree(ROOT / "evrp_cli", package)
    for name, text in TOY.items():
        (package / f"toy_{name}.py").write_text(TOY_IMPORTS + text)

    def run(name="constant", old="", new="", meanwhile=""):
        file = package / f"toy_{name}.py"
        file.write_text(file.read_text().replace(old, new))
        done = python(USE_TOY.format(meanwhile=meanwhile), PYTHONDONTWRITEBYTECODE="1")
        return done.stdout.strip() or done.stderr

    return run


def test_an_edit_compiles_again_what_can_reach_it_and_nothing_else(toy):
    assert toy() == "9 10 search ask"
    assert toy("plain", "2 *", "3 *") == "13 10 search"
    assert toy("constant", "= 1", "= 2") == "14 10 search"
    assert toy("version", "10 *", "20 *") == "14 20 ask"
    assert toy("version", "20 *", "10 *") == "14 10"


def test_an_edit_while_a_process_runs_does_not_get_the_old_code(toy):
    edit = "open('evrp_cli/toy_constant.py', 'a').write('; STEP = 2')"
    assert toy(meanwhile=edit) == "9 10 search ask"
    assert toy() == "10 10 search"


def test_the_sources_of_a_module_hold_all_that_it_imports():
    graph = grimp.build_graph("evrp_cli", cache_dir=None)
    for module in graph.modules:
        imported = set(map(sources._file, graph.find_modules_directly_imported_by(module)))
        assert imported <= set(sources.source_files([module])), module


def test_the_search_and_the_evaluators_share_no_sources_of_their_own():
    def folders(*modules):
        return {part for file in sources.source_files(modules) for part in file.parent.parts[-3:]}

    linking, evaluators = "evrp_cli.engine.linking", "evrp_cli.engine.evaluators.choice"
    assert "evaluators" not in folders("evrp_cli.algorithms.sisr.iteration", linking)
    assert "algorithms" not in folders(evaluators, linking)


def test_code_that_was_not_loaded_for_a_month_is_removed(folder):
    assert compiles(4) and compiles(0.25)
    for file in folder.glob("*/*"):
        os.utime(file, (0, 0))
    assert [compiles(4), compiles(1j), compiles(4), compiles(0.25)] == [False, True, False, True]
