"""One vehicle, followed from stop to stop."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from evrp_cli.checker.accounts import Account
from evrp_cli.checker.claims import STOP_FIGURES, false_stop_claims
from evrp_cli.checker.driving import Leg, drive
from evrp_cli.checker.verdict import TOLERANCE, Violation, figure, time_of_day
from evrp_cli.model.day import Day, Site
from evrp_cli.model.plan import Stop
from evrp_cli.model.problem import Problem, Technology


class Refill(NamedTuple):
    """The decision at a station. A technology that fills takes no notice of `kwh`."""

    technology: int
    kwh: float


class _Call(NamedTuple):
    """The fields of a `Stop`, which is too slow to make for every journey that is tried."""

    id: str
    arrival: float
    departure: float
    battery_in: float | None
    battery_out: float | None
    load: float
    technology: str | None

    def stop(self) -> Stop:
        return Stop.model_construct(**self._asdict())


class Journey:
    """A vehicle that drives its route, and halts at a station until it is told what to take.

    `stated` holds what the plan says of each stop; the ids are all known to the problem.
    Without a `departure` it leaves when its depot opens.
    """

    def __init__(
        self, problem: Problem, stated: Sequence[Stop], number: int, departure: float | None = None
    ) -> None:
        self.problem = problem
        self.stated = stated
        self.number = number
        self.path = path_of(problem, stated)
        self.position = 0
        self.site = problem.sites[self.path[0]]
        self.time = self.departure = self.site.ready if departure is None else departure
        self.level = problem.battery.start
        self.load = sum(problem.sites[site].demand for site in self.path)
        used = any(site not in problem.depots for site in self.path)
        self.account = Account(vehicles=float(used), load_kg=self.load)
        self._calls: list[_Call] = []
        self.has_figures = any(
            getattr(stop, name) is not None for stop in stated for name in STOP_FIGURES
        )
        self.refills: tuple[Refill, ...] = ()
        self.violations: list[Violation] = []
        self._stranded = self._faults = 0.0

        early, opening = self.site.ready - self.departure, time_of_day(problem, self.site.ready)
        if early > TOLERANCE:
            self._violate("time", early, f"leaves {figure(early)} min before its start, {opening}")
        elif early < -TOLERANCE and not problem.free_departure:
            self._violate("time", -early, f"leaves {figure(-early)} min after its start, {opening}")
        # On the other shapes of route, this shows at the end.
        if problem.shape == "half-open" and (late := self.departure - self.site.due) > TOLERANCE:
            self._violate("time", late, f"leaves {figure(late)} min after it closes")
        excess = self.load - problem.capacity
        if excess > TOLERANCE:
            most = figure(problem.capacity)
            self._violate("load", excess, f"carries {figure(excess)} kg more than its {most} kg")
        self._proceed()

    @property
    def finished(self) -> bool:
        return len(self._calls) == len(self.path)

    @property
    def stops(self) -> list[Stop]:
        """The stops that it has left, with their figures."""
        return [call.stop() for call in self._calls]

    @property
    def level_to_refill(self) -> float:
        """The level to refill from: the reserve if it has stranded, so that a fault counts once."""
        floor = self.problem.battery.floor
        return floor if self.level < floor - TOLERANCE else self.level

    @property
    def refill_start(self) -> float:
        return max(self.time, self.site.ready) + self.site.service

    @property
    def cost(self) -> float:
        return self.account.cost(self.problem)

    def rank(self) -> tuple[float, ...]:
        """What orders journeys: stranding is worst, then other faults, the cost and the time."""
        return round(self._stranded, 7), round(self._faults, 7), round(self.cost, 7), self.time

    def leaving_at(self, departure: float) -> "Journey":
        """The same stops and refills, from another departure."""
        return Journey(self.problem, self.stated, self.number, departure).follow(self.refills)

    def branch(self) -> "Journey":
        """A copy that can go on differently."""
        other = object.__new__(Journey)
        other.__dict__ = self.__dict__.copy()
        other.account = Account(*vars(self.account).values())
        other._calls, other.violations = list(self._calls), list(self.violations)
        return other

    def follow(self, refills: Iterable[Refill]) -> "Journey":
        for refill in refills:
            self.take(refill)
        return self

    def take(self, refill: Refill) -> None:
        """Charge or swap here, and drive on to the next station or the end."""
        technology = self.problem.technologies[refill.technology]
        self.refills += (refill,)
        arrival, level_in = self.time, self.level
        self.level = self.level_to_refill
        room = self.problem.battery.ceiling - self.level
        kwh = room if technology.fills else refill.kwh
        if kwh > room + TOLERANCE:
            excess = kwh - room
            self._violate("charge", excess, f"charges {figure(excess)} kWh past the highest level")
        elif kwh < -TOLERANCE:
            self._violate("charge", -kwh, f"leaves with {figure(-kwh)} kWh less than it came with")
        kwh = max(0.0, min(kwh, room))

        minutes = technology.minutes(self.level, kwh)
        self._pay(technology, kwh, minutes)
        self.account.waiting_minutes += max(0.0, self.site.ready - arrival)
        self.account.station_minutes += self.site.service
        self.time = self.refill_start + minutes
        self.level = min(self.level + kwh, self.problem.battery.ceiling)
        named = technology.swap or kwh > TOLERANCE or self._visits_differ()
        if self._leave(arrival, level_in, technology.name if named else None):
            self._proceed()

    def _visits_differ(self) -> bool:
        """Whether the technology matters here even to a vehicle that buys nothing."""
        on_offer = [self.problem.technologies[each] for each in self.site.technologies]
        return len({(t.swap, t.fixed_minutes, t.fixed_cost) for t in on_offer}) > 1

    def _proceed(self) -> None:
        while not refills_at(self.problem, self.site):
            arrival = self.time
            if self.site.kind == "customer":
                self._serve()
            elif self.site.kind == "station":
                self._violate("technology", 1, "has nothing that this vehicle can use")
            if not self._leave(arrival, self.level):
                return

    def _serve(self) -> None:
        site, wait = self.site, max(0.0, self.site.ready - self.time)
        self.account.waiting_minutes += wait
        self.account.early_minutes += wait
        self.account.customer_minutes += site.service
        self.time = max(self.time, site.ready) + site.service
        self.load = max(0.0, self.load - site.demand)

    def _leave(self, arrival: float, level_in: float, technology: str | None = None) -> bool:
        """Record this stop and drive to the next. False if it was the last."""
        came, left = (level_in, self.level) if self.problem.battery.limited else (None, None)
        call = _Call(self.site.id, arrival, self.time, came, left, self.load, technology)
        self._calls.append(call)
        if self.has_figures:
            clock = self.problem.clock_times
            for violation in false_stop_claims(self._claims(), call.stop(), self.number, clock):
                self._record(violation)
        if self.finished:
            self._end()
            return False
        origin, target = self.path[self.position : self.position + 2]
        self._arrive(drive(self.problem, origin, target, self.time, self.load))
        if self.problem.km[origin, target] == math.inf:
            self._violate("road", 1, f"there is no road to it from {call.id}")
        return True

    def _claims(self) -> Stop:
        """What the plan states of this stop, less any stay at the depot before a late departure."""
        stated = self.stated[self.position]
        stays = self.position == 0 and self.site.ready <= (stated.arrival or 0.0) < self.departure
        return stated.model_copy(update={"arrival": None}) if stays else stated

    def _arrive(self, leg: Leg) -> None:
        origin, level, floor = self.site, self.level, self.problem.battery.floor
        self.position += 1
        self.site = self.problem.sites[self.path[self.position]]
        self.time += leg.minutes
        self.level -= leg.kwh
        self.account.km += leg.km
        self.account.driving_minutes += leg.minutes
        self.account.kwh_used += leg.kwh

        short = leg.kwh - (level - floor)
        if short > TOLERANCE:
            message = f"is {figure(short)} kWh short on arrival"
            if self.level >= -TOLERANCE:
                message = f"arrives {figure(short)} kWh below the reserve of {figure(floor)} kWh"
            elif level >= -TOLERANCE:
                reached = figure(leg.km * max(level, 0.0) / leg.kwh)
                message += f": it strands {reached} km into the {figure(leg.km)} from {origin.id}"
            self._violate("battery", short, message)

        late = self.time - self.site.due
        if self.site.kind == "customer" and self.problem.soft_windows:
            self.account.late_minutes += max(0.0, late)
        elif late > TOLERANCE:
            self.account.late_minutes += late
            due = time_of_day(self.problem, self.site.due)
            self._violate("time", late, f"arrives {figure(late)} min late; it is due by {due}")

    def _pay(self, technology: Technology, kwh: float, minutes: float) -> None:
        account, limits = self.account, self.problem.limits
        account.kwh_bought += kwh
        account.paid_energy += technology.cost_per_kwh * kwh
        if technology.swap:
            account.swaps += 1
            account.swapping_minutes += minutes
            account.paid_swaps += technology.fixed_cost
            self._limit("swap", account.swaps, limits.swaps)
        else:
            account.charger_visits += 1
            account.charges += kwh > TOLERANCE
            account.charging_minutes += minutes
            account.paid_fees += technology.fixed_cost
            self._limit("charge", account.charger_visits, limits.charges)
        self._limit("station visit", account.charger_visits + account.swaps, limits.total)

    def _limit(self, what: str, count: float, most: int | None) -> None:
        if most is not None and count > most:
            self._violate("visits", count - most, f"is {what} {count:g}; a route may have {most}")

    def _end(self) -> None:
        first = self.problem.sites[self.path[0]]
        over = self.time - first.due
        if self.problem.shape == "open" and first.kind == "depot" and over > TOLERANCE:
            self._violate("time", over, f"ends {figure(over)} min past the end of its shift")
        most = self.problem.max_duration
        over = self.time - self.departure - most
        if over > TOLERANCE:
            message = f"ends {figure(over)} min past the longest duration of {figure(most)} min"
            self._violate("time", over, message)

    def _violate(self, kind: str, amount: float, message: str) -> None:
        self._record(Violation(kind, self.number, self.site.id, amount, message))

    def _record(self, violation: Violation) -> None:
        self.violations.append(violation)
        self._faults += violation.amount
        self._stranded += violation.amount if violation.kind == "battery" else 0.0


def path_of(problem: Day, stops: Sequence[Stop]) -> list[int]:
    """The sites of the stops that the problem knows."""
    return [site for site in problem.sites_of([stop.id for stop in stops]) if site is not None]


def refills_at(problem: Problem, site: Site) -> bool:
    """Whether the site is a station that this vehicle can use."""
    return site.kind == "station" and problem.battery.limited and bool(site.technologies)


def offered(problem: Problem, site: int, stop: Stop) -> tuple[int, ...]:
    """The station's technologies of the name that the stop gives; empty if it has none such."""
    numbers = problem.sites[site].technologies
    if not stop.technology:
        return numbers
    name = stop.technology.casefold()
    return tuple(each for each in numbers if problem.technologies[each].name.casefold() == name)
