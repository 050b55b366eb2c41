"""Arrays whose axes have names: those of xarray and MNE, and NumPy's when an axis is chosen."""

from __future__ import annotations

import sys
from typing import Any, NamedTuple

import numpy as np

from . import _tables


class Layout(NamedTuple):
    """How the series of ``each`` are arranged: the size of each other axis, and xarray's coordinates on those axes."""

    sizes: dict[Any, int]
    coords: dict[Any, Any]


class Labelled(NamedTuple):
    """An array with named axes.

    Each entry of ``coords`` holds the names of its axes, its values and its attributes, as xarray takes them.
    ``defaults`` holds the options that the object itself implies, such as its rate.
    """

    name: str
    values: Any
    dims: tuple[Any, ...]
    coords: dict[Any, Any]
    defaults: dict[str, Any]

    def axis(self, name: Any) -> Any:
        """Returns the axis with a name or a number from 1, or None."""
        by_number = {str(i + 1): dim for i, dim in enumerate(self.dims)}
        return {**by_number, **{str(dim): dim for dim in self.dims}}.get(str(name))

    def with_labels(self, dim: Any) -> tuple[Labelled, list[str]]:
        """Returns a copy whose series Java will name just by their labels on one axis, and those labels."""
        count = self.values.shape[self.dims.index(dim)]
        labels = [str(one) for one in self.coords[dim][1]] if dim in self.coords else [f"series {i + 1}" for i in range(count)]
        return self._replace(name="", coords={**self.coords, dim: ((dim,), np.array(labels), {})}), labels

    def layout(self, dims: list[Any]) -> Layout:
        """Returns the layout of a result that has one value for each cell of the given axes."""
        sizes = {dim: size for dim, size in zip(self.dims, self.values.shape) if dim in dims}
        return Layout(sizes, {name: one for name, one in self.coords.items() if set(one[0]) <= set(dims)})


def is_a(value: Any, module: str, *classes: str) -> bool:
    """Returns whether a value is of some class of a library, without importing that library."""
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in classes))


def is_labelled(value: Any) -> bool:
    return is_a(value, "xarray", "DataArray") or is_a(value, "mne.io.base", "BaseRaw") or is_a(value, "mne.epochs", "BaseEpochs")


def _is_time(values: Any) -> bool:
    # Climate models have calendars of their own, whose dates are objects of the package cftime.
    return values.dtype.kind in "Mm" or (values.size > 0 and hasattr(values[0], "calendar"))


def _of_xarray(array: Any) -> Labelled:
    coords = {name: (one.dims, one.to_numpy(), dict(one.attrs)) for name, one in array.coords.items()}
    # A stacked dimension keeps its pandas MultiIndex, from which the result can be unstacked.
    coords.update({dim: ((dim,), one, {}) for dim, one in array.indexes.items() if dim in array.dims and one.nlevels > 1})
    times = [dim for dim in array.dims if str(dim).lower() == "time"]
    times = times or [dim for dim in array.dims if array.ndim == 1 or (dim in coords and _is_time(coords[dim][1]))]
    name = "" if array.name is None else str(array.name)
    values = _tables.numbers(array.to_numpy(), name or "The array")
    return Labelled(name, values, array.dims, coords, {"along": str(times[0])} if len(times) == 1 else {})


def _of_mne(recording: Any) -> Labelled:
    coords: dict[str, Any] = {"channel": (("channel",), np.array(recording.ch_names), {})}
    defaults = {"along": "time", "rate": recording.info["sfreq"]}
    if is_a(recording, "mne.epochs", "BaseEpochs"):
        values = recording.get_data()
        # Reading the data drops the bad epochs, so the selection is known only now.
        coords["epoch"] = (("epoch",), np.array(recording.selection), {})
        return Labelled("", _tables.numbers(values, "The epochs"), ("epoch", "channel", "time"), coords, defaults)
    values = _tables.numbers(recording.get_data(reject_by_annotation="NaN", verbose=False), "The recording")
    if np.isnan(values[0]).any():
        defaults["missing"] = "split"
    return Labelled("", values, ("channel", "time"), coords, defaults)


def of(value: Any, name: str) -> Labelled:
    """Returns an object of xarray or MNE, or any other array, with named axes."""
    if is_labelled(value):
        return _of_xarray(value) if is_a(value, "xarray", "DataArray") else _of_mne(value)
    values = _tables.numbers(value, name)
    dims = tuple(f"dim_{i}" for i in range(values.ndim))
    return Labelled("", values, dims, {}, {})


def add(call: Any, array: Labelled, name: str) -> None:
    """Adds an array with its axes to a call, as one table."""
    for dim in array.dims:
        values = array.coords[dim][1] if dim in array.coords else np.empty(0)
        if values.dtype.kind in "biufMm":
            call.addAxis(str(dim), *_tables.as_numbers(values, str(dim), "index"), [])
        else:
            # Java knows only the real calendar, so a model's dates count as even steps.
            call.addAxis(str(dim), "index", [], [] if _is_time(values) else [str(one) for one in values])
    _tables.add_array(call, array.name, "values", array.values)
    call.endTable(name, "", "", [])
