"""Decides how the data arguments of a function are read, and starts a Java call with them."""

from __future__ import annotations

import datetime
import operator
import os
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _call, _labelled, _options, _tables
from ._labelled import Labelled, Layout
from ._options import is_several

# An array with two axes of at least this length may well be an image.
_SMALLEST_IMAGE = 16
_TAKE_DATA = ("control", "against", "groups")


def _is_list_of_tables(command: str, one: Any) -> bool:
    return isinstance(one, (list, tuple)) and len(one) > 0 and (
        _tables.is_path(one[0]) or _tables.is_pandas(one[0]) or (command == "each" and (
            is_several(one[0]) or _labelled.is_labelled(one[0])
        ))
    )


def _items(command: str, data: Sequence[Any], stack: bool) -> list[tuple[Any, Any]]:
    """Returns a pair for each table or path: its name or None, and itself. For ``each``, a list or a dict holds several.

    With ``stack``, a list of series of one length is not split up, so that ``axis`` can treat it as a matrix.
    """
    items: list[tuple[Any, Any]] = []
    for one in data:
        if command == "each" and isinstance(one, Mapping):
            items += one.items()
        elif _is_list_of_tables(command, one) and not (stack and np.ndim(one[0]) == 1 and len(set(map(np.shape, one))) == 1):
            items += [(None, item) for item in one]
        else:
            items.append((None, one))
    return items


def _table(one: Any, command: str, options: dict[str, Any]) -> Any:
    """Returns an argument as a path, an array, a dict of columns, a pandas object or an array with named axes."""
    if type(one) is np.ndarray or _tables.is_path(one):
        return one
    if command == "field" or (options.get("fields") and "along" not in options and "axis" not in options):
        return one.to_numpy() if hasattr(one, "to_numpy") else one
    if _labelled.is_labelled(one):
        array = _labelled.of(one, "")
        # A single series with real times is a pandas Series, which can be joined to others.
        if command == "each" or len(array.dims) > 1 or one.to_pandas().index.dtype == object:
            return array
    if hasattr(one, "to_pandas"):
        return one.to_pandas()
    if isinstance(one, Mapping) and any(map(_tables.is_pandas, one.values())):
        _tables.require_joinable([column for column in one.values() if _tables.is_pandas(column)])
        return sys.modules["pandas"].DataFrame(one)
    return one


def _named(command: str, data: Sequence[Any], options: dict[str, Any]) -> dict[str, Any]:
    """Returns each table or path under a name of its own."""
    tables: dict[str, Any] = {}
    for i, (name, one) in enumerate(_items(command, data, "axis" in options)):
        one = _table(one, command, options)
        place = f"series {i + 1}" if command == "each" or i > 1 else "xy"[i]
        if name is None and type(one) is not np.ndarray:
            name = (one.name or None) if isinstance(one, Labelled) else one.name if hasattr(one, "to_frame") else None
        own = place if name is None else str(name).replace("\0", " ")
        tables[f"{own} ({place})" if own in tables else own] = one
    return tables


def _explain_images(command: str, data: Sequence[Any], options: dict[str, Any]) -> None:
    """Says how a list of images is read, which is seldom what the caller meant."""
    if command not in ("field", "each") or any(map(options.get, ("fields", "along"))) or "axis" in options:
        return
    for one in data:
        items = list(one.values()) if isinstance(one, dict) and command == "each" else one
        if not isinstance(items, (list, tuple)) or not items or getattr(items[0], "ndim", 0) < 2:
            continue
        if _tables.is_pandas(items[0]) or (command == "each" and _labelled.is_labelled(items[0])):
            continue
        shape = " x ".join(map(str, items[0].shape))
        cure = "To analyse each image by itself, call mfx.each(images, fields=True)."
        if command == "each" and sorted(items[0].shape)[-2] >= _SMALLEST_IMAGE:
            _call.warn(f"list-of-images: each of the {len(items)} arrays was read as a table of many series. {cure}")
        elif command == "field" and len({np.shape(item) for item in items}) > 1:
            raise ValueError(f"A list of images is read as one volume, but these differ in shape. {cure}")
        elif command == "field":
            pair = " For a pair, give the images as two arguments." if len(items) == 2 else ""
            _call.warn(f"list-of-images: the {len(items)} arrays were read as one volume of {len(items)} x {shape}. {cure}{pair}")


def _choose_axis(tables: dict[str, Any], options: dict[str, Any]) -> None:
    """Turns NumPy's ``axis`` into the option ``along``, and gives names to the axes of plain arrays."""
    if "along" in options:
        raise ValueError("Give either axis= or along=, not both.")
    try:
        axis = operator.index(options.pop("axis"))
    except TypeError:
        raise ValueError("axis= takes a whole number, as in NumPy. To name an axis, use along=.") from None
    chosen = set()
    for name, one in tables.items():
        if _tables.is_path(one):
            raise ValueError("axis= is for arrays. For a file use along=, with the axis' name or its number from 1.")
        if not _tables.is_pandas(one) and not isinstance(one, Labelled):
            one = tables[name] = _labelled.of(one, name)
        count = len(one.dims) if isinstance(one, Labelled) else one.ndim
        if not -count <= axis < count:
            raise ValueError(f"axis={axis} is out of bounds for an array with {count} axes.")
        if isinstance(one, Labelled):
            chosen.add(str(one.dims[axis]))
        elif axis % count:
            tables[name] = one.T
    if len(chosen) > 1:
        raise ValueError(f"axis={axis} is a different axis in different arrays. Give arrays with the same axes.")
    if chosen:
        options["along"] = chosen.pop()


def _imply_options(command: str, arrays: list[Labelled], options: dict[str, Any]) -> None:
    """Adds the options that arrays with named axes imply, unless the caller has given them."""
    for keyword in {keyword for array in arrays for keyword in array.defaults} - options.keys():
        values = {array.defaults[keyword] for array in arrays if keyword in array.defaults}
        if len(values) > 1:
            raise ValueError(f"The data differ in their {keyword}: {sorted(values)}. Make them agree, or analyse them apart.")
        if keyword != "missing" or command in ("analyze", "each"):
            options[keyword] = values.pop()
    if command == "each" and "along" not in options:
        raise ValueError(f"Which of the axes {arrays[0].dims} do the series run along? Name it with along=.")


def _layout(array: Labelled, options: dict[str, Any]) -> Layout:
    along, pool = array.axis(options.get("along")), array.axis(options.get("pool"))
    return array.layout([along] if options.get("fields") else [dim for dim in array.dims if dim not in (along, pool)])


def _chosen_variables(data: Sequence[Any], options: dict[str, Any]) -> Sequence[Any]:
    """Applies ``columns`` here if it names variables of an xarray Dataset, since Java gets each variable as a table."""
    if "columns" in options and len(data) == 1 and _labelled.is_a(data[0], "xarray", "Dataset"):
        names = list(options["columns"]) if is_several(options["columns"]) else [options["columns"]]
        if all(name in data[0].data_vars for name in names):
            del options["columns"]
            return [data[0][names]]
    return data


def _zoned_bounds_to_utc(tables: Iterable[Any], options: dict[str, Any]) -> None:
    """Makes a midnight with a time zone mean that instant, and not its date, if the data have zoned times of day."""

    def in_utc(bound: Any) -> Any:
        zoned = isinstance(bound, datetime.datetime) and bound.tzinfo is not None
        return bound.astimezone(datetime.timezone.utc).replace(tzinfo=None).isoformat() if zoned else bound

    keywords = options.keys() & {"from_", "to", "at"}
    if keywords and any(map(_tables.has_zoned_hours, tables)):
        for key in keywords:
            options[key] = [in_utc(one) for one in options[key]] if is_several(options[key]) else in_utc(options[key])


def _as_tables(value: Any) -> list[Any]:
    """Returns the series that ``control`` or ``against`` holds, or none if it names columns or files."""
    items = value if isinstance(value, (list, tuple)) and not np.isreal(value[:1]).all() else [value]
    if isinstance(value, (list, tuple)) and value and is_several(value[0]):
        items = value
    return [one.to_pandas() if hasattr(one, "to_pandas") else one for one in items] if any(map(is_several, items)) else []


def begin(command: str, data: Sequence[Any], options: dict[str, Any]) -> tuple[Any, Layout | None]:
    """Returns a call with all its data and options and, for one array with named axes, the layout of its series."""
    # x= and y= name columns, but are also what one would call the two series.
    data = data or [options.pop(key) for key in "xy" if is_several(options.get(key))]
    # One or two plain series are the usual case in a loop over records, and need none of the decisions below.
    plain = command != "each" and 0 < len(data) < 3 and options.keys().isdisjoint(_TAKE_DATA)
    if plain and all(map(_tables.is_short_vector, data)):
        call = _options.begin(command, options)
        _tables.add_vectors(call, "xy"[:len(data)], data)
        return call, None

    data = _chosen_variables(data, options) if command == "each" else data
    _explain_images(command, data, options)
    tables = _named(command, data, options)
    if "axis" in options:
        _choose_axis(tables, options)
    elif command == "each" and "along" in options:
        tables = {name: _labelled.of(one, name) if isinstance(one, np.ndarray) else one for name, one in tables.items()}
    arrays = [one for one in tables.values() if isinstance(one, Labelled)]
    if arrays:
        _imply_options(command, arrays, options)
    drivers = {key: _as_tables(options.get(key)) for key in ("control", "against")}
    groups = options.pop("groups") if is_several(options.get("groups")) else None
    if len(drivers["against"]) > 1 or any(np.ndim(one) > 1 and min(np.shape(one)) > 1 for one in drivers["against"]):
        raise ValueError("against= takes a single series. For every pair of several series, call mfx.matrix.")
    layout = _layout(arrays[0], options) if len(arrays) == len(tables) == 1 else None
    members: list[str] = []
    if groups is not None and layout is not None and len(layout.sizes) == 1:
        array, members = arrays[0].with_labels(*layout.sizes)
        tables = dict.fromkeys(tables, array)
    elif groups is not None and layout is not None and not isinstance(groups, Mapping) and not _tables.is_pandas(groups):
        raise ValueError(
            f"A list for groups= needs the series on one axis, but they lie on {tuple(layout.sizes)}. Reshape the array, "
            "pool an axis, or give a dict from the names of the series to their groups."
        )
    _zoned_bounds_to_utc(tables.values(), options)
    call = _options.begin(command, {key: value for key, value in options.items() if not drivers.get(key)})
    names = _add_tables(call, command, tables, drivers)
    if groups is not None:
        _tables.add_groups(call, groups, members or names)
    # With columns=, the rows come in the order that was asked for, which need not be that of the array.
    return call, None if "columns" in options else layout


def _add_tables(call: Any, command: str, tables: dict[str, Any], drivers: dict[str, list[Any]]) -> list[str]:
    """Adds the data and the series that options hold, and returns the names of the data's series."""
    names: list[str] = []
    indexed = False
    if all(map(_tables.is_short_vector, tables.values())):
        names = list(tables)
        _tables.add_vectors(call, names, list(tables.values()))
    else:
        frames = [one for one in tables.values() if _tables.is_pandas(one)]
        indexed = any(map(_tables.has_index, frames))
        if command != "each" and len(frames) > 1:
            _tables.require_joinable(frames)
        for name, one in tables.items():
            if _tables.is_path(one):
                call.addWord(os.fspath(one))
            elif isinstance(one, Labelled):
                _labelled.add(call, one, name)
                # All the channels of a recording belong to its group.
                names.append(name)
            else:
                names += _tables.add(call, one, name, indexed=indexed)
        for driver in (one for several in drivers.values() for one in several if _tables.has_index(one)):
            indexed = indexed or any(_tables.is_path(one) or isinstance(one, Labelled) for one in tables.values())
            for frame in filter(_tables.has_index, frames):
                _tables.require_joinable([frame, driver])
    for keyword, several in drivers.items():
        for i, one in enumerate(several):
            _tables.add(call, one, str(getattr(one, "name", None) or f"z{i + 1}"), indexed=indexed, keyword=keyword)
    return names
