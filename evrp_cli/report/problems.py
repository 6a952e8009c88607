"""Which instances of an experiment are one problem under its settings."""

from collections.abc import Hashable, Sequence
from functools import cache

from evrp_cli.effects.trial import Parts, parts_of
from evrp_cli.errors import InputError
from evrp_cli.experiments.storage.instance_archive import digest_of
from evrp_cli.experiments.storage.results import Results
from evrp_cli.report.runs import Levels, ReportedRun, group


def twins_among(results: Results, runs: Sequence[ReportedRun]) -> dict[str, str]:
    """For each instance that repeats an earlier one, that one's name.

    Files that differ only in what the settings ignore, such as their windows, are one problem.
    """
    cases: dict[str, dict[Levels, ReportedRun]] = {
        name: {run.case[1:]: run for run in own}
        for (name,), own in group(runs, ["instance"]).items()
    }

    @cache
    def outline(name: str) -> tuple[str, Hashable]:
        instance = results.instance(name)
        customers = [(node.x, node.y, node.demand) for node in instance.of_kind("customer")]
        return digest_of(instance), repr(customers)

    @cache
    def content(run: ReportedRun) -> tuple[str, Parts]:
        settings = results.settings(run.key)
        return settings.algorithm, parts_of(results.instance(run.case[0]), settings)

    def is_twin(name: str, other: str) -> bool:
        if cases[name].keys() != cases[other].keys():
            return False
        both = [(run, cases[other][at]) for at, run in cases[name].items()]
        if all(own.key == theirs.key for own, theirs in both):
            return True
        try:
            (digest, customers), (other_digest, other_customers) = outline(name), outline(other)
            # One file that is listed twice with other settings is meant as two problems.
            alike = digest != other_digest and customers == other_customers
            return alike and all(content(own) == content(theirs) for own, theirs in both)
        except InputError:
            return False  # A table needs no instance, so a lost one does not stop it.

    twins: dict[str, str] = {}
    originals: list[str] = []
    for name in cases:
        original = next((other for other in originals if is_twin(name, other)), None)
        if original is None:
            originals.append(name)
        else:
            twins[name] = original
    return twins
