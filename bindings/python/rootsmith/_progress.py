"""Shows how far a generation has come."""

from __future__ import annotations

import contextlib
import shutil
import sys
import time
from collections.abc import Callable, Iterator

Watcher = Callable[[str, int, int], object]

_BAR_WIDTH = 20


@contextlib.contextmanager
def watching(progress: Watcher | bool | None) -> Iterator[Watcher]:
    """Give the function to call with each stage, its steps done and their total."""
    if callable(progress):
        yield progress
    elif progress or (progress is None and _is_interactive()):
        line = _StatusLine()
        try:
            yield line.show
        finally:
            line.clear()
    else:
        yield lambda *_: None


def _is_interactive() -> bool:
    in_notebook = type(sys.stderr).__module__.startswith("ipykernel")
    return in_notebook or (sys.stderr is not None and sys.stderr.isatty())


class _StatusLine:
    """One line on standard error, redrawn by carriage returns, which notebooks also follow."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._width = 0

    def show(self, stage: str, done: int, total: int) -> None:
        text = f"rootsmith {time.monotonic() - self._start:5.1f} s  {stage}"
        if total > 0:
            bar = "#" * (_BAR_WIDTH * min(done, total) // total)
            text += f" [{bar:<{_BAR_WIDTH}}] {done}/{total}"
        text = text[: shutil.get_terminal_size().columns - 1]
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
