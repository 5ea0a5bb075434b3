"""The speed and accuracy of a solver."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import NDArray

from ._plots import plot_errors

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_SMALLEST_ERROR = 1e-20


@dataclass(frozen=True, eq=False, repr=False)
class Benchmark:
    """How a solver did on random instances."""

    errors: NDArray[np.float64]
    """One for each instance; infinite where there was no root to measure."""
    metric: Literal["truth", "residual"]
    """An error is the distance from the ground truth to the nearest root, or the worst residual."""
    failures: int
    """How many instances had a root missing or inaccurate."""
    missed: int
    """How many had no root within 1e-6 of the ground truth."""
    seconds_per_instance: float
    """In a batch, on one thread."""

    @property
    def median_error(self) -> float:
        return float(np.median(self.errors))

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the histogram of the errors. This needs matplotlib."""
        label = "distance to the truth" if self.metric == "truth" else "residual"
        return plot_errors(self._logarithms(), label, repr(self), ax)

    def __repr__(self) -> str:
        return (
            f"{len(self.errors)} instances: {self.seconds_per_instance * 1e6:.3g} µs each, "
            f"median error {self.median_error:.1e}, {self.failures} failed"
            + (f", {self.missed} missed" if self.metric == "truth" else "")
        )

    def _logarithms(self) -> NDArray[np.float64]:
        return np.log10(np.maximum(self.errors[np.isfinite(self.errors)], _SMALLEST_ERROR))
