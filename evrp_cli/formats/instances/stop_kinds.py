"""The kinds of stops in a table that does not give them: a list of customers seldom does."""

from pathlib import Path

from evrp_cli.formats.ignored import listed
from evrp_cli.formats.instances.stop_columns import DEPOT_WORDS, Stop
from evrp_cli.formats.instances.stop_headings import kind_of, kind_of_title
from evrp_cli.formats.tables import heading_words
from evrp_cli.formats.text import quoted

_MOST_NAMED = 5


def _has(stop: Stop, *fields: str) -> bool:
    return any(stop.cells.get(field, "").strip("0.,-") for field in fields)


def _called_depot(stop: Stop, exactly: bool) -> bool:
    for words in (heading_words(stop.cells.get(field, "")) for field in ("id", "name")):
        if DEPOT_WORDS.intersection(words) and (len(words) == 1 or not exactly):
            # A customer may be called Home Depot.
            return exactly or not _has(stop, "demand")
    return False


def likely_kind(stop: Stop, title: str | None) -> tuple[str, str]:
    """The stop's kind, and what shows it. `title` is None if its table is the only one."""
    if "kind" in stop.cells:
        return kind_of(stop.cells["kind"]) or "", ""
    if _called_depot(stop, exactly=True):  # A depot may have a charger.
        return "depot", "for its name"
    if title is not None and not _has(stop, "demand"):
        if (titled := kind_of_title(title)) not in (None, "customer"):
            return titled, f"for the title {quoted(title)}"
        if stop.headings["id"].field == "station":
            return "charger", "for the heading of the ids"
    if _has(stop, "power"):
        return "charger", "for the power"
    if _has(stop, "technology"):
        return "charger", f"for the technology {quoted(stop.cells['technology'])}"
    return "customer", ""


def guess_kinds(tables: list[tuple[str, list[Stop]]], path: Path) -> list[str]:
    """Give each stop of these titled tables a kind, and return the warnings."""
    guessed = []
    reasons: dict[tuple[str, str], list[Stop]] = {}
    for title, stops in tables:
        for stop in (stop for stop in stops if "kind" not in stop.cells):
            # A lone table and its ids may be called anything.
            stop.cells["kind"], reason = likely_kind(stop, title if len(tables) > 1 else None)
            reasons.setdefault((stop.cells["kind"], reason), []).append(stop)
            guessed.append(stop)
    if not guessed:
        return []
    places = reasons.pop(("customer", ""), [])
    if not any(kind_of(stop.cells["kind"]) == "depot" for _, stops in tables for stop in stops):
        if not places:
            return []
        named = [stop for stop in places if _called_depot(stop, exactly=False)]
        reasons["depot", "for its name" if named else "as the first row"] = named or places[:1]
        for stop in named or places[:1]:
            stop.cells["kind"] = "depot"
    depots_first = sorted(reasons, key=lambda each: each[0] != "depot")
    parts = [_taken(reasons[each], *each) for each in depots_first[:_MOST_NAMED]]
    if more := sum(len(reasons[each]) for each in depots_first[_MOST_NAMED:]):
        parts.append(f"{more:,} more are taken as stations")
    if places:
        parts.append(f"{'the others' if parts else 'its stops'} are taken as customers")
    alone = len(guessed) == sum(len(stops) for _, stops in tables)
    table = path if alone else f"{path}: the table with {quoted(guessed[0].cells['id'])}"
    return [f"{table} has no kind column, so {'; '.join(parts)}"]


def _taken(stops: list[Stop], kind: str, reason: str) -> str:
    names = listed([quoted(stop.cells["id"]) for stop in stops], _MOST_NAMED)
    noun = "swap station" if kind == "swap" else kind
    if len(stops) > 1:
        return f"{names} are taken as {noun}s, {reason.replace('its name', 'their names')}"
    return f"{names} is taken as {'the' if kind == 'depot' else 'a'} {noun}, {reason}"
