"""Passes keywords to Java as text, and remembers the calls that it has set up with them."""

from __future__ import annotations

import datetime
import math
import os
import pickle
from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _call, _jvm

# The step between the default orders q.
_Q_STEP = 0.25
_MOST_REMEMBERED = 64
_remembered: dict[bytes, Any] = {}


def is_several(value: Any) -> bool:
    """Returns whether a value is a collection, and not a single number or text."""
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) > 0


def _text(value: Any) -> str:
    if isinstance(value, np.datetime64):
        value = value.astype("datetime64[us]").item()
    if isinstance(value, datetime.datetime):
        # Times with a zone count in UTC, but a local midnight stands for its date.
        zoned = value.tzinfo is not None and value.time() != datetime.time()
        local = value.astimezone(datetime.timezone.utc) if zoned else value
        return str(local.replace(tzinfo=None).isoformat().removesuffix("T00:00:00"))
    if isinstance(value, (datetime.timedelta, np.timedelta64)):
        seconds = float(np.timedelta64(value, "us") / np.timedelta64(1, "s"))
        return _text(seconds / 86400) + "d" if seconds % 86400 == 0 else _text(seconds) + "s"
    if isinstance(value, (float, np.floating)):
        return repr(float(value)).removesuffix(".0")
    return str(os.fspath(value)) if isinstance(value, os.PathLike) else str(value)


def _spanned(keyword: str, low: Any, high: Any) -> Any:
    """Returns the scales or the orders from one end of a range to the other, with both ends."""
    if keyword == "scales":
        # Sides such as "8x16" are the boxes of a field, which form no range.
        return [low, high] if "x" in f"{low}{high}" else f"{_text(low)}:{_text(high)}"
    try:
        low, high = float(low), float(high)
    except (TypeError, ValueError):
        low = high = math.nan
    if not 0 <= high - low < 1e4:
        raise ValueError("A tuple for q= is a range, with the lowest order first. For just two orders, give a list.")
    return sorted({low, high, *(_Q_STEP * k for k in range(math.ceil(low / _Q_STEP), math.floor(high / _Q_STEP) + 1))})


def _add(call: Any, keyword: str, value: Any) -> None:
    if keyword in ("scales", "q") and isinstance(value, tuple) and len(value) == 2:
        value = _spanned(keyword, *value)
    items = list(value) if is_several(value) else [value]
    for item in items if any(map(is_several, items)) else [items]:
        call.addOption(keyword, [_text(part) for part in (item if is_several(item) else [item])])


def begin(command: str, options: dict[str, Any]) -> Any:
    """Returns a new call with these options. Calls with equal options share Java's preparation."""
    _jvm.require_own_process()
    try:
        # Unlike equality, a pickle tells a tuple from a list, and works on arrays.
        key = pickle.dumps((command, options))
    except (pickle.PicklingError, TypeError, AttributeError):
        key = b""
    call = _remembered.get(key)
    if call is None:
        call = _call.begin(command)
        for keyword, value in options.items():
            _add(call, keyword, value)
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        if key:
            _remembered[key] = call
    return call.again()
