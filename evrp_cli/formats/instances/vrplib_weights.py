"""The distances of a VRPLIB file: Euclidean, or an explicit matrix."""

from pathlib import Path

import numpy as np

from evrp_cli.errors import InputError
from evrp_cli.formats.instances.vrplib_layout import Layout
from evrp_cli.formats.numbers import Numbers
from evrp_cli.formats.text import fields, quoted
from evrp_cli.model.instance import Matrix

# Whether the triangle is the lower one, and whether it holds the diagonal.
_TRIANGLES = {
    "LOWER_ROW": (True, False),
    "LOWER_DIAG_ROW": (True, True),
    "UPPER_ROW": (False, False),
    "UPPER_DIAG_ROW": (False, True),
}
# WCCI files give the type under the key of the format.
_TYPE_KEYS = ("EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT")
_ROUNDINGS = {"EXACT_2D": "none", "FLOOR_2D": "floor", "CEIL_2D": "ceil"}


def stated_rounding(layout: Layout, path: Path) -> str | None:
    """The rounding that the type of distance names; None where custom must decide.

    LKH multiplies distances by SCALE before it rounds them, so that is their precision.
    """
    types = [] if "EDGE_WEIGHT_SECTION" in layout.sections else map(layout.word, _TYPE_KEYS)
    rule = next((_ROUNDINGS[name] for name in types if name in _ROUNDINGS), None)
    if rule == "none" or layout.word("SCALE") in ("", "1"):
        return rule
    if (rule, layout.word("SCALE")) == ("floor", "10"):
        return "dimacs"
    cause = "SCALE changes the problem in a way that is not modelled"
    raise InputError(cause, path, layout.keys["SCALE"][0])


def explicit_distances(layout: Layout, size: int, path: Path) -> Matrix | None:
    """The file's matrix, or None where distances are Euclidean."""
    section = layout.sections.get("EDGE_WEIGHT_SECTION")
    if section is None:
        for key in _TYPE_KEYS:
            if layout.word(key) not in ("", "EUC_2D", "FUNCTION", *_ROUNDINGS):
                cause = (
                    f"{key} {quoted(layout.word(key))} is not supported: use EUC_2D, "
                    f"{', '.join(_ROUNDINGS)}, or EXPLICIT with an EDGE_WEIGHT_SECTION"
                )
                raise InputError(cause, path, layout.keys[key][0])
        return None

    shape = layout.word("EDGE_WEIGHT_FORMAT") or "FULL_MATRIX"
    if shape == "FULL_MATRIX":
        expected = size * size
    elif shape in _TRIANGLES:
        expected = size * (size + 1 if _TRIANGLES[shape][1] else size - 1) // 2
    else:
        cause = f"EDGE_WEIGHT_FORMAT {quoted(shape)} is not FULL_MATRIX, {', '.join(_TRIANGLES)}"
        raise InputError(cause, path, layout.keys["EDGE_WEIGHT_FORMAT"][0])
    count = sum(len(fields(row)) for _, row in section.rows)
    if count != expected:
        cause = f"EDGE_WEIGHT_SECTION has {count} values; a {shape} of {size} nodes has {expected}"
        raise InputError(cause, path, section.line)

    numbers = Numbers.like((cell for _, row in section.rows[:20] for cell in fields(row)), path)
    values = np.fromiter(
        (
            numbers.positive(cell, "a distance", line, or_zero=True)
            for line, row in section.rows
            for cell in fields(row)
        ),
        dtype=float,
    )
    if shape == "FULL_MATRIX":
        matrix = values.reshape(size, size)
    else:
        lower, diagonal = _TRIANGLES[shape]
        below = np.tri(size, k=0 if diagonal else -1, dtype=bool)
        matrix = np.zeros((size, size))
        matrix[below if lower else below.T] = values
        matrix = matrix + matrix.T
    np.fill_diagonal(matrix, 0)
    return matrix
