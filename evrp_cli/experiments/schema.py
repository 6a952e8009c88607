"""What an experiment file may say.

Wherever a model has `settings`, the file may also write them among the model's own keys.
"""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from evrp_cli.experiments.outputs import FigureSpec, TableSpec

Layer = dict[str, Any]
Name = Annotated[str, StringConstraints(min_length=1, max_length=200)]
Seeds = (
    Annotated[int, Field(strict=True, gt=0)]
    | Annotated[list[Annotated[int, Field(strict=True, ge=0)]], Field(min_length=1)]
)

DEFAULT_VARIANT = "default"


class _Part(BaseModel):
    model_config = ConfigDict(
        extra="forbid", frozen=True, coerce_numbers_to_str=True, use_attribute_docstrings=True
    )


class InstanceEntry(_Part):
    """One instance, or all that a family or a glob names."""

    name: str | None = None
    """A known instance, a family, a file, or a glob of names or files."""
    generate: dict[str, Any] | None = None
    """The generator's settings, in place of a name."""
    label: Name | None = None
    """What tables call the instance."""
    settings: Layer = {}
    """Settings for this instance alone."""


class Variant(_Part):
    """One of the things that the experiment compares."""

    replay: Name | None = None
    """Do not search: repair the plans of the variant so named, under this variant's model."""
    instances: list[Name] | None = None
    """Run only on the instances with these labels, which may be globs."""
    seeds: Seeds | None = None
    """Seeds in place of the experiment's."""
    settings: Layer = {}
    """Settings over the experiment's. Naming `time_limit` or `iterations` replaces both."""


class Design(_Part):
    """The runs: every instance, under every variant, at every point of the grid, by every seed."""

    instances: list[InstanceEntry] = []
    """Names, families, globs, files or generator settings."""
    seeds: Seeds | None = None
    """A number of seeds, counted from 1, or a list of them."""
    variants: dict[Name, Variant] = {}
    """The things to compare, by name."""
    grid: dict[Name, Any] = {}
    """A key with a list or a range `start:stop:step`, or a name with several sets of settings."""
    settings: Layer = {}
    """Settings of every run."""


class Experiment(Design):
    """An experiment of `evrp run`."""

    title: str = ""
    """The heading of the report."""
    description: str = ""
    """A paragraph under the heading."""
    quick: Design = Design()
    """What `--quick` changes."""
    tables: list[TableSpec] = []
    """The tables to make."""
    figures: list[FigureSpec] = []
    """The figures to make."""
