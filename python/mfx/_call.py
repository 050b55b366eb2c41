"""Runs one call in Java: it waits for the work, and raises errors and warnings as Python does."""

from __future__ import annotations

import functools
import gc
import os
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

import jpype

from . import _jvm

Function = TypeVar("Function", bound=Callable[..., Any])
_ERRORS = {"input": ValueError, "file": OSError, "memory": MemoryError, "other": RuntimeError}
_PACKAGE = os.path.dirname(__file__) + os.sep


class MfxWarning(UserWarning):
    """A reason not to trust a result as it stands. Its text starts with a code, such as ``flat-run``."""


def begin(command: str) -> Any:
    """Returns a new Java call, without data or options."""
    return _jvm.call_class()("python", command)


def check(fault: Sequence[Any]) -> None:
    """Raises the error that Java has described by its kind and its message, if there is one."""
    if len(fault):
        raise _ERRORS[str(fault[0])](str(fault[1]))


def with_memory_errors(function: Function) -> Function:
    """Makes a function raise MemoryError if Java's heap runs out while data are passed in or out."""

    @functools.wraps(function)
    def guarded(*arguments: Any, **keywords: Any) -> Any:
        try:
            return function(*arguments, **keywords)
        except jpype.JException as error:
            if not isinstance(error, jpype.JClass("java.lang.OutOfMemoryError")):
                raise
        raise MemoryError(str(_jvm.call_class().outOfMemory()[1]))

    return cast(Function, guarded)


def warn(message: str) -> None:
    """Issues a warning from the line outside this package that led to it."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
        level, frame = level + 1, frame.f_back
    warnings.warn(message.removeprefix("warning: "), MfxWarning, stacklevel=level)


def _wait(call: Any) -> None:
    """Waits for short intervals, between which Python can raise an interrupt. After a second it shows the progress."""
    start, shown = time.monotonic(), ""
    # A notebook shows standard error as if it were a warning.
    stream = sys.stdout if "ipykernel" in sys.modules else sys.stderr
    # JPype answers each of Java's frequent garbage collections with a full one in Python, unless Python's collector is
    # off. So it is switched off for the wait, and the young garbage of other threads is collected here instead.
    collecting = gc.isenabled()
    try:
        gc.disable()
        while not call.await_(100):
            if collecting:
                gc.collect(0)
            _jvm.restore_handlers()
            progress = str(call.progress())
            if progress and progress != shown and time.monotonic() > start + 1:
                shown = progress
                print(f"\rmfx: {shown} ", end="", file=stream, flush=True)
    except BaseException:
        call.cancel()
        raise
    finally:
        if collecting:
            gc.enable()
        _jvm.restore_handlers()
        if shown:
            print("\r" + " " * (len(shown) + 6) + "\r", end="", file=stream, flush=True)


def finish(call: Any) -> Any:
    """Does the work of a call, and returns its Java output."""
    if not call.launch():
        _wait(call)
    check(call.fault())
    return call.output()
