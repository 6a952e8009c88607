"""From presets, files and flags to validated settings."""

from evrp_cli.configuration.layers import Layer, flatten, merge
from evrp_cli.configuration.resolving import resolve_settings
from evrp_cli.configuration.sources import layer_from, preset_names

__all__ = ["Layer", "flatten", "layer_from", "merge", "preset_names", "resolve_settings"]
