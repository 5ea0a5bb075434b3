"""The errors that Rootsmith raises."""

from __future__ import annotations

import difflib
from collections.abc import Iterable


class RootsmithError(Exception):
    """The base of every error that Rootsmith raises."""


class ProblemError(RootsmithError, ValueError):
    """A problem is malformed, or has no finite set of roots."""


class LimitError(ProblemError):
    """A problem passes a limit. The message names the option that raises it, if there is one."""


class OptionError(RootsmithError, ValueError):
    """An option is unknown, or its value is not allowed."""


class InputError(RootsmithError, ValueError):
    """An argument is missing or unknown, or has the wrong shape or type."""


class SolverFileError(RootsmithError, ValueError):
    """A solver file is cut short, altered or of a newer format."""


class LibraryError(RootsmithError, RuntimeError):
    """The shared library cannot be loaded, or cannot run in this process."""


def suggestion(name: object, known: Iterable[str]) -> str:
    """Return the end of a message about a wrong name: the nearest right one, or all of them."""
    names = list(known)
    nearest = difflib.get_close_matches(str(name), names, n=1)
    if nearest:
        return f"did you mean {nearest[0]!r}?"
    return "the names are " + ", ".join(map(repr, names)) if names else "there are none"
