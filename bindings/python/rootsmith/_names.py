"""Any Python name as a name of the problem language, and back."""

from __future__ import annotations

import re

_PREFIX = "py_"
_KEYWORDS = (
    "break complex continue else elseif end equation for function if input output return sample "
    "saturate unknown while"
)
_PRINTED_FUNCTIONS = (
    "abs acos adj asin atan atan2 conj cos det exp imag inv jacobian log minors monomials null "
    "rand rand_rotation rand_unit randn real reshape rref sin sqrt tan"
)
_RESERVED = frozenset(_KEYWORDS.split() + _PRINTED_FUNCTIONS.split())


def escape(name: str) -> str:
    """Return the name itself where the language allows it, and a reversible spelling elsewhere."""
    plain = re.fullmatch(r"[A-Za-z_][A-Za-z0-9_]*", name)
    if plain and name not in _RESERVED and not name.startswith(_PREFIX):
        return name
    return _PREFIX + re.sub(r"[^A-Za-z0-9]", lambda match: f"_{ord(match[0]):x}_", name)


def unescape(spelled: str) -> str:
    """Undo `escape`. A name that it cannot have produced is returned as it is."""
    body = spelled.removeprefix(_PREFIX)
    name = re.sub(r"_([0-9a-f]{1,5})_", lambda match: chr(int(match[1], 16)), body)
    return name if escape(name) == spelled else spelled


def subscripted(name: str, index: tuple[int, ...]) -> str:
    """Return an entry as Python writes it."""
    return f"{name}[{', '.join(map(str, index))}]" if index else name
