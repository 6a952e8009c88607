"""The real command as a process: signals, pipes, terminals and start-up."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path
from typing import get_args

import pytest

from evrp_cli.commands import options
from evrp_cli.commands.progress import COMPILING, SEARCHING
from evrp_cli.configuration.keys import locate
from evrp_cli.version import __version__
from tests.conftest import ROOT

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs signals and pseudo-terminals")


@pytest.fixture
def start(folder):
    """Start the command; it is ended if the test leaves it running."""
    processes = []

    def start(line, stream=subprocess.PIPE, **environment):
        inherited = {name: value for name, value in os.environ.items() if "COLOR" not in name}
        processes.append(
            subprocess.Popen(
                [sys.executable, "-m", "evrp_cli", *line.split()],
                stdout=stream,
                stderr=stream,
                text=True,
                env=inherited | {"PYTHONPATH": str(ROOT)} | environment,
            )
        )
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


def wait_for(process, notice):
    assert any(line.startswith(notice) for line in process.stderr), f"no line says {notice!r}"


@posix_only
def test_ctrl_c_keeps_the_best_plan(start, cli):
    """Also with several jobs, and with the signal sent twice as `timeout` does."""
    process = start("solve demo-100 --time-limit 600 --jobs 2 --out plan.json")
    wait_for(process, SEARCHING)
    process.send_signal(signal.SIGINT)
    process.send_signal(signal.SIGINT)
    out, err = process.communicate(timeout=120)
    assert process.returncode == 130
    assert "interrupted" in out and "Traceback" not in err
    assert json.loads(Path("plan.json").read_text())["search"]["interrupted"]
    assert cli("check demo-100 plan.json").status == 0


@posix_only
def test_ctrl_c_while_compiling(start, folder):
    """An empty cache brings the notice, and there is no plan to write yet."""
    process = start("solve line.txt --out plan.json", EVRP_CACHE=str(folder / "empty"))
    wait_for(process, COMPILING)
    process.send_signal(signal.SIGINT)
    out, err = process.communicate(timeout=120)
    assert (process.returncode, out) == (130, "")
    assert err == "Interrupted before the search had a plan to hand over.\n"
    assert not Path("plan.json").exists()


@pytest.mark.parametrize("option", ["", "--json"])
def test_a_closed_pipe_changes_nothing(start, cli, option):
    """The file is written and the status is 0. Nothing is compiled, so nothing says so."""
    cli("solve line.txt --iterations 9")
    process = start(f"solve line.txt --iterations 9 --out plan.json {option}")
    process.stdout.close()
    notices = [line for line in process.stderr if not line.startswith(SEARCHING)]
    assert (process.wait(), notices) == (0, ["Wrote plan.json\n"])
    assert json.loads(Path("plan.json").read_text())["feasible"]


@posix_only
@pytest.mark.parametrize("no_color", ["", "1"])
def test_a_terminal_gets_a_live_bar_and_colour_unless_refused(start, no_color):
    """32 is the code for green, and the cursor is shown again at the end."""
    reader, writer = os.openpty()
    process = start("solve line.txt --time-limit 0.5", writer, TERM="xterm", NO_COLOR=no_color)
    os.close(writer)
    screen = b""
    with os.fdopen(reader, "rb", buffering=0) as terminal, contextlib.suppress(OSError):
        while chunk := terminal.read(4096):
            screen += chunk
    assert process.wait() == 0
    assert b"iterations: 1 vehicle, 200.00" in screen
    assert (b"32m" in screen) == (not no_color)
    assert screen.rfind(b"\x1b[?25h") > screen.rfind(b"\x1b[?25l")


def test_help_imports_nothing_heavy(start):
    """This is what keeps `--help` quick."""
    out, imports = start("--help", PYTHONPROFILEIMPORTTIME="1").communicate()
    modules = {line.rpartition("|")[2].strip() for line in imports.splitlines()}
    assert "solve" in out and "typer" in modules
    assert not modules & {"numba", "numpy", "pandas", "matplotlib", "scipy", "requests", "pydantic"}


def test_checking_does_not_import_numba(start, cli):
    """Only searching pays for it."""
    cli("solve line.txt --iterations 9 --out plan.json")
    out, imports = start("check line.txt plan.json", PYTHONPROFILEIMPORTTIME="1").communicate()
    assert "No violations" in out and "numba" not in imports


def test_shell_completion(start):
    """Bash is offered the choices of an option."""
    words = {"COMP_WORDS": "evrp solve x --recharge pa", "COMP_CWORD": "4"}
    out, _ = start("", _EVRP_COMPLETE="complete_bash", **words).communicate()
    assert out.split() == ["partial"]


def test_version(cli):
    """It names the product."""
    assert cli("--version") == (0, f"evrp {__version__}\n", "")


@pytest.mark.parametrize("command", ["solve", "check", "plot", "run", "sweep", "report"])
def test_help_has_examples(cli, command):
    """Beside the line of usage."""
    assert cli(f"{command} --help").out.count(f"evrp {command} ") >= 2


@pytest.mark.parametrize("flag", ["energy", "replenishment", "recharge", "objective", "rounding"])
def test_a_flag_offers_its_settings_choices(flag):
    """The options spell them out a second time."""
    optional = get_args(options.MODEL_FLAGS[flag])[0]
    assert get_args(get_args(optional)[0]) == get_args(locate(flag)[1])
