"""Memory for the results of batches.

Touching fresh pages can cost as much as solving into them, so the last large block that fell out of
use is kept for the next batch.
"""

from __future__ import annotations

import weakref
from collections import deque

import numpy as np
from numpy.typing import NDArray

_FEWEST_KEPT_BYTES, _MOST_KEPT_BYTES = 1 << 20, 1 << 28

_spare: deque[NDArray[np.uint8]] = deque(maxlen=1)


def allocate(size: int) -> NDArray[np.uint8]:
    """Return uninitialized bytes that no live array shares."""
    if not _FEWEST_KEPT_BYTES <= size <= _MOST_KEPT_BYTES:
        return np.empty(size, np.uint8)
    try:
        store = _spare.pop()
    except IndexError:
        store = None
    if store is None or not size <= len(store) <= 2 * size:
        store = np.empty(size, np.uint8)
    # Through the memoryview, every view of the block has the block as its base, and not the store.
    block = np.frombuffer(store.data, np.uint8, size)
    weakref.finalize(block, _spare.append, store).atexit = False
    return block
