"""The cheapest technologies and amounts for a route with fixed travel times, exactly."""

import math
from itertools import pairwise

import highspy

from evrp_cli.checker.driving import drive
from evrp_cli.checker.journey import Journey, Refill, offered, refills_at
from evrp_cli.checker.verdict import TOLERANCE
from evrp_cli.model.problem import Technology

Terms = dict[int, float]

# Among equally cheap answers, take the least energy.
_TIE_BREAK = 1e-6
# The checker forgives a little, so the programme must too.
_MARGIN = TOLERANCE / 2
# Where no refills are in time, a minute past a deadline outweighs every price.
_OVERTIME_PRICE = 1e4


class _Programme:
    """A mixed-integer programme, whose variables are numbered in the order of their making."""

    def __init__(self) -> None:
        self._highs = highspy.Highs()
        self._highs.silent()
        self._highs.setOptionValue("mip_rel_gap", 0.0)
        self._choices: list[int] = []

    def variable(
        self, low: float = 0.0, high: float = math.inf, cost: float = 0.0, *, whole: bool = False
    ) -> int:
        number: int = self._highs.getNumCol()
        self._highs.addCol(cost, low, high, 0, [], [])
        if whole:
            self._highs.changeColIntegrality(number, highspy.HighsVarType.kInteger)
            self._choices.append(number)
        return number

    def require(self, terms: Terms, low: float = -math.inf, high: float = math.inf) -> None:
        self._highs.addRow(low, high, len(terms), list(terms), list(terms.values()))

    def pay(self, terms: Terms, price: float) -> None:
        """Add the terms, at this price, to the cost."""
        if price:
            self.require({**terms, self.variable(-math.inf, math.inf, price): -1}, 0, 0)

    def sum_of(self, terms: Terms, constant: float, low: float, high: float) -> int:
        """A variable that equals the terms and the constant together."""
        total = self.variable(low, high)
        self.require({**terms, total: -1}, -constant, -constant)
        return total

    def solve(self) -> list[float] | None:
        found = self._run()
        if found is None:
            return None
        # A choice that is whole only within the solver's tolerance lets energy leak: fix them.
        for number in self._choices:
            self._highs.changeColIntegrality(number, highspy.HighsVarType.kContinuous)
            self._highs.changeColBounds(number, round(found[number]), round(found[number]))
        return self._run() or found

    def _run(self) -> list[float] | None:
        self._highs.run()
        if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        return list(self._highs.getSolution().col_value)


def cheapest_refills(start: Journey, *, may_delay: bool = False) -> list[Refill] | None:
    """The refills of a journey halted at its first station; with `may_delay` it may leave later.

    If no refills are in time, those that are least late. None if it strands whatever it takes.
    """
    return (
        _refills(start, may_delay, 0.0)
        or _refills(start, may_delay, _MARGIN)
        or _refills(start, may_delay, 0.0, overtime=math.inf)
    )


def _refills(
    start: Journey, may_delay: bool, margin: float, overtime: float = 0.0
) -> list[Refill] | None:
    problem, programme = start.problem, _Programme()
    battery, prices = problem.battery, problem.prices
    sites = [problem.sites[site] for site in start.path]

    def end_by(terms: Terms, due: float, *, soft: bool = False) -> None:
        if math.isfinite(due):
            most, price = (math.inf, prices.late_minute) if soft else (overtime, _OVERTIME_PRICE)
            late = {programme.variable(0, most, price): -1.0} if most else {}
            programme.require(terms | late, high=due + (0.0 if soft else margin))

    # Once every site is open, leaving later gains nothing.
    latest = min(max(site.ready for site in sites), sites[0].due) if may_delay else 0.0
    departure = programme.variable(start.departure, max(start.departure, latest))
    first = 0 if may_delay else start.position
    time = departure if may_delay else programme.variable(start.time, start.time)
    level = programme.variable(start.level_to_refill, start.level_to_refill)
    load = start.load
    stations: list[dict[int, tuple[int, int]]] = []

    for at, site in enumerate(sites[first:], first):
        if at > first:
            leg = drive(problem, start.path[at - 1], start.path[at], 0.0, load)
            time = programme.sum_of({time: 1}, leg.minutes, -math.inf, math.inf)
            end_by({time: 1}, site.due, soft=site.kind == "customer" and problem.soft_windows)
            if at > start.position:
                level = programme.sum_of({level: 1}, -leg.kwh, battery.floor - margin, math.inf)
                load -= site.demand
        busy: Terms = {}
        if refills_at(problem, site):
            choices, busy, level = _station(programme, start, at, level)
            stations.append(choices)
        elif site.kind != "customer":
            continue
        wait = _wait(programme, start, at, time)
        time = programme.sum_of({time: 1, wait: 1, **busy}, site.service, -math.inf, math.inf)

    if problem.shape == "open" and sites[0].kind == "depot":
        end_by({time: 1}, sites[0].due)
    end_by({time: 1, departure: -1}, problem.max_duration)
    programme.pay({time: 1, departure: -1}, prices.duty_minute)
    limits = problem.limits
    for most, swaps in ((limits.charges, False), (limits.swaps, True)):
        counted = {
            used: 1.0
            for choices in stations
            for number, (used, _) in choices.items()
            if problem.technologies[number].swap == swaps
        }
        if most is not None:
            programme.require(counted, high=most)

    values = programme.solve()
    if values is None:
        return None
    return [
        Refill(number, values[kwh])
        for choices in stations
        for number, (used, kwh) in choices.items()
        if values[used] > 0.5
    ]


def _wait(programme: _Programme, start: Journey, at: int, arrival: int) -> int:
    """The wait for a site to open. Waiting longer must never pay, or else be ruled out."""
    problem = start.problem
    site, early = problem.sites[start.path[at]], problem.prices.early_minute
    longest = max(0.0, site.ready - start.departure)
    wait = programme.variable(0, longest, early if site.kind == "customer" else 0.0)
    programme.require({arrival: 1, wait: 1}, low=site.ready)
    if early and longest:
        # Either there is no wait, or it ends just as the site opens.
        waits = programme.variable(0, 1, whole=True)
        horizon = _latest_time(start)
        programme.require({wait: 1, waits: -longest}, high=0)
        programme.require({arrival: 1, wait: 1, waits: horizon}, high=site.ready + horizon)
    return wait


def _latest_time(start: Journey) -> float:
    """No stop of the route is reached later than this, whatever is charged."""
    problem, path = start.problem, start.path
    sites = [problem.sites[site] for site in path]
    longest_refill = max(
        each.minutes(0.0, problem.battery.ceiling) for each in problem.technologies
    )
    return (
        max(start.departure, *(site.ready for site in sites))
        + sum(site.service + longest_refill * (site.kind == "station") for site in sites)
        + sum(drive(problem, *arc, 0.0, 0.0).minutes for arc in pairwise(path))
    )


def _station(
    programme: _Programme, start: Journey, at: int, level_in: int
) -> tuple[dict[int, tuple[int, int]], Terms, int]:
    """Each technology's use and amount, the time that they take, and the level on leaving."""
    problem, station, stop = start.problem, start.path[at], start.stated[at]
    ceiling, prices = problem.battery.ceiling, problem.prices
    level_out = programme.variable(-math.inf, ceiling)
    choices = {}
    busy: Terms = {}
    for number in offered(problem, station, stop) or problem.sites[station].technologies:
        technology = problem.technologies[number]
        minute = prices.swapping_minute if technology.swap else prices.charging_minute
        used = programme.variable(0, 1, technology.fixed_cost, whole=True)
        kwh = programme.variable(cost=technology.cost_per_kwh + _TIE_BREAK)
        programme.require({kwh: 1, used: -(ceiling + 1)}, high=0)
        if technology.fills:
            programme.require({level_out: 1, used: -(ceiling + 1)}, low=-1)
        elif stop.battery_out is not None:
            stated, gap = min(max(stop.battery_out, 0.0), ceiling), ceiling + 1
            programme.require({level_out: 1, used: gap}, high=stated + gap)
            programme.require({level_out: 1, used: -gap}, low=stated - gap)
        choices[number] = used, kwh
        minutes = {used: technology.fixed_minutes}
        minutes |= _charging_minutes(programme, technology, level_in, kwh)
        programme.pay(minutes, minute)
        busy |= minutes
    programme.require({used: 1 for used, _ in choices.values()}, 1, 1)
    programme.require({level_in: 1, level_out: -1} | {kwh: 1 for _, kwh in choices.values()}, 0, 0)
    return choices, busy, level_out


def _charging_minutes(
    programme: _Programme, technology: Technology, level_in: int, kwh: int
) -> Terms:
    if not technology.curve:
        return {kwh: technology.minutes_per_kwh}
    before = _minutes_from_empty(programme, technology, {level_in: 1})
    after = _minutes_from_empty(programme, technology, {level_in: 1, kwh: 1})
    return after | {part: -pace for part, pace in before.items()}


def _minutes_from_empty(programme: _Programme, technology: Technology, level: Terms) -> Terms:
    """The level is split over the curve's pieces, and each is full before the next is begun."""
    minutes: Terms = {}
    last: tuple[int, float] | None = None
    for (low, begin), (high, end) in pairwise(technology.curve):
        width = high - low
        part = programme.variable(0.0 if last else -2 * TOLERANCE, width)
        if last:
            begun = programme.variable(0, 1, whole=True)
            programme.require({last[0]: 1, begun: -(last[1] + 1)}, low=-1)
            programme.require({part: 1, begun: -width}, high=0)
        minutes[part], last = (end - begin) / width, (part, width)
    programme.require(level | dict.fromkeys(minutes, -1), 0, 0)
    return minutes
