"""A table as LaTeX that fits the pages of a plain `article`, and needs only booktabs."""

import logging
from dataclasses import replace

from evrp_cli.report.tables.latex.characters import escaped, settable, unsettable, wrapped
from evrp_cli.report.tables.latex.tabular import TEXT_WIDTH, batches, tabulars
from evrp_cli.report.tables.markup import table_markdown
from evrp_cli.report.tables.table import Table

# A fixed size, so that the table fits whatever the size of the document's text.
_FONT = r"\fontsize{8}{10}\selectfont\setlength{\tabcolsep}{4pt}"
_CONTINUED = r"\tablename~\thetable{} (continued)\par"
# LaTeX stops if some fifty floats follow each other before a page is shipped.
_MAKE_ROOM = r"\ifnum\deadcycles>40 \clearpage\fi % if many floats wait for a page"
# The lowest text block of `article` holds 54 lines. The rest is for skips and high accents.
_PAGE_LINES = 50
# A caption may be set at 12 points, which is half as large again as the table.
_CAPTION_SCALE = 1.5
_CAPTION_WORD = 80.0
_LONGEST_TITLE = 200
_LONGEST_HEADING = 60

_log = logging.getLogger(__name__)


def table_latex(table: Table) -> str:
    """`table` environments: wide tables are split by groups of columns, long ones continued."""
    if lacking := unsettable(table_markdown(table).replace("\n", " ")):
        _log.warning(
            "%s.tex: pdflatex cannot set %s; each is replaced by a plain letter or by its code. "
            "Choose other words with 'labels'.",
            table.name,
            " ".join(lacking[:10]) + " ..." * (len(lacking) > 10),
        )
    table = _shortened(table)
    room = _PAGE_LINES - _CAPTION_SCALE * len(wrapped(table.title, TEXT_WIDTH / _CAPTION_SCALE))
    notes = wrapped(" ".join([*table.notes, table.provenance]), TEXT_WIDTH)
    pieces = list(tabulars(table, room))
    for text in batches([[escaped(line)] for line in notes], room - 2):
        pieces.append([r"\par\medskip", r"\begingroup\raggedright", *text, r"\par\endgroup"])
    lines = []
    for page, content in enumerate(batches(pieces, room, cut=False)):
        lines += [_MAKE_ROOM, r"\begin{table}[htbp]", r"\centering"]
        lines += [_CONTINUED] if page else [_caption(table.title), rf"\label{{tab:{table.name}}}"]
        lines += [_FONT, *content, r"\end{table}"]
    return "\n".join(lines) + "\n"


def _caption(title: str) -> str:
    words = (r"\allowbreak{}".join(map(escaped, wrapped(w, _CAPTION_WORD))) for w in title.split())
    return rf"\caption{{{' '.join(words)}}}"


def _shortened(table: Table) -> Table:
    """A long heading or title keeps its first words, and a note gives it in full."""
    numbers: dict[str, int] = {}

    def short(text: str, longest: int = _LONGEST_HEADING) -> str:
        text = settable(text).strip()
        if len(text) <= longest:
            return text
        number = numbers.setdefault(text, len(numbers) + 1)
        return f"{text[: longest // 2].rsplit(' ', 1)[0]}... ({number})"

    title, stub = short(table.title, _LONGEST_TITLE), list(map(short, table.stub))
    columns = [replace(c, group=short(c.group), heading=short(c.heading)) for c in table.columns]
    notes = [f"({number}) {text}." for text, number in numbers.items()]
    return replace(table, title=title, stub=stub, columns=columns, notes=notes + table.notes)
