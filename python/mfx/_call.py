"""Runs one command in Java: it passes the data and keywords on, waits, and raises or warns as Python does."""

from __future__ import annotations

import datetime
import os
import sys
import time
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _jvm, _tables

_ERRORS = {"input": ValueError, "file": OSError, "memory": MemoryError, "other": RuntimeError}


class MfxWarning(UserWarning):
    """A reason not to trust a result as it stands. Its text starts with a code, such as ``flat-run``."""


def begin(command: str) -> Any:
    return _jvm.call_class()("python", command)


def check(fault: Sequence[Any]) -> None:
    """Raises the error that Java has described by its kind and its message, if there is one."""
    if len(fault):
        raise _ERRORS[str(fault[0])](str(fault[1]))


def _text(value: Any) -> str:
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime.datetime):
        # Times with a zone count in UTC, but a local midnight stands for its date.
        zoned = value.tzinfo is not None and value.time() != datetime.time()
        local = value.astimezone(datetime.timezone.utc) if zoned else value
        return str(local.replace(tzinfo=None).isoformat().removesuffix("T00:00:00"))
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    return str(os.fspath(value)) if isinstance(value, os.PathLike) else str(value)


def _is_several(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) > 0


def _named(command: str, data: Sequence[Any]) -> list[tuple[str, Any]]:
    """Returns each table or path with a name. For ``each``, a list or a dict holds one table for each item."""
    named: list[tuple[Any, Any]] = []
    for one in data:
        if command == "each" and isinstance(one, Mapping):
            named += one.items()
        elif isinstance(one, (list, tuple)) and one and (
            _tables.is_path(one[0]) or _tables.is_pandas(one[0]) or (command == "each" and _is_several(one[0]))
        ):
            named += [(None, item) for item in one]
        else:
            named.append((None, one))
    tables: dict[str, Any] = {}
    for i, (name, one) in enumerate(named):
        if command == "field":
            one = one.to_numpy() if _tables.is_pandas(one) else one
        elif hasattr(one, "to_pandas"):
            one = one.to_pandas()
        elif isinstance(one, Mapping) and any(map(_tables.is_pandas, one.values())):
            one = sys.modules["pandas"].DataFrame(one)
        place = f"series {i + 1}" if command == "each" or i > 1 else "xy"[i]
        own = name if name is not None else one.name if _tables.is_pandas(one) and one.ndim == 1 else None
        tables[place if own is None else f"{own} ({place})" if str(own) in tables else str(own)] = one
    return list(tables.items())


def _add(call: Any, command: str, data: Sequence[Any], options: dict[str, Any]) -> None:
    # x= and y= name columns, but are also what one would call the two series.
    data = data or [options.pop(key) for key in "xy" if _is_several(options.get(key))]
    tables = _named(command, data)
    controls = options.get("control")
    controls = controls if isinstance(controls, (list, tuple)) and not np.isreal(controls[:1]).all() else [controls]
    indexed = any(_tables.has_index(one) for _, one in tables)
    _require_joinable([one for _, one in tables] if command != "each" else [])
    names: list[str] = []
    for name, one in tables:
        if _tables.is_path(one):
            call.addWord(os.fspath(one))
        else:
            names += _tables.add(call, one, name, indexed=indexed)
    for keyword, value in options.items():
        if value is None:
            continue
        if keyword == "control" and any(map(_is_several, controls)):
            for i, one in enumerate(controls):
                name = str(getattr(one, "name", None) or f"z{i + 1}")
                _tables.add(call, one, name, indexed=indexed, keyword=keyword)
        elif keyword == "groups" and _is_several(value):
            _tables.add_groups(call, value, names)
        else:
            items = list(value) if _is_several(value) else [value]
            for item in items if any(map(_is_several, items)) else [items]:
                call.addOption(keyword, [_text(part) for part in (item if _is_several(item) else [item])])


def _require_joinable(tables: Sequence[Any]) -> None:
    """Refuses two indexes of labels that differ. Java joins on times and numbers, and would pair these row by row."""
    if len(tables) == 2 and all(map(_tables.is_pandas, tables)) and not tables[0].index.equals(tables[1].index):
        kinds = {one.index.inferred_type for one in tables}
        dated = {"datetime64", "datetime", "date", "period"}
        if not (kinds <= dated or kinds <= {"integer", "floating", "timedelta64"}):
            raise ValueError(
                "The two indexes differ, and are not both dates or both numbers. Convert them with pandas.to_datetime, "
                "or put the series into one DataFrame."
            )


def _wait(call: Any) -> None:
    """Waits in short spells, between which Python can raise an interrupt. After a second it shows the progress."""
    start, shown = time.monotonic(), ""
    try:
        while not call.await_(100):
            _jvm.restore_handlers()
            progress = str(call.progress())
            if progress != shown and time.monotonic() > start + 1:
                shown = progress
                print(f"\rmfx: {shown} ", end="", file=sys.stderr, flush=True)
    except BaseException:
        call.cancel()
        raise
    finally:
        _jvm.restore_handlers()
        if shown:
            print("\r" + " " * (len(shown) + 6) + "\r", end="", file=sys.stderr, flush=True)


def finish(call: Any) -> Any:
    """Does the work of a call, and returns its Java output."""
    call.start()
    _wait(call)
    check(call.fault())
    return call.output()


def run(command: str, data: Sequence[Any], options: dict[str, Any]) -> Any:
    """Runs a command, and warns from the line that called the public function."""
    call = begin(command)
    _add(call, command, data, options)
    output = finish(call)
    for line in [*output.warnings(), *(call.told() if command != "generate" else ())]:
        warnings.warn(str(line).removeprefix("warning: "), MfxWarning, stacklevel=3)
    return output
