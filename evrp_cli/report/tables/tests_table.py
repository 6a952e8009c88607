"""The table of a table's comparisons: their intervals, tests and verdicts."""

from collections.abc import Iterator

from evrp_cli.report.inference import Inference, means_of, saving
from evrp_cli.report.sample import Sample
from evrp_cli.report.summary import counted
from evrp_cli.report.tables import verdicts
from evrp_cli.report.tables.cells import BLANK, p_cell, with_digits
from evrp_cli.report.tables.comparisons import GROUP, OF_TOTALS, PERCENT, Savings, Tested
from evrp_cli.report.tables.fleet_first import total_vehicles
from evrp_cli.report.tables.pairing import losses_of
from evrp_cli.report.tables.table import Cell, Series, Table

BASIS = "interval over"
CORRECTED_P = "p (Holm)"
CLAIM = "claim"
VERDICT = "verdict"
UNIT = "unit"
MARGIN = "margin"
HOLDS_ON = "holds on"
LEFT_OUT = "pairs left out"
PUBLISHED = "published saving"
HOLDS_FOR = "holds for"
CAUSE = "cause"
EVIDENCE = "evidence"

TEST = "test"
_RECORD = ("wins", "ties", "losses", "vehicles", "baseline's vehicles", "p over instances")

ENOUGH_SEEDS = 10
ENOUGH_PROBLEMS = 6

_TEXTS = (TEST, CLAIM, VERDICT, UNIT, LEFT_OUT, HOLDS_FOR, CAUSE, EVIDENCE)
# Columns that are shown only if some row has something else than this.
_STUDENT = Cell(text="Student")
_USUAL = {UNIT: Cell(text=PERCENT), MARGIN: Cell(0.0), TEST: _STUDENT} | dict.fromkeys(
    (*_RECORD, CLAIM, VERDICT, LEFT_OUT, PUBLISHED, HOLDS_FOR, CAUSE, EVIDENCE), BLANK
)


def tests_table(table: Table, tested: Tested, sample: Sample) -> Table:
    """A row for each comparison."""
    rows = [cells_of(savings, found, tested, sample) for savings, found in tested]
    return Table(
        name=f"{table.name}-tests",
        title=f"{table.title}: tests",
        stub=["comparison"],
        rows=[[savings.heading] for savings, _ in tested],
        columns=[
            Series("", name, [row[name] for row in rows], name in _TEXTS)
            for name in rows[0]
            if any(row[name] != _USUAL.get(name) for row in rows)
        ],
        notes=list(_notes(tested, sample)),
    )


def cells_of(savings: Savings, found: Inference, tested: Tested, sample: Sample) -> dict[str, Cell]:
    """One comparison's cells by heading."""
    comparison, overall = savings.comparison, savings.overall(found)
    pairs = [saving(pair, "difference") for each in savings.problems for pair in each.values()]
    verdict = verdicts.verdict_of(savings, found, tested) if comparison.claim else ""
    stated = verdicts.states_claim(savings)
    cause = comparison.cause if stated and verdict != verdicts.CONFIRMED else None
    published = comparison.published_saving if savings.is_in_its_unit else None
    losses = losses_of(savings.matches)
    return {
        GROUP: overall,
        BASIS: Cell(text=_basis(savings)),
        "lower": Cell(sum(pair > 0 for pair in pairs), digits=0),
        "equal": Cell(sum(pair == 0 for pair in pairs), digits=0),
        "higher": Cell(sum(pair < 0 for pair in pairs), digits=0),
        **_record_cells(savings),
        TEST: Cell(text="Wilcoxon") if savings.deciding_record else _STUDENT,
        "p": p_cell(found.p),
        CORRECTED_P: p_cell(found.corrected_p),
        CLAIM: _text(comparison.claim if stated else ""),
        VERDICT: Cell(text=verdict, failures=overall.failures) if verdict else BLANK,
        UNIT: Cell(text=savings.unit),
        MARGIN: Cell(savings.margin),
        HOLDS_ON: Cell(text=f"{_holding(savings)} of {len(savings.sampled)}"),
        LEFT_OUT: _text(", ".join(f"{count} {reason}" for reason, count in losses.items())),
        PUBLISHED: BLANK if published is None else Cell(published),
        HOLDS_FOR: _text(verdicts.values_that_hold(savings, tested, sample)),
        CAUSE: _text(cause.kind if cause else None),
        EVIDENCE: _text(cause.evidence if cause else None),
    }


def _record_cells(savings: Savings) -> dict[str, Cell]:
    if (record := savings.record) is None:
        return dict.fromkeys(_RECORD, BLANK)
    counts = [Cell(count, digits=0) for count in (record.wins, record.ties, record.losses)]
    totals = with_digits([Cell(total) for total in total_vehicles(savings.matches)], None, 2)
    return dict(zip(_RECORD, [*counts, *totals, p_cell(record.p)], strict=True))


def _basis(savings: Savings) -> str:
    """Such as `10 seeds`, or `3 to 10 seeds, 13 pairs` where the problems differ in that."""
    sizes = savings.effect.shares
    if len(sizes) > 1:
        return f"{min(sizes)} to {max(sizes)} seeds, {sum(map(len, savings.problems))} pairs"
    size = max(sizes, default=0)
    return counted(size, savings.effect.sampled) if size > 1 else ""


def _holding(savings: Savings) -> int:
    """The problems whose own mean saving is above the margin."""
    means = map(means_of, savings.sampled)
    if savings.comparison.unit != "percent":
        return sum(saving(each, "difference") > savings.margin for each in means)
    share = savings.comparison.margin / 100
    return sum(saving(each, "difference") > share * abs(each.baseline) for each in means)


def _text(text: str | None) -> Cell:
    return Cell(text=text) if text else BLANK


def _notes(tested: Tested, sample: Sample) -> Iterator[str]:
    yield (
        "Student's two-sided test of the mean saving on these problems against the margin, which "
        "is 0 unless shown. Holm's correction is over this table and widens the intervals too, so "
        "one leaves out its margin exactly where p (Holm) is below 0.05. Lower, equal and higher "
        "count pairs; 'holds on' counts the problems whose own saving is above the margin."
    )
    if any(savings.comparison.over != "seed" for savings, _ in tested):
        yield "An interval over problems takes them as a sample, each by its mean over seeds."
    if any(savings.record for savings, _ in tested):
        yield (
            "Vehicles count first. Wins, ties and losses count instances, or classes where those "
            "are compared whole, by their mean fleet and then their mean distance; 'p over "
            "instances' is Wilcoxon's signed-rank test of them. The vehicles are totals over the "
            "instances."
        )
    if any(savings.deciding_record for savings, _ in tested):
        yield (
            "The rows that name Wilcoxon's test are an exception. Their saving, its plain 95% "
            "interval and the counts of pairs leave out unequal fleets, so p and the verdict go by "
            "vehicles and then distance. A saved vehicle beats any margin, and no size is judged."
        )
    if any(len(savings.effect.shares) > 1 for savings, _ in tested):
        yield (
            "Where problems have unequal numbers of pairs, each counts with its own degrees of "
            "freedom, so one with few pairs widens the interval."
        )
    if any(savings.unit == OF_TOTALS or not savings.is_in_its_unit for savings, _ in tested):
        yield "Where a baseline is near zero, totals or differences are compared; see the unit."
    if twins := [f"{sample.label(n)} as {sample.label(o)}" for n, o in sample.twins.items()]:
        yield f"The same problem, counted once: {', '.join(twins)}."
    claims = [each for each, _ in tested if each.comparison.claim and not each.deciding_record]
    if any(_seeds(each) < ENOUGH_SEEDS for each in claims if each.comparison.over == "seed"):
        yield f"A claim has under {ENOUGH_SEEDS} seeds, which is too few to rest a paper on."
    if any(
        len(each.sampled) < ENOUGH_PROBLEMS for each in claims if each.comparison.over != "seed"
    ):
        yield f"A claim is tested over fewer than {ENOUGH_PROBLEMS} problems, which shows little."


def _seeds(savings: Savings) -> int:
    """The fewest seeds on which a problem is tested."""
    return min(savings.effect.shares, default=0) if savings.effect.sampled == "seed" else 1
