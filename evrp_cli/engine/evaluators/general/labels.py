"""The pool of labels and their corners. New ones go to its end."""

from evrp_cli.engine.compiling.jit import Records, inlined
from evrp_cli.engine.evaluators.general.tables import GeneralTables
from evrp_cli.engine.evaluators.problem_records import NONE


@inlined
def has_room(tables: GeneralTables, count: int) -> bool:
    """Whether the budget allows two more labels, made from a shape of `count` corners."""
    rules = tables.rules[0]
    return bool(
        rules.label_count + 2 < rules.label_budget
        and rules.corner_count + 4 * count + 32 < len(tables.corners)
    )


@inlined
def add_label(tables: GeneralTables, parent: int, position: int, site: int, count: int) -> Records:
    """A label that owns the next `count` corners."""
    rules = tables.rules[0]
    label = tables.labels[rules.label_count]
    label.parent, label.position, label.site = parent, position, site
    label.first, label.count = rules.corner_count, count
    label.technology = label.edge_start = label.bucket = NONE
    label.charges = 0 if parent == NONE else tables.labels[parent].charges
    label.swaps = 0 if parent == NONE else tables.labels[parent].swaps
    rules.label_count += 1
    rules.corner_count += count
    return label
