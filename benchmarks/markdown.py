"""Tables for the benchmarks' summaries."""

from collections.abc import Iterable


def markdown_table(rows: Iterable[dict[str, object]]) -> str:
    """The keys are the headings; without rows there is no table."""
    records = list(rows)
    if not records:
        return ""
    lines = [records[0], ["---"] * len(records[0]), *(row.values() for row in records)]
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)
