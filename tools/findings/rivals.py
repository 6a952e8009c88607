"""How the default search does against a paper's own methods, over all its tables."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from statistics import fmean

from evrp_cli.experiments.definition.outputs import level_text
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.tables.table import Cell, Series, Table

DEFAULT_SEARCH = "sisr"
# Costs that differ by less than half a cent are those of equal plans.
TIE = 0.005

Costs = dict[str, list[float]]


def rivals_table(experiments: Sequence[Results]) -> Table:
    """On how many rows the default search has a lower mean cost than each other method."""
    leads: dict[str, list[float]] = defaultdict(list)
    losses = []
    for name, costs in _rows(experiments):
        ours = costs.pop(DEFAULT_SEARCH, [])
        if not ours:
            continue
        for rival, theirs in costs.items():
            own, other = fmean(ours), fmean(theirs)
            leads[rival].append(0.0 if own == other else other - own)
            if own > other + TIE:
                losses.append(f"Higher on {name}: {own:.2f} against {rival}'s {other:.2f}.")
    seconds: dict[str, dict[str, float]] = defaultdict(dict)
    for results in experiments:
        for run in results.runs.dropna(subset="seconds").itertuples():
            seconds[run.algorithm][run.key] = run.seconds
    figures = {
        "sisr lower": [sum(lead > TIE for lead in each) for each in leads.values()],
        "equal": [sum(abs(lead) <= TIE for lead in each) for each in leads.values()],
        "sisr higher": [sum(lead < -TIE for lead in each) for each in leads.values()],
    }
    columns = [Series("", name, [Cell(n, digits=0) for n in ns]) for name, ns in figures.items()]
    longest = [Cell(max(seconds[rival].values(), default=float("nan"))) for rival in leads]
    columns.append(Series("", "its longest run (s)", longest))
    notes = ["Rows of all tables, by mean cost over seeds. A run without a plan loses.", *losses]
    title = "The default search against the other methods"
    if any(results.runs["stand_in"].any() for results in experiments):
        title += " (stand-in data)"
    hardware = "; ".join(sorted({results.provenance.hardware for results in experiments}))
    provenance = f"Made by: make {experiments[0].folder.parent.name}. Hardware: {hardware}."
    rows = [[rival] for rival in leads]
    return Table("rivals", title, ["method"], rows, columns, notes=notes, provenance=provenance)


def _rows(experiments: Sequence[Results]) -> Iterator[tuple[str, Costs]]:
    """The costs by algorithm of each instance and model. Shared runs count once."""
    seen = set()
    for results in experiments:
        axes = [axis for axis in results.experiment.varied if axis not in ("algorithm", "method")]
        rows: dict[str, Costs] = defaultdict(lambda: defaultdict(list))
        keys = defaultdict(set)
        for run in results.runs.to_dict("records"):
            model = [run["variant"]] * (run["variant"] not in (run["algorithm"], "default"))
            point = [f"{axis} {level_text(run[axis])}" for axis in axes]
            name = ", ".join([results.folder.name, run["instance"], *model, *point])
            cost = run["cost"] if run["feasible"] else float("inf")
            rows[name][run["algorithm"]].append(cost)
            keys[name].add(run["key"])
        for name, costs in rows.items():
            if not keys[name] <= seen:
                yield name, costs
            seen |= keys[name]
