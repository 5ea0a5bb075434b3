"""Loads the shared library, and declares what include/rootsmith.h declares."""

from __future__ import annotations

import ctypes
import os
import shutil
import sys
from ctypes import c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, ClassVar

from . import _errors as errors


class _Growing(ctypes.Structure):
    """A struct that starts with its own size."""

    def __init__(self, **fields: object) -> None:
        super().__init__(ctypes.sizeof(self), **fields)


class Progress(_Growing):
    _fields_ = (
        ("struct_size", c_size_t),
        ("done", c_int64),
        ("total", c_int64),
        ("finished", c_int32),
        ("stage", ctypes.c_char * 124),
    )


class SolveOptions(_Growing):
    _fields_ = (
        ("struct_size", c_size_t),
        ("roots", c_int32),
        ("skip_polish", c_int32),
        ("threads", c_int32),
        ("pad", c_int32),
    )


class Results(_Growing):
    _fields_ = (
        ("struct_size", c_size_t),
        ("values", c_void_p),
        ("values_length", c_size_t),
        ("counts", c_void_p),
        ("residuals", c_void_p),
        ("statuses", c_void_p),
        ("multiplicities", c_void_p),
    )


class Array(ctypes.Structure):
    _fields_ = (
        ("name", c_char_p),
        ("shape", ctypes.POINTER(c_size_t)),
        ("dimensions", c_size_t),
        ("offset", c_size_t),
        ("length", c_size_t),
        ("role", c_int32),
        ("is_complex", c_int32),
    )


_STATUS, _TEXT, _POINTER = c_int, c_char_p, c_void_p

# The result, then the parameters, of each function.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "last_error": (_TEXT,),
    "version": (_TEXT,),
    "kernels": (_TEXT,),
    "release": (None, _POINTER),
    "problems": (_STATUS, _POINTER),
    "problem": (_STATUS, _TEXT, _POINTER),
    "read_problem": (_STATUS, _TEXT, _POINTER),
    "options": (_STATUS, _TEXT, _POINTER),
    "job_start": (_STATUS, _TEXT, _TEXT, _TEXT, _POINTER),
    "job_wait": (_STATUS, _POINTER, c_double, _POINTER),
    "job_cancel": (_STATUS, _POINTER),
    "job_finish": (_STATUS, _POINTER, _POINTER),
    "load": (_STATUS, _TEXT, _POINTER),
    "save": (_STATUS, _POINTER, _TEXT),
    "from_bytes": (_STATUS, _TEXT, c_size_t, _POINTER),
    "to_bytes": (_STATUS, _POINTER, _POINTER, _POINTER),
    "free": (None, _POINTER),
    "max_solutions": (c_size_t, _POINTER),
    "array_at": (ctypes.POINTER(Array), _POINTER, c_size_t),
    "describe": (_STATUS, _POINTER, _TEXT, _POINTER),
    "solve": (_STATUS, _POINTER, c_size_t, _POINTER, _POINTER, _POINTER),
    "sample": (_STATUS, _POINTER, c_size_t, c_uint64, _POINTER, _POINTER),
    "benchmark": (_STATUS, _POINTER, c_size_t, c_uint64, _POINTER, _POINTER),
    "emit": (_STATUS, _POINTER, _TEXT, _TEXT, _POINTER),
    "zp_inverse": (_STATUS, c_int64, c_size_t, _POINTER, _POINTER),
    "zp_sqrt": (_STATUS, c_int64, c_size_t, _POINTER, _POINTER),
    "zp_rref": (_STATUS, c_int64, c_size_t, c_size_t, *[_POINTER] * 4),
    "zp_null": (_STATUS, c_int64, c_size_t, c_size_t, *[_POINTER] * 3),
    "zp_unit": (_STATUS, c_int64, c_uint64, c_size_t, _POINTER),
    "zp_rotation": (_STATUS, c_int64, c_uint64, _POINTER),
    "zp_two_views": (_STATUS, c_int64, c_uint64, c_size_t, *[_POINTER] * 4),
}

_ERRORS: dict[int, type[Exception]] = {
    1: errors.InputError,
    2: errors.ProblemError,
    3: errors.ProblemError,
    4: errors.OptionError,
    5: errors.LimitError,
    7: OSError,
    8: errors.SolverFileError,
}

_FILE_NAME = {"win32": "rootsmith.dll", "darwin": "librootsmith.dylib"}.get(
    sys.platform, "librootsmith.so"
)


class Library:
    """One loaded copy of the shared library. ctypes releases the GIL around every call."""

    current: ClassVar[Library | None] = None
    inherited: ClassVar[list[Library]] = []

    def __init__(self, path: str) -> None:
        self.path = path
        self.functions: dict[str, Any] = {}
        try:
            self.loaded = ctypes.CDLL(path)
            for name, (result, *parameters) in _SIGNATURES.items():
                function = self.functions[name] = self.loaded["rootsmith_" + name]
                function.restype, function.argtypes = result, parameters
        except (OSError, AttributeError) as error:
            raise errors.LibraryError(f"cannot load the Rootsmith library: {error}") from None

    def call(self, name: str, *arguments: object) -> None:
        """Call a function that returns a status, and raise what a failure stands for."""
        status = self.functions[name](*arguments)
        if status:
            raise self.error(status)

    def error(self, status: int) -> Exception:
        return _ERRORS.get(status, errors.LibraryError)(self.constant("last_error"))

    def constant(self, name: str) -> str:
        """Call a function that returns text which the library keeps."""
        text: bytes = self.functions[name]()
        return text.decode(errors="replace")

    def text(self, name: str, *arguments: object) -> str:
        """Call a function whose last parameter receives text for the caller to release."""
        pointer = c_void_p()
        self.call(name, *arguments, ctypes.byref(pointer))
        try:
            return ctypes.string_at(pointer).decode()
        finally:
            self.functions["release"](pointer)


def library() -> Library:
    """Return the library of this process, which is loaded on first use."""
    if Library.current is None:
        Library.current = _load_after_fork() if Library.inherited else Library(_locate())
    return Library.current


def c_text(text: str, what: str) -> bytes:
    """Return text as C takes it, where a zero character would silently end it."""
    if "\0" in text:
        raise errors.InputError(f"{what} holds a zero character")
    return text.encode(errors="surrogateescape")


def _locate() -> str:
    if chosen := os.environ.get("ROOTSMITH_LIBRARY"):
        return chosen
    package = Path(__file__).resolve().parent
    checkout = package.parent.parent.parent
    for folder in (package, checkout / "build"):
        if (folder / _FILE_NAME).is_file():
            return str(folder / _FILE_NAME)
    raise errors.LibraryError(
        f"{_FILE_NAME} is missing: run `pip install .` or `make` in Rootsmith's source folder, "
        "or set ROOTSMITH_LIBRARY to its path"
    )


def _load_after_fork() -> Library:
    """Return a second copy of the library, or the parent's where there can be none.

    The Go runtime's threads do not survive a fork, so the parent's copy can do little more than
    solve, and refuses the rest. A copy with another inode starts a runtime of its own.
    """
    if sys.platform == "linux":
        try:
            # The descriptor stays open: its number keeps the path from being that of a parent's.
            copy = os.memfd_create(_FILE_NAME)
            path = f"/proc/{os.getpid()}/fd/{copy}"
            with Path(_locate()).open("rb") as source, open(copy, "wb", closefd=False) as target:
                shutil.copyfileobj(source, target)
            return Library(path)
        except (OSError, AttributeError, errors.LibraryError):
            pass
    return Library.inherited[-1]


def _note_fork() -> None:
    if Library.current is not None:
        Library.inherited.append(Library.current)
        Library.current = None


if sys.platform != "win32":
    os.register_at_fork(after_in_child=_note_fork)
