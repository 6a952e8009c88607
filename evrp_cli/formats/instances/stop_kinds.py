"""The kinds of stops in a table that does not give them: a list of customers seldom does."""

from pathlib import Path

from evrp_cli.formats.instances.stop_columns import Stop
from evrp_cli.formats.instances.stop_headings import kind_of, kind_of_title
from evrp_cli.formats.tables import heading_words
from evrp_cli.formats.text import quoted

_DEPOT_WORDS = {"depot", "warehouse"}


def _has(stop: Stop, *fields: str) -> bool:
    return any(stop.cells.get(field, "").strip("0.,-") for field in fields)


def _called_depot(stop: Stop, exactly: bool) -> bool:
    for words in (heading_words(stop.cells.get(field, "")) for field in ("id", "name")):
        if _DEPOT_WORDS.intersection(words) and (len(words) == 1 or not exactly):
            # A customer may be called Home Depot.
            return exactly or not _has(stop, "demand")
    return False


def likely_kind(stop: Stop, title: str) -> str:
    """The stop's kind, by its own cells or else its table's title."""
    if "kind" in stop.cells:
        return kind_of(stop.cells["kind"]) or ""
    titled = None if _has(stop, "demand") else kind_of_title(title)
    if _called_depot(stop, exactly=True):  # A depot may have a charger.
        return "depot"
    if titled not in (None, "customer"):
        return titled
    if stop.headings["id"].field == "station" and not _has(stop, "demand"):
        return "charger"
    return "charger" if _has(stop, "power", "technology") else "customer"


def guess_kinds(tables: list[tuple[str, list[Stop]]], path: Path) -> list[str]:
    """Give each stop of these titled tables a kind, and return the warnings."""
    guessed = []
    for title, stops in tables:
        for stop in (stop for stop in stops if "kind" not in stop.cells):
            # The sheet of a lone table may be called anything.
            stop.cells["kind"] = likely_kind(stop, title if len(tables) > 1 else "")
            guessed.append(stop)
    if not guessed:
        return []
    depots = [stop for stop in guessed if stop.cells["kind"] == "depot"]
    every = (stop for _, stops in tables for stop in stops)
    if not depots and any(kind_of(stop.cells["kind"]) == "depot" for stop in every):
        kinds = " and ".join(sorted({stop.cells["kind"] + "s" for stop in guessed}))
        first = quoted(guessed[0].cells["id"])
        return [f"{path}: the table with {first} has no kind column, and is taken to list {kinds}"]
    places = [stop for stop in guessed if stop.cells["kind"] == "customer"]
    depots = depots or [stop for stop in places if _called_depot(stop, exactly=False)]
    reason = "for its name" if depots else "as the first row"
    depots = depots or places[:1]
    for stop in depots:
        stop.cells["kind"] = "depot"
    names = " and ".join(quoted(stop.cells["id"]) for stop in depots[:5])
    stations = any(stop.cells["kind"] not in ("depot", "customer") for stop in guessed)
    others = "customers or, by power, chargers" if stations else "customers"
    taken = f"{names} is taken as the depot, {reason}, and the others as {others}"
    return [f"{path} has no kind column, so {taken}"] if depots else []
