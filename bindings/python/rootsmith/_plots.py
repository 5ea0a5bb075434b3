"""Drawings, with matplotlib, which is imported only when one is asked for."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_COLUMN_COLOURS = {"excessive": "#dcdcdc", "reducible": "#fdd9a8", "basis": "#bcdcf5"}


def _new_axes() -> Axes:
    try:
        from matplotlib import pyplot as plt  # noqa: PLC0415
    except ImportError as error:
        raise ImportError("plots need matplotlib: pip install matplotlib") from error
    return plt.subplots(layout="constrained")[1]


def plot_errors(logarithms: NDArray[np.float64], label: str, title: str, ax: Axes | None) -> Axes:
    ax = ax or _new_axes()
    ax.hist(logarithms, bins=40)
    ax.set(xlabel=f"log10 of the {label}", ylabel="instances")
    ax.set_title(title, fontsize="medium")
    return ax


def plot_template(template: Mapping[str, Any], name: str, ax: Axes | None) -> Axes:
    ax = ax or _new_axes()
    rows, cols, left = template["rows"], template["cols"], -0.5
    for kind, colour in _COLUMN_COLOURS.items():
        if width := template[kind]:
            ax.axvspan(left, left + width, color=colour, zorder=0, label=f"{kind} ({width})")
        left += width
    if size := template["triangular"]:
        near, far = -0.5, size - 0.5
        outline = [near, far, far, near], [near, near, far, near]
        ax.plot(*outline, color="#c0392b", label=f"triangular ({size})")
    pixels = np.zeros((max(rows, 1), cols, 4), np.uint8)
    entries = np.array(template["entries"], int).reshape(-1, 2)
    pixels[entries[:, 0], entries[:, 1]] = (40, 40, 40, 210)
    ax.imshow(pixels, aspect="auto", zorder=1)
    ax.locator_params(integer=True)
    ax.set_title(f"{name}: {rows} by {cols}")
    ax.legend(loc="upper center", bbox_to_anchor=(0.5, -0.07), ncols=4, fontsize="small")
    return ax
