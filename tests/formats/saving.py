"""The samples, a reader for each, and the ways in which files are really saved."""

import codecs
import re
from pathlib import Path

from evrp_cli.formats.instances import read_instance
from evrp_cli.formats.matrices import with_road_matrices
from evrp_cli.formats.plans import read_plan
from evrp_cli.model.settings.network import Roads

SAMPLES = Path(__file__).parent / "samples"
NAMES = sorted(path.name for path in SAMPLES.iterdir())


def sample(name):
    return (SAMPLES / name).read_text(encoding="utf-8")


def saved(folder, content, name="file.txt"):
    path = folder / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def read_like(name, path):
    """Read a file as the sample of this name is read, into something that can be compared."""
    if name.startswith("plan"):
        return read_plan(path, read_instance(SAMPLES / "schneider.txt"))
    if name == "km.csv":
        stops = read_instance(SAMPLES / "stops.csv")
        return with_road_matrices(stops, Roads(distances=str(path))).distances.tolist()
    instance = read_instance(path)
    return instance.nodes, instance.settings, instance.geographic


def continental(text):
    """Semicolons between the cells, and decimal commas."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text.replace(",", ";"))


WAYS = {
    "utf-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-le"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows code page": lambda text: text.encode("cp1252"),
    "mac code page": lambda text: text.encode("mac_roman"),
    "decomposed accents": lambda text: text.replace("é", "e\u0301"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "dos end": lambda text: text + "\x1a",
    "no last line end": lambda text: text.rstrip("\n"),
    "trailing spaces": lambda text: text.replace("\n", " \t \n"),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0"),
}
# JSON allows none of these.
LAYOUTS = {
    "title": lambda text: "Deliveries, week 12\n\n" + text,
    "comment": lambda text: text.replace("\n", "\n# checked\n", 1),
    "semicolons and decimal commas": continental,
    "tabs": lambda text: text.replace(",", "\t") if "," in text else re.sub(" +", "\t", text),
}
