"""Which methods meet on which problems, for figures and tables that compare many methods."""

from collections.abc import Iterator, Sequence

from evrp_cli.report.runs import Levels, Model, ReportedRun, failures, group
from evrp_cli.report.sample import Sample
from evrp_cli.report.summary import counted

# Each method's runs of one problem.
RunsByMethod = dict[Levels, list[ReportedRun]]


class MethodComparison:
    """Sorts a sample's runs by problem and by method.

    A problem is an instance under one model. Whatever else tells cases apart makes a method.
    Where `keys` themselves choose between models, those models compete on the same problem.
    """

    def __init__(self, sample: Sample, keys: Sequence[str], apart: Sequence[str] = ()) -> None:
        """Runs that differ in a key of `apart` are never compared."""
        self._sample, self._keys, self._apart = sample, list(keys), list(apart)
        self._varied_settings = {
            setting
            for runs in group(sample.runs, ["instance", *keys]).values()
            for model in {run.model for run in runs}
            for setting, _ in model ^ runs[0].model
        }
        for key in ("variant", *sample.results.experiment.varied):
            problems = self._all_problems(sample.runs)
            if any(len(group(runs, [key])) > 1 for each in problems for runs in each.values()):
                self._keys.append(key)
        self.methods = {at: self._name(at) for at in sample.grouped(self._keys)}

    def problems(self, runs: Sequence[ReportedRun]) -> list[RunsByMethod]:
        """The problems on which every method among the runs has been run."""
        methods = len(group(runs, self._keys))
        done = [run for run in runs if run.status != "missing"]
        return [problem for problem in self._all_problems(done) if len(problem) == methods]

    def notes(self, fate: str) -> Iterator[str]:
        """What was counted. `fate` says what becomes of a run without a plan."""
        runs = self._sample.runs
        kept = sum(len(self.problems(each)) for each in group(runs, self._apart).values())
        others = len(self._all_problems(runs)) - kept
        yield f"{counted(kept, 'problem')}."
        if others:
            yield f"Left out: {counted(others, 'problem')} on which not every method was run."
        if lost := failures(runs):
            yield f"A run that ended without a plan {fate}: {lost}."

    def _name(self, method: Levels) -> str:
        return self._sample.heading(self._keys, method) or ", ".join(method)

    def _all_problems(self, runs: Sequence[ReportedRun]) -> list[RunsByMethod]:
        problems: dict[tuple[Levels, Model], RunsByMethod] = {}
        for run in runs:
            model = frozenset(each for each in run.model if each[0] in self._varied_settings)
            problem = problems.setdefault((run.at(["instance", *self._apart]), model), {})
            problem.setdefault(run.at(self._keys), []).append(run)
        return list(problems.values())
