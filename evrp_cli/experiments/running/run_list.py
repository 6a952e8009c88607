"""Which runs are done, across all the folders of one command."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from evrp_cli.experiments.running.planning import PlannedCase
from evrp_cli.experiments.running.run_keys import Digests
from evrp_cli.experiments.running.task import Task
from evrp_cli.experiments.storage.outcome import MISSING, Finished, Outcome
from evrp_cli.experiments.storage.store import Store


@dataclass(frozen=True)
class PlannedRun:
    """A run, and the stores of the experiments that want it."""

    key: str
    seed: int
    planned: PlannedCase
    replayed_key: str | None
    code: Digests
    stores: list[Store] = field(default_factory=list)

    def __str__(self) -> str:
        return f"{self.planned}, seed {self.seed}"


class RunList:
    """A command's runs and outcomes, shared among experiments and through a `common` store."""

    def __init__(self, common: Store | None) -> None:
        self.runs: dict[str, PlannedRun] = {}
        self.outcomes: dict[str, Outcome] = {}
        self._common = common

    def add(self, cases: Iterable[PlannedCase], store: Store) -> None:
        """Note that this store wants the runs of these cases."""
        for planned in cases:
            for position, (seed, key) in enumerate(planned.case.runs):
                replayed = planned.replays.case.runs[position].key if planned.replays else None
                code = planned.code_of(position)
                run = self.runs.setdefault(key, PlannedRun(key, seed, planned, replayed, code))
                if store not in run.stores:
                    run.stores.append(store)

    def take_stock(self, copy: bool) -> list[PlannedRun]:
        """The runs that are left to do. With `copy`, a finished one reaches every store."""
        left: dict[str, PlannedRun] = {}
        for run in sorted(self.runs.values(), key=lambda run: bool(run.replayed_key)):
            held = [(store, *store.read(run.key)) for store in self._stores(run)]
            source, outcome, plan_json = next((each for each in held if each[1].settled), held[0])
            # A search on a time limit may end elsewhere the next time, so its replay is redone.
            if run.replayed_key in left:
                outcome = MISSING
            self.outcomes[run.key] = outcome
            if not outcome.settled:
                left[run.key] = run
            elif copy:
                for store in (store for store, own, _ in held if not own.settled):
                    store.write(run.key, outcome, plan_json, source.code_of(run.key))
        return list(left.values())

    def keep(self, finished: Finished) -> None:
        """Store a run's answer for all that want it."""
        run = self.runs[finished.key]
        for store in self._stores(run):
            store.write(*finished, run.code)
        self.outcomes[finished.key] = finished.outcome

    def task(self, run: PlannedRun) -> Task:
        """The run as a worker gets it."""
        settings = run.planned.settings.model_copy(update={"seed": run.seed})
        replayed = run.stores[0].read(run.replayed_key)[1] if run.replayed_key else ""
        return Task(run.key, run.planned.instance, settings, replayed, run.code)

    def foregone(self, run: PlannedRun) -> Finished | None:
        """The answer of a replay that has no plan to replay."""
        source = self.outcomes[run.replayed_key] if run.replayed_key else None
        if source is None or source.status == "ok":
            return None
        message = f"there is no plan to replay: {source.message}"
        return Finished(run.key, Outcome(source.status, message))

    def _stores(self, run: PlannedRun) -> list[Store]:
        return [*run.stores, self._common] if self._common else run.stores
