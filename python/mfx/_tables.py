"""Hands arrays, lists and pandas objects to Java, which reads them as it reads files."""

from __future__ import annotations

import csv
import io
import os
import sys
from collections.abc import Mapping, Sequence
from typing import Any

import jpype.nio
import numpy as np


def is_path(value: Any) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_pandas(value: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, (pandas.Series, pandas.DataFrame))


def has_index(value: Any) -> bool:
    """Returns whether a pandas object's index says more than that its rows count from zero."""
    index = value.index if is_pandas(value) else None
    return index is not None and not (type(index).__name__ == "RangeIndex" and (index.start, index.step) == (0, 1))


def _numbers(values: Any, name: str) -> Any:
    """Returns doubles with NaN for the missing ones."""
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


def _add_array(call: Any, name: str, kind: str, values: Any) -> None:
    cells = np.require(values, np.float64, ["C", "W"])
    if cells.size == 0:
        raise ValueError(f"{name or 'The array'} is empty. Give it some values.")
    call.addBuffer(name, kind, cells.shape, jpype.nio.convertToDirectBuffer(cells))


def _add_column(call: Any, name: str, values: Any, kind: str) -> None:
    code = getattr(getattr(values, "dtype", None), "kind", "f")
    if code in "Mm":
        times = np.asarray(values).astype(f"{code}8[us]")
        micros = np.where(np.isnat(times), np.nan, times.astype("int64"))
        _add_array(call, name, "dates" if code == "M" else "index", micros if code == "M" else micros / 1e6)
    else:
        _add_array(call, name, kind, _numbers(values, name))


def _is_plain(dtype: Any) -> bool:
    """Returns whether a pandas type holds numbers, or times without a zone."""
    return dtype.kind in "biuf" or (isinstance(dtype, np.dtype) and dtype.kind in "Mm")


def add(call: Any, data: Any, name: str, *, indexed: bool, keyword: str = "") -> list[str]:
    """Adds one table to a call, as its data or for a keyword, and returns the names of its columns."""
    text = ""
    if is_pandas(data):
        frame = data.to_frame(name) if data.ndim == 1 else data
        names = [" ".join(map(str, one)) if isinstance(one, tuple) else str(one) for one in frame.columns]
        if all(map(_is_plain, [*frame.dtypes, *([frame.index.dtype] if indexed else [])])):
            if indexed:
                _add_column(call, str(frame.index.name or "index"), frame.index.to_series(), "index")
            for i, column in enumerate(names):
                _add_column(call, column, frame.iloc[:, i], "values")
        else:
            # Labels, periods and zones are left to the reader of text, which has rules for them.
            labels = [str(level or "index") for level in frame.index.names]
            text = frame.set_axis(names, axis=1).to_csv(index=indexed, index_label=labels, float_format="%.17e")
    elif isinstance(data, Mapping):
        names = [str(key) for key in data]
        if len({np.shape(values) for values in data.values()}) != 1:
            raise ValueError(f"The columns of {name} must be of one length. Align them in a DataFrame, or trim them.")
        for column, values in zip(names, data.values()):
            _add_column(call, column, values, "values")
    else:
        array = _numbers(data, name)
        names = [name] if array.ndim == 1 else [f"column {i + 1}" for i in range(min(array.shape))]
        _add_array(call, name if array.ndim == 1 else "", "values", array)
    call.endTable(name, text, keyword, [one.replace("column ", "") for one in names] if keyword else [])
    return names


def add_groups(call: Any, groups: Any, names: Sequence[str]) -> None:
    """Adds the table of groups, from a mapping of names or from the group of each series in turn."""
    if is_pandas(groups) and groups.ndim == 2:
        call.endTable("groups", groups.to_csv(index=has_index(groups)), "groups", [])
        return
    if not isinstance(groups, Mapping) and not has_index(groups):
        if len(groups) != len(names):
            raise ValueError(f"groups= has {len(groups)} labels for {len(names)} series. Give a dict from names to groups.")
        groups = dict(zip(names, groups))
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows([("name", "group"), *groups.items()])
    call.endTable("groups", text.getvalue(), "groups", [])
