"""Stored runs that other code made: why they are done again, or keeping them in use."""

import json
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from evrp_cli.errors import InputError
from evrp_cli.experiments.running.planning import PlannedCase
from evrp_cli.experiments.running.run_keys import REPLAYED, Digests, rekeyed
from evrp_cli.experiments.storage.manifest import Case, StoredRun
from evrp_cli.experiments.storage.results import read_manifest
from evrp_cli.experiments.storage.store import QUESTION_DIGITS, RAW_FOLDER, Store

_MOST_NAMES = 4


class OldRuns:
    """Finds the runs that older code stored for a command. Nothing is written or deleted."""

    def __init__(self, folders: Sequence[Path], common: Path | None, keep: bool) -> None:
        self._stores = [Store(folder / RAW_FOLDER) for folder in folders]
        self._stores += [Store(common)] if common else []
        self._keep = keep
        self._reasons: dict[str, str] = {}
        self._by_question: dict[str, list[str]] = {}
        for store in self._stores:
            for key in store.keys_by_age():
                self._by_question.setdefault(key[:QUESTION_DIGITS], []).insert(0, key)
        # Only its manifest tells what a run answers whose key has no part for the question.
        self._listed = dict(pair for folder in folders for pair in _listed_runs(folder))

    def settle(self, cases: Sequence[PlannedCase]) -> None:
        """Note the runs that only old code has done; with `keep`, put its runs in their place."""
        wanted = {run.key for planned in cases for run in planned.case.runs}
        for planned in sorted(cases, key=lambda planned: bool(planned.replays)):
            runs = planned.case.runs
            for position, (seed, key) in enumerate(runs):
                code = planned.code_of(position)
                key = rekeyed(key, code)  # The run that it replays may have been kept.
                if old := self._old(planned.case, StoredRun(seed, key), code, wanted):
                    self._reasons[key] = _reason(old[1], code)
                runs[position] = StoredRun(seed, old[0] if old and self._keep else key)

    def notices(self) -> Iterator[str]:
        """A line for each reason."""
        for reason, count in Counter(self._reasons.values()).most_common():
            runs = "1 stored run is" if count == 1 else f"{count:,} stored runs are"
            yield f"{runs} {'kept although' if self._keep else 'redone because'} {reason}."
        if self._reasons and not self._keep:
            yield "The old runs stay in raw/, and --keep-old uses them instead."

    def _old(
        self, case: Case, run: StoredRun, code: Digests, wanted: set[str]
    ) -> tuple[str, Digests] | None:
        others = self._by_question.get(run.key[:QUESTION_DIGITS], [])
        others = [*others, self._listed.get(_asked(case, run.seed), run.key)]
        others = [key for key in others if key != run.key and key not in wanted]
        if not others or self._code_of(run.key) is not None:
            return None
        for key in others:
            if (old := self._code_of(key)) is None:
                continue
            if old and key[:QUESTION_DIGITS] != run.key[:QUESTION_DIGITS]:
                continue
            # A replay is kept only with the very plan that it replayed.
            source = code.get(REPLAYED)
            fits = old.get(REPLAYED) == source if old else not source or self._code_of(source) == {}
            if fits or not self._keep:
                return key, old
        return None

    def _code_of(self, key: str) -> Digests | None:
        """The digests of a run's code; None unless the run has been done."""
        return next((s.code_of(key) for s in self._stores if s.read(key)[0].settled), None)


def _listed_runs(folder: Path) -> Iterator[tuple[str, str]]:
    try:
        cases = read_manifest(folder).cases
    except InputError:
        return
    yield from ((_asked(case, seed), key) for case in cases for seed, key in case.runs)


def _asked(case: Case, seed: int) -> str:
    return json.dumps([case.instance_digest, case.variant, case.settings, seed], sort_keys=True)


def _reason(old: Digests, new: Digests) -> str:
    if not old:
        return "an earlier evrp, which kept no record of its code, did the work"
    names = [name for name in {**new, **old} if old.get(name) != new.get(name)]
    if len(names) > _MOST_NAMES:
        names[_MOST_NAMES - 1 :] = [f"{len(names) - _MOST_NAMES + 1} more"]
    *first, last = names or ["the code"]
    return f"{', '.join(first)} and {last} have changed" if first else f"{last} has changed"
