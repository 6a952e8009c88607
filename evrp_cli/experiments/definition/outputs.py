"""The `tables:` and `figures:` of an experiment file.

A key is a column of `runs.csv` that tells runs apart: `instance`, `class`, `variant`,
`algorithm`, `seed` or a varied setting. A measure is a figure of a run; see `formulas`.
"""

import difflib
import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, model_validator

from evrp_cli.experiments.definition import formulas

PUBLISHED = "published"
RANK = "rank"
CLASS = "class"
ROUTE_KEYS = ("depot", "vehicle_type")
DEFAULT_TARGET = 1.0
# Figures whose `x` is a clock, not a key.
_OVER_TIME = ("convergence", "time-to-target")

Place = tuple[str | int, ...]
Levels = Mapping[str, Collection[Any]]


def level_text(value: Any) -> str:
    """A key's value as tables show and match it, so that 2, 2.0 and "2" are one level."""
    if value is None or value != value:
        return "none"
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return f"{value:.12g}"
    return json.dumps(value) if isinstance(value, list | tuple | dict) else str(value)


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _keyed_by_text(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    return {level_text(key): item for key, item in value.items()}


def _or_short(key: str) -> BeforeValidator:
    """Let a bare value stand for `{key: value}`."""
    return BeforeValidator(
        lambda value: value if isinstance(value, dict) else {key: value},
        json_schema_input_type=str | dict[str, Any],
    )


Formula = Annotated[str, AfterValidator(formulas.checked)]
Level = Annotated[str, BeforeValidator(level_text, json_schema_input_type=Any)]
Keys = Annotated[list[str], BeforeValidator(_listed, json_schema_input_type=str | list[str])]
Filter = dict[str, Annotated[list[Level], BeforeValidator(_listed, json_schema_input_type=Any)]]
Selection = Annotated[dict[str, Level], _or_short("variant")]
Renaming = Annotated[dict[str, Level], BeforeValidator(_keyed_by_text)]


class _Spec(BaseModel):
    model_config = ConfigDict(
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        use_attribute_docstrings=True,
    )


class Column(_Spec):
    """One figure, shown for every column group."""

    value: Formula
    """A measure, or a formula of measures."""
    label: str | None = None
    """The heading."""
    statistic: Literal["mean", "interval", "best", "std", "median", "min", "max", "sum"] = "mean"
    """Over seeds. `interval` is the mean with its 95% interval, `best` the best run's value, and
    `sum` adds up the means of a cell's instances."""
    digits: int | None = Field(default=None, ge=0, le=10)
    """Decimals shown: by default two, or none for whole numbers. CSV files are unrounded."""
    bold: Literal["lowest", "highest"] | None = None
    """Which value of a row is set in bold."""
    total: bool = False
    """Add the column up in a last row."""

    @model_validator(mode="before")
    @classmethod
    def _from_formula(cls, given: Any) -> Any:
        return {"value": given} if isinstance(given, str) else given

    @classmethod
    def __get_pydantic_json_schema__(cls, core_schema: Any, handler: Any) -> dict[str, Any]:
        schema = handler(core_schema)
        handler.resolve_ref_schema(schema)["type"] = ["object", "string"]
        return schema

    @property
    def heading(self) -> str:
        if self.label is not None:
            return self.label
        plain = self.statistic in ("mean", "interval")
        return self.value if plain else f"{self.statistic} {self.value}"


class Published(_Spec):
    """Figures from a paper, shown beside ours and labelled as published."""

    source: str
    """Whose figures they are."""
    label: str = ""
    """Tells several blocks apart."""
    columns: list[str] = Field(min_length=1)
    """Headings. One that a column of ours shares can be compared with it."""
    rows: Annotated[dict[str, list[float | None]], BeforeValidator(_keyed_by_text)]
    """A row's figures by its value. Join the values of several keys with ` / `."""

    @model_validator(mode="after")
    def _rows_fit(self) -> Self:
        for row, figures in self.rows.items():
            if len(figures) != len(self.columns):
                raise ValueError(
                    f"row '{row}' has {len(figures)} figures for {len(self.columns)} columns"
                )
        return self

    @property
    def heading(self) -> str:
        return f"{self.label} ({PUBLISHED})" if self.label else PUBLISHED


class Cause(_Spec):
    """Why a finding differs from the claim. Only the last two kinds count against a paper."""

    kind: Literal[
        "unpublished value",
        "stand-in",
        "our method",
        "unexplained",
        "we cannot reconcile",
        "search noise",
        "error in the paper",
    ]
    """Our guess at a value, our data or our version of a method; no known cause, or figures that
    no reading of ours gives together; or, on proof, the paper's noise or error."""
    evidence: str = Field(min_length=1)
    """What shows it, in a line."""


class Comparison(_Spec):
    """What one set of runs saves against another."""

    of: Selection
    """A variant's name, or values of keys."""
    against: Selection
    """The same, or `published`, or `{published: LABEL}`."""
    value: Formula = "objective"
    """What is saved."""
    against_value: Formula | None = None
    """The baseline's formula, where it is another: to compare two costs of the same runs."""
    label: str | None = None
    """The heading."""
    claim: str | None = None
    """A statement that is confirmed if the whole interval of the saving lies above `margin`."""
    margin: float = 0.0
    """The saving that is tested against, and that the claim needs, in the `unit`."""
    unit: Literal["percent", "points", "difference"] = "percent"
    """Percent of the baseline, or the plain difference, which for a share is called points."""
    counts: str | None = None
    """What a `difference` counts, such as vans or kWh."""
    over: Literal["seed", "instance", "class"] = "seed"
    """The sample. Take the instances where they stand for others, as generated maps do."""
    published_saving: float | None = None
    """The saving that the claim's source found, in the `unit`. The verdict then gives the size."""
    unpublished: dict[str, Level] = Field(default={}, max_length=1)
    """A group key whose value the claim's source does not give, with the value that we take."""
    untestable: bool = False
    """These runs cannot decide the claim, so it gets no test."""
    refuted: bool = False
    """Arithmetic rules the claim out whatever the runs show, so it gets no test."""
    cause: Cause | None = None
    """Shown beside any verdict but a plain `confirmed`."""

    @model_validator(mode="after")
    def _claim_is_stated(self) -> Self:
        for name in ("unpublished", "untestable", "refuted", "cause"):
            if getattr(self, name) and not self.claim:
                raise ValueError(f"'{name}' needs a 'claim'")
        if self.refuted and (self.untestable or not self.cause):
            raise ValueError("a 'refuted' claim needs a 'cause' as proof, and is not 'untestable'")
        return self

    @model_validator(mode="after")
    def _options_fit(self) -> Self:
        if self.counts and self.unit != "difference":
            raise ValueError("'counts' needs 'unit: difference'")
        apart = {"seed": (), "instance": ("instance", CLASS), CLASS: (CLASS,)}[self.over]
        if self.published_label is None and any(map(self.sides_differ_in, apart)):
            raise ValueError(f"'over: {self.over}' needs both sides to be run on each {self.over}")
        return self

    def sides_differ_in(self, key: str) -> bool:
        """Whether `of` and `against` choose different values of the key."""
        # A class that one side names only narrows the instances that are paired.
        narrows = key == CLASS and not (key in self.of and key in self.against)
        return self.of.get(key) != self.against.get(key) and not narrows

    @property
    def published_label(self) -> str | None:
        """The label of the published block that is the baseline, if one is."""
        return "" if self.against == {"variant": PUBLISHED} else self.against.get(PUBLISHED)


class _Output(_Spec):
    name: str = Field(pattern=r"^[A-Za-z0-9][A-Za-z0-9_-]{0,63}$")
    """The name of its files."""
    title: str | None = None
    """The caption."""
    note: str | None = None
    """A remark shown under it."""
    where: Filter = {}
    """Keep only the runs with these values of keys."""
    labels: Renaming = {}
    """What to call a key, or a key's value."""
    published: list[Published] = []
    """Figures from papers."""

    def named_keys(self) -> Iterator[tuple[Place, str, Sequence[str]]]:
        """Each key that is used, with the values that are asked of it."""
        for key, values in self.where.items():
            yield ("where", key), key, values


class TableSpec(_Output):
    """A table, written as CSV, Markdown and LaTeX."""

    kind: Literal["figures", "routes", "ranks"] = "figures"
    """`routes` lists the best plans' stops. `ranks` gives each group's mean rank, with a test."""
    rows: Keys = Field(default=["instance"], min_length=1)
    """The keys whose values make the rows."""
    groups: Keys = ["variant"]
    """The keys whose values make the column groups."""
    columns: list[Column] = []
    """By default the fleet, the objective's best, mean and deviation, the gap and the time."""
    compare: list[Comparison] = []
    """Savings with 95% intervals, and a second table with their tests."""
    same_as: Renaming = {}
    """Rows that are the same problem as another row, and show its runs."""
    average: bool = True
    """End with the average of the rows."""
    transpose: bool = False
    """Swap rows and columns."""

    @model_validator(mode="after")
    def _published_baselines_exist(self) -> Self:
        for comparison in self.compare:
            if comparison.published_label is not None:
                if comparison.against_value:
                    raise ValueError("published figures have no 'against_value'")
                self.baseline(comparison)
        return self

    @model_validator(mode="after")
    def _unpublished_keys_are_open(self) -> Self:
        for each in self.compare:
            for key in each.unpublished:
                if key not in self.groups or key in each.of | each.against:
                    raise ValueError(
                        f"the unpublished key '{key}' must be among the 'groups', "
                        "and in neither 'of' nor 'against'"
                    )
        return self

    @model_validator(mode="after")
    def _rows_can_repeat(self) -> Self:
        if self.same_as and len(self.rows) > 1:
            raise ValueError("'same_as' needs rows of a single key")
        return self

    @model_validator(mode="after")
    def _ranks_stand_alone(self) -> Self:
        others = self.compare or self.published or self.same_as or self.rows != ["instance"]
        if self.kind == "ranks" and others:
            raise ValueError(
                "a table of ranks has a row for each of its 'groups', "
                "and takes no 'rows', 'compare', 'published' or 'same_as'"
            )
        return self

    def baseline(self, comparison: Comparison) -> tuple[Published, Column]:
        """The published block of a comparison, and our column that shares a heading with it."""
        for block in self.published:
            for column in self.columns:
                shared = column.value == comparison.value and column.heading in block.columns
                if shared and block.label == comparison.published_label:
                    return block, column
        raise ValueError(
            f"a comparison with published figures needs a column of '{comparison.value}' "
            "and a published block with the same heading; 'value' names another column"
        )

    def named_keys(self) -> Iterator[tuple[Place, str, Sequence[str]]]:
        yield from super().named_keys()
        yield from ((("rows",), key, ()) for key in self.rows)
        yield from ((("groups",), key, ()) for key in self.groups)
        for row, source in self.same_as.items():
            yield ("same_as", row), self.rows[0], [source]
        for index, comparison in enumerate(self.compare):
            if comparison.over == CLASS:
                yield ("compare", index, "over"), CLASS, ()
            baseline = ["against"] * (comparison.published_label is None)
            for side in ("of", *baseline, "unpublished"):
                for key, value in getattr(comparison, side).items():
                    yield ("compare", index, side), key, [value]


class FigureSpec(_Output):
    """A figure."""

    kind: Literal[
        "curve",
        "heatmap",
        "box",
        "convergence",
        "profile",
        "time-to-target",
        "routes",
        "timeline",
        "battery",
        "clusters",
        "sites",
        "dispatch",
    ]
    """What is drawn."""
    x: str | None = None
    """The key along the x axis. For a figure over time, `seconds` or `iterations`."""
    y: str | None = None
    """The key along the y axis of a heat map."""
    values: list[Column] = Field(default=[Column(value="objective")], min_length=1)
    """What a curve, a heat map, a box plot or a profile shows, a panel each."""
    series: Keys = ["variant"]
    """The keys whose values make the lines or the boxes."""
    panels: Keys = []
    """The keys whose values make the panels."""
    target: float = Field(default=DEFAULT_TARGET, ge=0)
    """For `time-to-target`: how near a run must get to the best plan, in percent."""
    format: Literal["png", "svg", "pdf"] = "png"
    """The file's format."""

    @model_validator(mode="after")
    def _axes_fit(self) -> Self:
        if self.kind in ("curve", "heatmap") and self.x is None:
            raise ValueError(f"a {self.kind} needs the key 'x'")
        if (self.kind == "heatmap") != (self.y is not None):
            raise ValueError("a heatmap needs the key 'y', and no other figure takes it")
        if self.kind in _OVER_TIME and self.x not in (None, "seconds", "iterations"):
            raise ValueError(f"the 'x' of {self.kind} is 'seconds' or 'iterations'")
        if self.kind != "time-to-target" and self.target != DEFAULT_TARGET:
            raise ValueError("only time-to-target takes a 'target'")
        if self.kind == "time-to-target" and self.values != [Column(value="objective")]:
            raise ValueError("time-to-target follows the objective, and takes no 'values'")
        if self.kind == "profile" and self.x is not None:
            raise ValueError("a profile takes no 'x': name what it compares under 'values'")
        if self.kind == "profile" and any(each.statistic != "mean" for each in self.values):
            raise ValueError("a profile counts every run; for the best seed say 'where: {rank: 1}'")
        if any(each.statistic == "sum" for each in self.values):
            raise ValueError("only a table takes 'statistic: sum'")
        if self.published and self.kind != "curve":
            raise ValueError("of the figures, only a curve shows published values")
        return self

    def named_keys(self) -> Iterator[tuple[Place, str, Sequence[str]]]:
        yield from super().named_keys()
        yield from ((("series",), key, ()) for key in self.series)
        yield from ((("panels",), key, ()) for key in self.panels)
        for axis, key in (("x", self.x), ("y", self.y)):
            if key is not None and self.kind not in _OVER_TIME:
                yield (axis,), key, ()


def find_faults(
    tables: Sequence[TableSpec], figures: Sequence[FigureSpec], levels: Levels
) -> Iterator[tuple[Place, str]]:
    """Where the outputs ask for what the runs lack, and why. `levels` has each key's values."""
    known = {key: [level_text(value) for value in values] for key, values in levels.items()}
    sections: dict[str, Sequence[_Output]] = {"tables": tables, "figures": figures}
    for section, specs in sections.items():
        taken: set[str] = set()
        for index, spec in enumerate(specs):
            names = {spec.name.lower()}
            if isinstance(spec, TableSpec) and (spec.compare or spec.kind == "ranks"):
                names.add(f"{spec.name.lower()}-tests")
            if names & taken:
                yield (section, index, "name"), f"the name '{min(names & taken)}' is used twice"
            taken |= names
            for place, key, values in spec.named_keys():
                if place[-1] == "over" and key == CLASS and level_text(None) in known[CLASS]:
                    yield (section, index, *place), "'over: class' needs a class for each instance"
                if cause := _unknown(key, values, known):
                    yield (section, index, *place), cause


def _unknown(key: str, values: Sequence[str], known: Mapping[str, list[str]]) -> str | None:
    if key == RANK or key in ROUTE_KEYS:
        return None
    if key not in known:
        return f"the runs have no key '{key}'; did you mean '{_nearest(key, list(known))}'?"
    for value in values:
        if value not in known[key]:
            return f"no run has {key} '{value}'; did you mean '{_nearest(value, known[key])}'?"
    return None


def _nearest(word: str, choices: list[str]) -> str:
    alike = [choice for choice in choices if choice.casefold() == word.casefold()]
    return next(iter(alike or difflib.get_close_matches(word, choices, n=1, cutoff=0)), "")
