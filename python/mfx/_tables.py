"""Hands arrays, lists and pandas objects to Java, which reads them as it reads files."""

from __future__ import annotations

import csv
import io
import os
import sys
import threading
from collections.abc import Mapping, Sequence
from typing import Any

import jpype.nio
import numpy as np

# Many series go to Java in blocks of about this many values, which fit the processor's cache.
_BLOCK = 1 << 16

# Each thread reuses one buffer to pass series to Java, since Java frees a buffer only when it next collects its garbage.
_scratch = threading.local()


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_pandas(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.Series, pandas.DataFrame))


def is_vector(value: Any) -> bool:
    """Returns whether a value is a plain array of one axis that holds some real numbers."""
    return type(value) is np.ndarray and value.ndim == 1 and value.size > 0 and value.dtype.kind in "biuf"


def has_index(value: Any) -> bool:
    """Returns whether a pandas object's index holds labels, and is not just the default 0, 1, 2 and so on."""
    index = value.index if is_pandas(value) else None
    return index is not None and not (type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1))


def numbers(values: Any, name: str) -> Any:
    """Returns an array of doubles, with NaN for the values that are missing or masked."""
    if isinstance(values, (list, tuple)) and any(isinstance(one, (list, tuple, np.ndarray)) for one in values[:1]):
        # NumPy would drop the masks of the items.
        values = [numbers(one, name) if np.ndim(one) else np.nan if one is np.ma.masked else one for one in values]
    try:
        if is_pandas(values):
            return values.to_numpy(dtype=float, na_value=np.nan)
        array = np.asanyarray(values)
        if array.dtype.kind in "biufO" and array.ndim > 0:
            doubles = array.astype(float, copy=False)
            return np.where(doubles.mask, np.nan, doubles.data) if hasattr(doubles, "mask") else doubles
    except (TypeError, ValueError):
        pass
    raise ValueError(f"{name} must be real numbers in an array, a list or a pandas object, or the path of a file.")


def add_array(call: Any, name: str, kind: str, values: Any) -> None:
    """Adds an array to the table that Java is putting together."""
    cells = np.require(values, np.float64, ["C", "W"])
    if cells.size == 0:
        raise ValueError(f"{name or 'The array'} is empty. Give it some values.")
    if cells.size >= 2**31 - 8:
        raise ValueError(f"{name or 'The array'} has {cells.size} values, but Java holds at most 2^31. Split it.")
    if cells.nbytes < 2**31:
        call.addBuffer(name, kind, cells.shape, jpype.nio.convertToDirectBuffer(cells))
    else:
        # A buffer holds at most 2 GiB.
        call.addArray(name, kind, cells.shape, cells.reshape(-1))


def add_vectors(call: Any, names: Sequence[str], vectors: Sequence[Any]) -> None:
    """Adds plain series, each as a table of its own, with few calls to Java."""
    if not hasattr(_scratch, "buffer"):
        _scratch.cells = np.empty(2 * _BLOCK)
        _scratch.buffer = jpype.nio.convertToDirectBuffer(_scratch.cells)
    first = size = 0
    for end, vector in enumerate(vectors, 1):
        size += len(vector)
        if size >= _BLOCK or end == len(vectors):
            block = vectors[first:end]
            np.concatenate(block, out=_scratch.cells[:size])
            call.addSeries("\0".join(names[first:end]), [len(one) for one in block], _scratch.buffer)
            first, size = end, 0


def is_short_vector(value: Any) -> bool:
    """Returns whether ``add_vectors`` suits a value. A long series is better passed by itself, without a copy."""
    return is_vector(value) and value.size <= _BLOCK


def as_numbers(values: Any, name: str, kind: str) -> tuple[str, Any]:
    """Returns a column's kind, which is "dates", "seconds" or else ``kind``, and its values as doubles."""
    code = getattr(getattr(values, "dtype", None), "kind", "f")
    if code not in "Mm":
        return kind, numbers(values, name)
    times = np.asarray(values).astype(f"{code}8[us]")
    micros = np.where(np.isnat(times), np.nan, times.astype("int64"))
    return ("dates", micros) if code == "M" else ("seconds", micros / 1e6)


def _is_plain(dtype: Any) -> bool:
    """Returns whether a pandas type holds numbers, or times without a zone."""
    return dtype.kind in "biuf" or (isinstance(dtype, np.dtype) and dtype.kind in "Mm")


def _dated(frame: Any) -> Any:
    """Returns a frame in which each period, such as a fiscal quarter, is replaced by the date on which it starts."""
    pandas = sys.modules["pandas"]

    def starts(values: Any) -> Any:
        if not isinstance(values.dtype, pandas.PeriodDtype):
            return values
        times = pandas.PeriodIndex(values).asfreq("us", "start").asi8.view("datetime64[us]")
        # Before version 2, pandas holds only the dates from 1677 to 2262 as such, and the others as objects.
        return pandas.Index(times.astype(object) if pandas.__version__ < "2" else times, name=values.name)

    levels = [frame.index.get_level_values(i) for i in range(frame.index.nlevels)]
    if not any(isinstance(dtype, pandas.PeriodDtype) for dtype in [*frame.dtypes, *(one.dtype for one in levels)]):
        return frame
    dated = pandas.DataFrame({i: starts(frame.iloc[:, i]).array for i in range(frame.shape[1])})
    return dated.set_axis(frame.columns, axis=1).set_index([starts(one) for one in levels])


def add(call: Any, data: Any, name: str, *, indexed: bool, keyword: str = "") -> list[str]:
    """Adds one table to a call, as its data or for a keyword, and returns the names of its columns."""
    text = ""
    if is_pandas(data):
        frame = _dated(data.to_frame(name) if data.ndim == 1 else data)
        names = [" ".join(map(str, one)) if isinstance(one, tuple) else str(one) for one in frame.columns]
        if all(map(_is_plain, [*frame.dtypes, *([frame.index.dtype] if indexed else [])])):
            if indexed:
                label = str(frame.index.name or "index")
                add_array(call, label, *as_numbers(frame.index.to_series(), label, "index"))
            for i, column in enumerate(names):
                add_array(call, column, *as_numbers(frame.iloc[:, i], column, "values"))
        else:
            # Labels and time zones are left to the reader of text, which has rules for them.
            labels = [str(level or "index") for level in frame.index.names]
            text = frame.set_axis(names, axis=1).to_csv(index=indexed, index_label=labels, float_format="%.17e")
    elif isinstance(data, Mapping):
        names = [str(key) for key in data]
        if len({np.shape(values) for values in data.values()}) != 1:
            raise ValueError(f"The columns of {name} must be of one length. Align them in a DataFrame, or trim them.")
        for column, values in zip(names, data.values()):
            add_array(call, column, *as_numbers(values, column, "values"))
    else:
        array = numbers(data, name)
        names = [name] if array.ndim == 1 else [f"column {i + 1}" for i in range(min(array.shape))]
        add_array(call, name if array.ndim == 1 else "", "values", array)
    call.endTable(name, text, keyword, [one.replace("column ", "") for one in names] if keyword else [])
    return names


def add_groups(call: Any, groups: Any, names: Sequence[str]) -> None:
    """Adds the table of groups, from a mapping of names or from the group of each series in turn."""
    if is_pandas(groups) and groups.ndim == 2:
        call.endTable("groups", groups.to_csv(index=has_index(groups)), "groups", [])
        return
    if not isinstance(groups, Mapping) and not has_index(groups):
        labels = np.ravel(np.array(groups, object))
        if len(labels) != len(names):
            raise ValueError(f"groups= has {len(labels)} labels for {len(names)} series. Give a dict from names to groups.")
        groups = dict(zip(names, labels))
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([("name", "group"), *groups.items()])
    call.endTable("groups", text.getvalue(), "groups", [])


def _clock(table: Any) -> Any:
    """Returns the index or else the first column that holds a pandas object's times, or None."""
    candidates = [table.index.get_level_values(i) for i in range(table.index.nlevels)]
    if table.ndim == 2:
        candidates += [sys.modules["pandas"].Index(table.iloc[:, i]) for i, one in enumerate(table.dtypes) if one.kind in "MO"]
    return next((one for one in candidates if one.inferred_type in ("datetime64", "datetime", "date", "period")), None)


def has_zoned_hours(table: Any) -> bool:
    """Returns whether a table's times have a zone and are not all midnights. Java then counts them in UTC."""
    clock = _clock(table) if is_pandas(table) else None
    if clock is None or getattr(clock, "tz", None) is None:
        return False
    local = clock.dropna().tz_localize(None)
    return bool((local != local.normalize()).any())


def require_joinable(tables: Sequence[Any]) -> None:
    """Refuses pandas objects that Java would join wrongly, or would pair row by row."""
    clocks = [clock for clock in map(_clock, tables) if clock is not None and len(clock)]
    if len({getattr(one, "tz", getattr(one[0], "tzinfo", None)) is None for one in clocks}) > 1:
        raise ValueError(
            "One index has a time zone and another has none, so their times cannot be compared. Give both a zone with "
            "tz_localize, or remove the zone with tz_localize(None)."
        )
    if len({one.freqstr.partition("-")[0] for one in clocks if one.inferred_type == "period"}) > 1:
        raise ValueError("The indexes hold periods of different lengths. Resample the series to the same periods.")
    kinds = {one.index.inferred_type for one in tables}
    joined = kinds <= {"datetime64", "datetime", "date", "period"} or kinds <= {"integer", "floating", "timedelta64"}
    if not joined and not all(one.index.equals(tables[0].index) for one in tables):
        raise ValueError(
            "The two indexes differ, and are not both dates or both numbers. Convert them with pandas.to_datetime, "
            "or put the series into one DataFrame."
        )
