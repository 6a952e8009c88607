"""What a comparison's test says of its claim."""

import math
from itertools import groupby

from evrp_cli.report.inference import LEVEL, Inference
from evrp_cli.report.sample import Sample, is_number
from evrp_cli.report.tables.comparisons import Savings, Tested
from evrp_cli.report.tables.fleet_first import LEAST_DECIDED

CONFIRMED = "confirmed"
NOT_CONFIRMED = "not confirmed"
NOT_FOUND = "no such effect"
WITHIN_NOISE = "within noise"
DEPENDS = "depends on an unpublished value"
UNTESTABLE = "cannot be tested"
REFUTED = "refuted by arithmetic"
TOO_FEW = "too few runs"
UNTESTED = (UNTESTABLE, REFUTED)

# A saving has another size than the published one if its whole interval is this share away.
_SIZE_TOLERANCE = 0.25


def states_claim(savings: Savings) -> bool:
    """Of a claim that is tried at several unpublished values, ours carries the statement."""
    ours = savings.comparison.unpublished.items() <= savings.levels.items()
    return bool(savings.comparison.claim) and ours


def verdict_of(savings: Savings, found: Inference, tested: Tested) -> str:
    """`tested` are all comparisons of the table."""
    leanings = {each.is_ahead for each, own in _trials(savings, tested) if own.corrected_p < LEVEL}
    if states_claim(savings) and len(leanings) > 1:
        return DEPENDS
    return _own_verdict(savings, found)


def values_that_hold(savings: Savings, tested: Tested, sample: Sample) -> str:
    """Such as `efficiency: 0.4 to 0.6`, for a claim that is tried at several unpublished values."""
    trials = _trials(savings, tested)
    is_tested = any(not math.isnan(found.p) for _, found in trials)
    if not (savings.comparison.unpublished and states_claim(savings) and is_tested):
        return ""
    (key,) = savings.comparison.unpublished
    holds = {each.levels[key]: _holds(each, found) for each, found in trials}
    spans = [sample.label(level) for level in holds if holds[level]]
    if all(map(is_number, holds)):
        ordered = groupby(sorted(holds, key=float), holds.__getitem__)
        runs = [list(levels) for is_held, levels in ordered if is_held]
        spans = [" to ".join(dict.fromkeys([each[0], each[-1]])) for each in runs]
    return f"{sample.label(key)}: {', '.join(spans) or 'no value'}"


def holds_throughout(savings: Savings, tested: Tested) -> bool:
    """Whether the claim is confirmed at every value of its unpublished key."""
    return all(_holds(*each) for each in _trials(savings, tested))


def _trials(savings: Savings, tested: Tested) -> Tested:
    """The same comparison at every value of its unpublished key."""
    fixed = {k: v for k, v in savings.levels.items() if k not in savings.comparison.unpublished}
    return [
        (each, found)
        for each, found in tested
        if each.comparison is savings.comparison and fixed.items() <= each.levels.items()
    ]


def _holds(savings: Savings, found: Inference) -> bool:
    return found.corrected_p < LEVEL and savings.is_ahead


def _own_verdict(savings: Savings, found: Inference) -> str:
    if savings.comparison.untestable:
        return UNTESTABLE
    if savings.comparison.refuted:
        return REFUTED
    record = savings.deciding_record
    if math.isnan(found.p) or (record and record.wins + record.losses < LEAST_DECIDED):
        return TOO_FEW
    size = _size(savings, found)
    if _holds(savings, found):
        return ", ".join(filter(None, [CONFIRMED, size]))
    if found.corrected_p < LEVEL:
        return NOT_CONFIRMED
    is_exact = found.half_width == 0 and not record
    return NOT_FOUND if is_exact or size == "smaller" else WITHIN_NOISE


def _size(savings: Savings, found: Inference) -> str:
    """How the whole interval lies to the published saving, where the two measure the same."""
    published = savings.comparison.published_saving
    if published is None or published <= 0 or not savings.is_in_its_unit or savings.deciding_record:
        return ""
    if found.mean + found.half_width < published * (1 - _SIZE_TOLERANCE):
        return "smaller"
    return "larger" if found.mean - found.half_width > published * (1 + _SIZE_TOLERANCE) else ""
