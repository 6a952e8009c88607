"""An experiment's table on standard output."""

from rich import box
from rich.table import Table as Grid
from rich.text import Text

from evrp_cli.commands.terminal import console, printable
from evrp_cli.report.tables.table import Series, Table


def print_table(table: Table) -> None:
    """Print a table. One that is wider than the terminal goes in parts, so no figure is cut."""
    output = console()
    room = output.width - sum(
        max(map(len, labels)) + 3 for labels in zip(table.stub, *table.rows, strict=True)
    )
    output.print(printable(table.title), style="bold", soft_wrap=True)
    for part in table.parts(lambda columns: sum(map(_width, columns)) <= room):
        output.print(_grid(part))
    for note in table.notes:
        output.print(printable(note), style="dim", soft_wrap=True)
    output.print()


def _width(column: Series) -> int:
    texts = [column.group, column.heading, *(cell.shown + cell.mark for cell in column.cells)]
    return max(map(len, texts)) + 3


def _grid(table: Table) -> Grid:
    columns = table.columns
    grid = Grid(box=box.HORIZONTALS, pad_edge=False)
    for heading in table.stub:
        grid.add_column(Text(printable(heading)), overflow="fold")
    for place, column in enumerate(columns):
        continues = place > 0 and columns[place - 1].group == column.group
        lines = (
            [column.heading] if continues or not column.group else [column.group, column.heading]
        )
        heading = printable("\n".join(lines))
        grid.add_column(
            Text(heading), justify="left" if column.textual else "right", overflow="fold"
        )
    for row, labels in enumerate(table.rows):
        if table.starts_summary(row):
            grid.add_section()
        cells = table.cells(row)
        grid.add_row(
            *(Text(printable(label)) for label in labels),
            *(Text(printable(c.shown + c.mark), style="bold" if c.bold else "") for c in cells),
        )
    return grid
