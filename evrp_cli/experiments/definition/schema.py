"""What an experiment file may say.

In the file, a part's `settings` stand among its own keys. Its `origin` is the file and line.
"""

from typing import Annotated, Any

from pydantic import BaseModel, ConfigDict, Field, InstanceOf, StringConstraints, WithJsonSchema
from pydantic.json_schema import SkipJsonSchema

from evrp_cli.configuration.layers import Layer, Origin
from evrp_cli.experiments.definition.grid import Axis
from evrp_cli.experiments.definition.outputs import FigureSpec, TableSpec
from evrp_cli.formats.yaml_file import YamlFile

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

    settings: SkipJsonSchema[InstanceOf[Layer]] = Field(default_factory=Layer)
    origin: SkipJsonSchema[Origin] = (None, None)


class InstanceEntry(_Part):
    """One instance, or all that a family or a glob names."""

    name: str | None = None
    """A known instance, a family, a file, or a glob of names or files."""
    generate: dict[str, Any] | None = None
    """The generator's settings, in place of a name."""
    label: Name | None = None
    """What tables call the instance."""
    instance_class: Name | None = Field(default=None, alias="class")
    """The value of the key `class`. Solomon's and like names give their own, such as `RC1`."""


class Variant(_Part):
    """One of the things that the experiment compares."""

    replay: Name | None = None
    """Do not search: repair the plans of the variant so named, under this variant's model."""
    instances: list[Name] | None = None
    """Run only on the instances with these labels, which may be globs."""
    seeds: Seeds | None = None
    """Seeds in place of the experiment's."""


class Design(_Part):
    """The runs: every instance, under every variant, at every point of the grid, by every seed."""

    instances: list[InstanceEntry] = []
    """Names, families, globs, files or generator settings."""
    seeds: Seeds | None = None
    """A number of seeds, counted from the setting `seed`, or a list of them."""
    variants: dict[Name, Variant] = {}
    """The things to compare, by name."""
    grid: dict[Name, Annotated[InstanceOf[Axis], WithJsonSchema({})]] = {}
    """A key with a list or a range `start:stop:step`, or a name with several sets of settings."""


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
    sources: SkipJsonSchema[dict[str, InstanceOf[YamlFile]]] = {}
    """The file that gave each key, which may be one that this file extends."""
