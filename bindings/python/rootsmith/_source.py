"""Problem text, and how to say what the library finds in it in the user's own terms."""

from __future__ import annotations

import linecache
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from ._names import subscripted, unescape
from ._printer import Line

_PRINTED = "<printed>"

# Advice that is worded for problem text, and the same for a Problem.
_ADVICE: dict[str, str | Callable[[re.Match[str]], str]] = {
    r"`saturate EXPR`": "Problem.saturate",
    r"add a sample block that computes them": "give Problem.sample a way to compute them",
    r"(?:a|the) sample block": "Problem.sample",
    r"'equation ([^']*)'": lambda match: f"'equation({match[1].replace('^', '**')})'",
    # The only reshape that can fail is the check of a null space's dimension.
    r"cannot reshape \d+x(\d+),.* to \d+x(\d+)": r"the null space has dimension \1, not \2; "
    r"write null(A, \1)",
}


@dataclass(frozen=True)
class Source:
    """Text that the user wrote, so that the library's messages need no change."""

    text: str
    file_name: str | None = None
    name: str | None = None

    def explain(self, message: str) -> str:
        return message


@dataclass(frozen=True)
class PrintedSource(Source):
    """Text that was printed from Python objects."""

    lines: Sequence[Line] = ()
    names: Collection[str] = ()

    @classmethod
    def of(cls, name: str, lines: Sequence[Line], names: Collection[str]) -> PrintedSource:
        return cls("".join(line.text + "\n" for line in lines), _PRINTED, name, lines, names)

    def explain(self, message: str) -> str:
        """Return a message with Python's names, indices and source lines."""
        place = re.match(rf"{_PRINTED}:(\d+):\d+: (.*)", message)
        if place is None:
            return self._reworded(message.removeprefix(_PRINTED + ": "))
        origin = self._origin(place[1])
        file_name, _, number = origin.rpartition(":")
        code = linecache.getline(file_name, int(number)).strip() if number.isdigit() else ""
        return f"{origin}: {self._reworded(place[2])}" + (f"\n  {code}" if code else "")

    def _origin(self, number: str) -> str:
        origins = [line.origin for line in self.lines[int(number) - 1 : int(number)]]
        return origins[0] if origins and origins[0] else f"line {number} of Problem.text"

    def _reworded(self, message: str) -> str:
        def index(written: str) -> tuple[int, ...]:
            return tuple(int(position) - 1 for position in re.findall(r"\d+", written))

        def reword(match: re.Match[str]) -> str:
            if match["line"]:
                return self._origin(match["line"])
            if match["entry"]:
                return subscripted("entry ", index(match["entry"]))
            name = unescape(match["name"])
            return subscripted(name, index(match["at"] or "")) if name in self.names else match[0]

        for advice, in_python in _ADVICE.items():
            message = re.sub(advice, in_python, message)
        pattern = (
            r"\bline (?P<line>\d+)|\bentry (?P<entry>\d+|\([\d, ]+\))"
            r"|\b(?P<name>[A-Za-z]\w*)(?P<at>\(\d[\d, ]*\))?"
        )
        return re.sub(pattern, reword, message)
