"""The labels that leave a station, for one shape that arrives there."""

import math

from evrp_cli.engine.compiling.jit import Records, inlined, kernel
from evrp_cli.engine.evaluators.driving import drive, stay
from evrp_cli.engine.evaluators.general.labels import add_label, has_room
from evrp_cli.engine.evaluators.general.lower_bounds import OPTIMISM, may_use
from evrp_cli.engine.evaluators.general.polygons import (
    beats,
    can_compare,
    clip,
    copy_shape,
    edge_count,
    edge_end,
    extent,
    simplify,
)
from evrp_cli.engine.evaluators.general.tables import (
    CHARGE,
    COST,
    DEPARTURE,
    SHARE,
    TAKEN,
    TIME,
    GeneralTables,
)
from evrp_cli.engine.evaluators.problem_records import NONE
from evrp_cli.engine.route.slots import TOLERANCE

# Under traffic the quick search tries these multiples of the energy that it expects to need.
SAFETY_FACTORS = (1.01, 1.12)


@inlined
def use_station(tables: GeneralTables, parent: int, station: int, first: int, count: int) -> None:
    """Try each technology on offer. The arriving shape is the last in the pool."""
    rules, site = tables.rules[0], tables.sites[station]
    rules.corner_count += count
    for offer in range(site.first, site.last):
        technology = tables.technologies[offer]
        if not may_use(rules, tables.labels[parent], technology):
            continue
        if count == 1 and technology.fills:
            if has_room(tables, 1):
                _take(tables, technology, first, 0.0, rules.ceiling, 0)
                _add_visit(tables, parent, technology, first, first, 1)
        else:
            _replenish(tables, parent, offer, first, count)


@inlined
def _take(
    tables: GeneralTables, technology: Records, row: int, share: float, level: float, place: int
) -> None:
    """Write corner `place` of the next shape: the arrival in `row`, replenished up to `level`."""
    corners, new = tables.corners, tables.rules[0].corner_count + place
    taken = max(0.0, level - corners[row, CHARGE])
    minutes, cost = stay(tables, technology, corners[row, CHARGE], taken)
    corners[new, CHARGE] = corners[row, CHARGE] + taken
    corners[new, TIME] = corners[row, TIME] + minutes
    corners[new, COST] = corners[row, COST] + cost
    corners[new, DEPARTURE] = corners[row, DEPARTURE]
    corners[new, TAKEN], corners[new, SHARE] = taken, share


@inlined
def _add_visit(
    tables: GeneralTables, parent: int, technology: Records, start: int, end: int, count: int
) -> None:
    label = add_label(tables, parent, tables.labels[parent].position, technology.station, count)
    label.technology, label.edge_start, label.edge_end = technology.number, start, end
    label.swaps += int(technology.swap)
    label.charges += 1 - int(technology.swap)


@kernel
def _replenish(tables: GeneralTables, parent: int, offer: int, first: int, count: int) -> None:
    """Cut the arriving shape where the curve bends, and replenish from each edge of each part.

    That loses nothing: from inside a polygon, charge can be shifted between the stations, for no
    more cost, until an edge is met or this station gives nothing.
    """
    rules, corners, technology = tables.rules[0], tables.corners, tables.technologies[offer]
    if rules.traffic and not rules.thorough and not technology.fills:
        _take_likely_amounts(tables, parent, offer, first)
        return
    if count > 2 and _passing_can_pay(rules) and not technology.fills and has_room(tables, count):
        for place in range(count):
            _take(tables, technology, first + place, corners[first + place, SHARE], 0.0, place)
            corners[rules.corner_count + place, TAKEN] = corners[first + place, TAKEN]
        _add_visit(tables, parent, technology, NONE, NONE, count)

    curved = technology.first_bend < technology.last_bend
    emptiest, fullest = extent(corners, first, count, CHARGE) if curved else (0.0, 0.0)
    bottom = -math.inf
    for piece in range(technology.first_bend, technology.last_bend + 1):
        top = tables.bends[piece].level if piece < technology.last_bend else math.inf
        if top <= emptiest + TOLERANCE:
            continue
        part, size = first, count
        if bottom > emptiest or top < fullest - TOLERANCE:
            if not has_room(tables, count):
                return
            part = rules.corner_count
            copy_shape(corners, first, count, part)
            size = clip(corners, part, size, CHARGE, -1.0, bottom)
            size = clip(corners, part, size, CHARGE, 1.0, top)
            rules.corner_count += size
        for edge in range(edge_count(size)):
            low, high = part + edge, edge_end(part, size, edge)
            if corners[low, CHARGE] > corners[high, CHARGE]:
                low, high = high, low
            _sweep(tables, parent, technology, low, high, piece)
        if top >= fullest - TOLERANCE:
            return
        bottom = top


@inlined
def _passing_can_pay(rules: Records) -> bool:
    """Whether a visit that takes nothing may be better than none."""
    return bool(rules.delay_can_pay or not rules.metric)


@inlined
def _sweep(
    tables: GeneralTables, parent: int, technology: Records, low: int, high: int, own_piece: int
) -> None:
    """From an edge that lies on one piece of the curve, a flat shape for each piece to leave on."""
    rules, corners = tables.rules[0], tables.corners
    if not has_room(tables, 4):
        return
    new = rules.corner_count
    if technology.fills:
        _take(tables, technology, low, 0.0, rules.ceiling, 0)
        _take(tables, technology, high, 1.0, rules.ceiling, 1)
        size = simplify(rules, corners, new, 2)
        _add_visit(tables, parent, technology, low, high, size)
        return

    # Is the energy between the edge's ends better taken here, or where it was on offer?
    _take(tables, technology, low, 0.0, corners[high, CHARGE], 0)
    _take(tables, technology, high, 1.0, 0.0, 1)
    here = low == high or (can_compare(rules) and beats(rules, corners, new, new + 1))
    before = not here and can_compare(rules) and beats(rules, corners, new + 1, new)
    keeps_both = (
        rules.thorough or abs(corners[low, DEPARTURE] - corners[high, DEPARTURE]) > TOLERANCE
    )
    top = 0.0
    for piece in range(own_piece, technology.last_bend + 1):
        if not has_room(tables, 4):
            return
        bottom = top
        top = tables.bends[piece].level if piece < technology.last_bend else rules.ceiling
        _take(tables, technology, low, 0.0, bottom, 0)
        if keeps_both and not here and not before:
            _take(tables, technology, high, 1.0, bottom, 1)
            _take(tables, technology, high, 1.0, top, 2)
            _take(tables, technology, low, 0.0, top, 3)
            _add_visit(tables, parent, technology, low, high, 4)
            continue
        if not before:
            _take(tables, technology, low, 0.0, top, 1)
            _add_visit(tables, parent, technology, low, high, 2)
        elif piece == own_piece and _passing_can_pay(rules):
            _add_visit(tables, parent, technology, low, high, 2)
        if not here:
            _take(tables, technology, high, 1.0, bottom, 0)
            _take(tables, technology, high, 1.0, top, 1)
            _add_visit(tables, parent, technology, low, high, 2)


@inlined
def _take_likely_amounts(tables: GeneralTables, parent: int, offer: int, row: int) -> None:
    """Take enough for each good next stop, or for the end, or all that fits.

    Every change of speed would split an open amount, which long routes cannot afford.
    """
    rules, steps, technology = tables.rules[0], tables.steps, tables.technologies[offer]
    position = tables.labels[parent].position
    step, after = steps[position], steps[position + 1]
    target = step.target if step.target != rules.any_depot else rules.likely_end
    first_arc = drive(tables, technology.station, target, step.load, tables.corners[row, TIME])[1]
    index = position + 1
    while index != NONE:
        need = first_arc + (after.need + steps[index].reach) / OPTIMISM
        for factor in SAFETY_FACTORS:
            level = rules.floor + factor * need
            if level < rules.ceiling and steps[index].stop_cost < math.inf and has_room(tables, 1):
                _take(tables, technology, row, 0.0, level, 0)
                _add_visit(tables, parent, technology, row, row, 1)
        index = steps[index].cheaper
    if has_room(tables, 1):
        _take(tables, technology, row, 0.0, rules.ceiling, 0)
        _add_visit(tables, parent, technology, row, row, 1)
