"""`evrp report`, and its page in a real browser."""

import html
import os
import re
import shutil
import subprocess

import pytest
from PIL import Image

from evrp_cli.report.folder import write_report
from tests.report.made_up import runs, stored

NAME = "<img src=x><script>document.title='ran'</script>[red]../x"
CASES = [
    runs("a", "old", [100, 101, "failed"]),
    runs("a", NAME, [91, 90, 89], objective="cost"),
]


def in_chromium(page, profile, *flags):
    browser = shutil.which("chromium") or shutil.which("chromium-browser")
    if browser is None:
        pytest.skip("Chromium is not on PATH")
    quiet = "gpu quic background-networking component-update sync"
    command = [browser, "--headless", "--no-first-run", f"--user-data-dir={profile}", *flags]
    command += [f"--disable-{feature}" for feature in quiet.split()]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        command.append("--no-sandbox")
    done = subprocess.run([*command, page.as_uri()], capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_the_page_alone_shows_everything_in_chromium(tmp_path):
    """Moved away from its folder it still paints its figure, and a name makes no element."""
    results = stored(
        tmp_path / "results", CASES, figures=[{"name": "f", "kind": "box"}], title=NAME
    )
    write_report(results, tmp_path / "results")
    page = (tmp_path / "results" / "report.html").rename(tmp_path / "alone.html")
    shot = tmp_path / "page.png"
    flags = ["--dump-dom", f"--screenshot={shot}", "--window-size=1200,2000"]
    dom = in_chromium(page, tmp_path / "profile", *flags)

    assert "<script" not in dom
    assert [source[:15] for source in re.findall(r'<img [^>]*?src="([^"]*)', dom)] == [
        "data:image/png;"
    ]
    text = html.unescape(re.sub(r"<[^>]*>", " ", dom))
    for expected in (NAME, "100.50†", "made up as failed", "abacus", "9.9", "vehicle.speed_kmh"):
        assert expected in text
    # The second variant's box is Matplotlib's orange at 40%, which the page itself never uses.
    colours = Image.open(shot).convert("RGB").getcolors(1 << 24)
    assert sum(n for n, (r, g, b) in colours if r > 245 and 195 < g < 212 and 150 < b < 168) > 500


def test_report_makes_the_files_again_without_solving(tmp_path, evrp):
    """Only stored runs are needed, Numba is never imported, and no name chooses a path."""
    stored(tmp_path / "results", CASES)
    done = evrp("report", "results", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert done.returncode == 0
    assert not re.search(r"\| +numba$", done.stderr, re.MULTILINE)
    assert NAME in done.stdout and "100.50†" in done.stdout
    made = {p.relative_to(tmp_path) for p in tmp_path.rglob("*.*") if "raw" not in p.parts}
    tables = {f"tables/summary{end}.{s}" for end in ("", "-tests") for s in ("csv", "md", "tex")}
    assert {path.as_posix() for path in made} == {f"results/{n}" for n in (*tables, "report.html")}


def test_report_of_another_folder_is_refused(evrp):
    """With one message and status 2."""
    done = evrp("report", ".")
    assert done.returncode == 2
    assert "holds no stored runs" in done.stderr and "Traceback" not in done.stderr
