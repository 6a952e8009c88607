"""Input past a stated limit is refused, under a cap on memory."""

import json
import subprocess
import sys
import zipfile

import pytest

from evrp_cli.errors import InputError
from evrp_cli.formats import limits
from evrp_cli.formats.instances import read_instance, write_instance
from evrp_cli.formats.plans import read_plan
from tests.conftest import ROOT
from tests.formats.saving import SAMPLES, saved

HEADER = "id,kind,x,y\nD,depot,0,0\n"
CAPPED_READER = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (600_000_000, 600_000_000))
from evrp_cli.errors import InputError
from evrp_cli.formats.instances import read_instance
for path in sys.argv[1:]:
    try:
        print("read", len(read_instance(path).nodes))
    except InputError as error:
        print(error.cause)
"""


def workbook_with(folder, name, sheet):
    """A sound workbook whose sheet is replaced."""
    write_instance(read_instance(SAMPLES / "stops.csv"), folder / "sound.xlsx")
    with (
        zipfile.ZipFile(folder / "sound.xlsx") as source,
        zipfile.ZipFile(folder / name, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for part in source.namelist():
            archive.writestr(part, sheet if part.endswith("sheet1.xml") else source.read(part))
    return folder / name


def sheet_of(rows):
    space = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
    return f'<worksheet xmlns="{space}"><sheetData>{rows}</sheetData></worksheet>'


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_oversized_instances_are_refused_within_600_mb(tmp_path):
    """The largest allowed table is still read."""
    customers = "".join(f"C{n},customer,1,1\n" for n in range(limits.MAX_NODES - 1))
    with (tmp_path / "huge").open("wb") as sparse:
        sparse.truncate(10**10)
    wide = '<row><c r="XFD1"><v>1</v></c></row>' * 200
    cases = {
        saved(tmp_path, HEADER + customers, "most"): "read 10000",
        saved(tmp_path, HEADER + customers + "X,customer,1,1\n", "more"): "more nodes than",
        tmp_path / "huge": "larger than the limit of 32 MB",
        "/dev/zero": "larger than the limit of 32 MB",
        saved(tmp_path, HEADER + "1," * 2_000_000, "long"): "line is longer than",
        saved(tmp_path, "DIMENSION: 3" + "\n" * 2_000_000, "tall"): "more lines than",
        workbook_with(tmp_path, "bomb", " " * 40_000_000): "unpacks to more than",
        workbook_with(tmp_path, "dense", sheet_of("<row/>" * 1_100_000)): "more XML elements",
        workbook_with(tmp_path, "wide", sheet_of(wide)): "spans more cells",
        workbook_with(tmp_path, "entity", '<!DOCTYPE a [<!ENTITY b "c">]><a/>'): "XML entities",
    }
    command = [sys.executable, "-c", CAPPED_READER, *map(str, cases)]
    env = {"PYTHONPATH": str(ROOT), "OPENBLAS_NUM_THREADS": "1"}
    result = subprocess.run(command, capture_output=True, text=True, env=env, check=True)
    for cause, printed in zip(cases.values(), result.stdout.splitlines(), strict=True):
        assert cause in printed


@pytest.mark.parametrize(
    "text",
    [
        "[" + "[]," * limits.MAX_CELLS + "[]]",
        json.dumps([["D0"] * 900_000]),
        json.dumps({"Routes": [{"Stops": [{"id": "D0"}] * 50_001}] * 2}),
        json.dumps([[]] * 100_001),
        "D0 " * 100_001,
        "Route #1: " + "1 " * 100_001,
        "<solution><route>" + '<node id="D0"/>' * 100_001 + "</route></solution>",
    ],
    ids=["json values", "json ids", "json stops", "json routes", "list", "sol", "xml"],
)
def test_oversized_plans_are_refused(text, tmp_path):
    """Before any stop is built."""
    with pytest.raises(InputError, match="than the limit"):
        read_plan(saved(tmp_path, text), read_instance(SAMPLES / "schneider.txt"))
