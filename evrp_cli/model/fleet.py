"""The day with its whole fleet: all that a search or the checker needs."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace

from evrp_cli.model.day import Day, Site
from evrp_cli.model.problem import Problem


@dataclass(frozen=True, eq=False)
class VehicleType:
    """A kind of vehicle, and the `problem` that it drives.

    `count` None is no limit, and `barred` holds the customers that it may not serve.
    """

    name: str
    problem: Problem
    count: int | None = None
    barred: frozenset[int] = frozenset()


@dataclass(frozen=True, eq=False)
class FleetProblem(Day):
    """Each route is driven by one type of the `fleet`. All have the same sites and technologies.

    Where the user names no types, the fleet is one type with no name.
    """

    fleet: tuple[VehicleType, ...]

    @classmethod
    def of(cls, *fleet: VehicleType, sites: tuple[Site, ...] | None = None) -> "FleetProblem":
        """The day that the types share. `sites` are those of no type's hours, or the first's."""
        first = fleet[0].problem
        day = {each.name: getattr(first, each.name) for each in fields(Day)}
        return replace(cls(**day, fleet=fleet), sites=sites or first.sites)

    @classmethod
    def with_one_type(cls, problem: Problem) -> "FleetProblem":
        return cls.of(VehicleType("", problem))

    @property
    def types(self) -> tuple[VehicleType, ...]:
        """The types that the user has named."""
        return self.fleet if self.fleet[0].name else ()

    @property
    def only_type(self) -> Problem:
        """The problem of a fleet that has one kind of vehicle."""
        (only,) = self.fleet
        return only.problem

    def type_named(self, name: str | None) -> int | None:
        """The position in `types` of the type with this name, in any case."""
        names = [each.name.casefold() for each in self.types]
        return names.index(name.casefold()) if name and name.casefold() in names else None

    def seen_by(self, type_name: str | None) -> Problem:
        """The problem of the type with this name, or else of the first."""
        return self.fleet[self.type_named(type_name) or 0].problem

    def with_each(self, change: Callable[[Problem], Problem]) -> "FleetProblem":
        """The same fleet, with this change to each type's problem."""
        fleet = (replace(each, problem=change(each.problem)) for each in self.fleet)
        return self.of(*fleet, sites=self.sites)

    def priced_by_objective(self) -> "FleetProblem":
        """The problem whose cost is what a search minimises."""
        return self.with_each(Problem.priced_by_objective)
