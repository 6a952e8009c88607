"""A run's key covers the code that made it, and no other."""

import shutil
from pathlib import Path

import pytest

import evrp_cli
from evrp_cli.experiments.running import run_keys
from evrp_cli.experiments.running.task import Task
from tests.experiments.support import ROOT, STOPS, TINY, Recorder, plan, run, stored_files
from tests.user_code.support import ALONE, WRITER, program

pytestmark = pytest.mark.usefixtures("no_report")

STUDY = f"""{TINY}
variants:
  sisr: {{}}
  sa: {{algorithm: sa}}
  one: {{algorithm: one.py:search, guest.files: [data]}}
  two: {{algorithm: pack/two.py:search}}
  outside: {{{program("script.py", "--table=table.txt")}}}
  replayed: {{replay: one}}
"""
FILES = {
    "one.py": "import sys\nsys.path.append('lib')\nimport helper, numpy\n" + ALONE,
    "helper.py": "def later():\n    import far, importlib\n    importlib.import_module('named')\n",
    "pack/two.py": "from . import near\n" + ALONE,
    "script.py": "import shared",
    "pack/near.py": "import shared",
    **dict.fromkeys(["lib/far.py", "named.py", "pack/__init__.py", "pack/unused.py"], ""),
    **dict.fromkeys(["shared.py", "table.txt", "data/weights.txt", "notes.md"], ""),
}


def keys(path="study.yaml"):
    return {each.case.variant: each.case.runs[0].key for each in plan(path)}


def changed_by(files, folder=Path()):
    """For each file in turn, the variants whose keys an edit of it changes."""
    before, changed = keys(), {}
    for file in files:
        with (folder / file).open("a") as stream:
            stream.write("\n# edited\n")
        if folder == run_keys._PACKAGE:
            forget_own_code()
        after = keys()
        changed[file] = " ".join(name for name in after if after[name] != before[name])
        before = after
    return changed


def forget_own_code():
    run_keys._matching.cache_clear()
    run_keys._imported.cache_clear()


@pytest.fixture
def project(write):
    for name, text in (FILES | {"study.yaml": STUDY}).items():
        write(text, name)


def test_an_edit_changes_the_keys_of_the_methods_that_use_the_file(project, tmp_path_factory):
    expected = dict.fromkeys(["one.py", "helper.py", "lib/far.py", "named.py"], "one replayed")
    expected |= {
        "data/weights.txt": "one replayed",
        "pack/near.py": "two",
        "shared.py": "two outside",
    }
    expected |= {"script.py": "outside", "table.txt": "outside"}
    expected |= dict.fromkeys(["pack/unused.py", "notes.md", "study.yaml"], "")
    assert changed_by(expected) == expected
    moved = shutil.copytree(".", tmp_path_factory.mktemp("moved") / "project")
    assert keys(moved / "study.yaml") == keys()


def test_an_edit_of_evrp_changes_the_keys_of_what_it_solves(project, monkeypatch, request):
    ignored = shutil.ignore_patterns("__pycache__")
    copy = shutil.copytree(ROOT / "evrp_cli", Path.cwd() / "copy/evrp_cli", ignore=ignored)
    monkeypatch.setattr(run_keys, "_PACKAGE", copy)
    monkeypatch.setattr(run_keys, "_ALGORITHMS", copy / "algorithms")
    request.addfinalizer(forget_own_code)
    expected = {
        "checker/journey.py": "sisr sa one two outside replayed",
        "algorithms/baselines/moves.py": "sa",
        "algorithms/sisr/search.py": "sisr one two replayed",
        **dict.fromkeys(["algorithms/ga/search.py", "report/page.py", "commands/run.py"], ""),
    }
    assert changed_by(expected, copy) == expected


def test_old_runs_are_explained_kept_on_request_and_never_deleted(write):
    def again(**options):
        listener = Recorder()
        results, done = run("study.yaml", listener=listener, **options)
        return list(results.runs["distance"]), len(done), listener.notices[:1]

    write(STOPS, "stops.csv")
    write(WRITER, "mine.py")
    variants = f"{{mine: {{{program('mine.py', '{plan}')}}}, same: {{replay: mine}}}}"
    write(f"instances: stops.csv\nvariants: {variants}")
    assert again()[:2] == ([120, 120], 2)
    write(WRITER.replace("A B", "A D\\nD B"), "mine.py")
    kept = ["1 stored run is kept although mine.py has changed."]
    assert again(keep_old=True) == again(keep_old=True) == ([120, 120], 0, kept)
    assert again() == ([160, 160], 2, ["1 stored run is redone because mine.py has changed."])
    assert again() == again(keep_old=True) == ([160, 160], 0, [])
    write(WRITER, "mine.py")
    assert again() == ([120, 120], 0, []) and len(stored_files("out")) == 4


def test_a_folder_of_the_first_release_is_kept_or_redone(command):
    shutil.copytree(ROOT / "tests/released/9c79ac3", "old")
    before, files = evrp_cli.load_results("old/study").runs, stored_files("old/study")
    line = ["run", "old/study.yaml", "--out", "old/study"]
    assert "4 stored runs are redone because an earlier evrp" in command(*line, "--dry-run")[2]
    assert "0 runs to do, 4 already stored" in command(*line, "--keep-old")[2]
    kept = evrp_cli.run("old/study.yaml", out="old/study", keep_old=True).runs
    assert list(kept["key"]) == list(before["key"])
    assert "4 runs to do" in command(*line)[2]
    assert set(files) < set(stored_files("old/study"))


def test_a_run_uses_the_code_of_its_key_though_the_file_is_edited_meanwhile(write):
    write(STOPS, "stops.csv")
    script, listener = write(WRITER, "mine.py"), Recorder()
    listener.compiled = lambda: script.write_text("exit(1)")
    study = write(f"{{instances: stops.csv, {program('mine.py', '{plan}')}}}")
    assert list(run(study, listener=listener)[0].runs["status"]) == ["ok"]


def test_a_worker_with_other_code_refuses_the_run(write):
    (case,) = plan(write(TINY))
    task = Task("key", case.instance, case.settings, code={**case.code, "the code of sisr": "0"})
    assert task.perform().outcome.message.startswith("the code of sisr is not the same")
