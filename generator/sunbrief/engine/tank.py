"""The shape of a storage tank."""

import numpy as np

from sunbrief.engine.year import Array, Values


def layer_surfaces_m2(volume_m3: Values, layers: int, height_over_diameter: float) -> Array:
    """The outer surface of each equal layer of an upright cylinder, top first, along a new last axis."""
    diameter = np.cbrt(4 * np.asarray(volume_m3) / (np.pi * height_over_diameter))[..., None]
    ends = (np.arange(layers) == 0) * 1.0 + (np.arange(layers) == layers - 1)
    return np.pi * diameter**2 * (height_over_diameter / layers + ends / 4)
