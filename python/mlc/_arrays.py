"""Arguments that may be given as any kind of array."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike


def as_lists(**arrays: ArrayLike | None) -> dict[str, object]:
    """Each argument that was given, as nested lists of floats."""
    given = {name: array for name, array in arrays.items() if array is not None}
    return {name: np.asarray(array, dtype=float).tolist() for name, array in given.items()}
