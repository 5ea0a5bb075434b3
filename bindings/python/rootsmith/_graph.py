"""Walks over expression graphs of any depth, without recursion."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

from ._errors import ProblemError

Node = TypeVar("Node")
Value = TypeVar("Value")


def post_order(roots: Iterable[Node], children: Callable[[Node], Iterable[Node]]) -> Iterator[Node]:
    """Yield each node once, after its children. Nodes are told apart by identity."""
    entered: dict[int, Node] = {}  # Holding the nodes keeps their ids from being reused.
    finished: set[int] = set()
    path: list[Node] = []
    pending = [iter(roots)]
    while pending:
        for node in pending[-1]:
            if id(node) not in entered:
                entered[id(node)] = node
                path.append(node)
                pending.append(iter(children(node)))
                break
            if id(node) not in finished:
                raise ProblemError(f"{node} is defined in terms of itself")
        else:
            pending.pop()
            if path:
                finished.add(id(path[-1]))
                yield path.pop()


def fold(
    roots: Sequence[Node],
    children: Callable[[Node], Iterable[Node]],
    combine: Callable[[Node, list[Value]], Value],
) -> list[Value]:
    """Return each root's value, where a node's is `combine(node, values of its children)`."""
    operands: dict[int, list[Node]] = {}
    values: dict[int, Value] = {}

    def remember_children(node: Node) -> list[Node]:
        operands[id(node)] = list(children(node))
        return operands[id(node)]

    for node in post_order(roots, remember_children):
        values[id(node)] = combine(node, [values[id(child)] for child in operands[id(node)]])
    return [values[id(root)] for root in roots]
