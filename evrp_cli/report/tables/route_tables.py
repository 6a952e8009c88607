"""Tables that list routes."""

from evrp_cli.experiments.definition.outputs import TableSpec
from evrp_cli.model.plan import Route
from evrp_cli.report.runs import best_run, failures
from evrp_cli.report.sample import Sample
from evrp_cli.report.tables.cells import BLANK
from evrp_cli.report.tables.table import Cell, Series, Table


def route_table(sample: Sample, spec: TableSpec) -> Table:
    """A row for each route of the best plan of every row and group."""
    keys = [
        key
        for key in dict.fromkeys([*spec.rows, *spec.groups, "instance"])
        if key in spec.rows or len(sample.levels_of(key)) > 1
    ]
    rows, lines = [], []
    for at, runs in sample.grouped(keys).items():
        labels = [sample.label(level) for level in at]
        best = best_run(runs)
        if not best.ok:
            rows.append([*labels, ""])
            lines.append([BLANK, Cell(text=best.fate, failures=failures(runs)), BLANK, BLANK])
        for number, route in enumerate(sample.routes(best), start=1):
            rows.append([*labels, str(number)])
            path = Cell(text=_path(route), failures=failures(runs))
            kind = Cell(text=sample.label(route.vehicle_type)) if route.vehicle_type else BLANK
            lines.append([kind, path, Cell(route.distance or 0.0), Cell(route.cost or 0.0)])
    columns = [
        Series("", heading, [line[place] for line in lines], textual=heading in ("type", "stops"))
        for place, heading in enumerate(("type", "stops", "distance", "cost"))
    ]
    typed = "vehicle_type" not in keys and any(line[0] is not BLANK for line in lines)
    return Table(
        name=spec.name,
        title=sample.title,
        stub=[*map(sample.label, keys), "route"],
        rows=rows,
        columns=columns if typed else columns[1:],
        notes=[
            *filter(None, [spec.note]),
            "The best plan over seeds. Brackets mark a stop to charge or swap.",
        ],
    )


def _path(route: Route) -> str:
    return " - ".join(f"[{stop.id}]" if stop.replenishes else stop.id for stop in route.stops)
