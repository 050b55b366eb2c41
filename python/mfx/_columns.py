"""Turns the tables of a result into arrays and data frames."""

from __future__ import annotations

import json
from typing import Any

import numpy as np

Columns = dict[str, Any]


def _objects(heading: str, cells: list[Any]) -> Any:
    """Returns the ends of windows and periods as dates, and other cells as they are."""
    dated = heading in ("from", "to") and all(isinstance(cell, str) for cell in cells)
    return np.array(cells, "datetime64[us]" if dated else object)


def from_java(table: Any) -> Columns:
    """Returns the columns of a table that Java holds. A missing number is NaN, and a missing text is None."""
    columns = {}
    for i, (heading, kind) in enumerate(zip(map(str, table.headings()), map(str, table.kinds()))):
        if kind == "text":
            cells = [None if cell == "\1" else cell for cell in str(table.joined(i)).split("\0")]
            columns[heading] = _objects(heading, cells[:table.rows()])
        elif kind == "truth":
            columns[heading] = np.array([False, True, None])[np.nan_to_num(table.numbers(i), nan=2).astype(int)]
        else:
            columns[heading] = np.array(table.numbers(i)).astype(int if kind == "whole" else float, copy=False)
    return columns


def from_json(text: str) -> dict[str, Columns]:
    """Returns all tables from the form in which they are pickled, which needs no Java."""

    def column(heading: str, cells: list[Any]) -> Any:
        numbers = all(cell is None or type(cell) in (int, float) for cell in cells)
        return np.array(cells, float if None in cells else None) if numbers else _objects(heading, cells)

    return {
        sheet["name"]: {heading: column(heading, cells) for heading, cells in zip(sheet["headings"], sheet["columns"])}
        for sheet in json.loads(text)
    }


def storable(cells: Any) -> Any:
    """Returns a copy of a column that NetCDF can hold: missing text is empty, and a missing truth value is NaN."""
    if cells.dtype != object:
        return cells.copy()
    if any(isinstance(cell, bool) for cell in cells):
        return cells.astype(float)
    return np.array(["" if cell is None else cell for cell in cells], object)


def frame(columns: Columns) -> Any:
    """Returns a copy of some columns as a DataFrame or, without pandas, as a dict of arrays."""
    try:
        import pandas
    except ImportError:
        return {heading: cells.copy() for heading, cells in columns.items()}
    return pandas.DataFrame(columns)
