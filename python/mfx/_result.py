"""A result, which prints, tabulates and plots itself."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Sequence
from typing import Any

import numpy as np

from . import _call, _jvm


def _column(heading: str, cells: list[Any]) -> Any:
    """Returns a table's column as dates, as numbers with NaN for the missing ones, or else as it is."""
    if heading in ("from", "to") and all(isinstance(cell, str) for cell in cells):
        return np.array(cells, "datetime64[us]")
    numbers = all(cell is None or type(cell) in (int, float) for cell in cells)
    return np.array(cells, float if numbers and None in cells else None if numbers else object)


class Result:
    """What an analysis found. It prints as the answers in words, and can be pickled."""

    def __init__(self, output: Any) -> None:
        self._output = output
        self._forms: dict[str, str] = {}

    def __getstate__(self) -> dict[str, Any]:
        return {"_output": None, "_forms": {form: self._form(form) for form in ("json", "answer", "tables")}}

    def _java(self) -> Any:
        _jvm.require_own_process()
        if self._output is None:
            call = _call.begin("load")
            call.endTable("the result", self._forms["json"], "", [])
            self._output = _call.finish(call)
        return self._output

    def _form(self, form: str) -> str:
        if form not in self._forms:
            self._forms[form] = str(self._java().as_(form))
        return self._forms[form]

    def __repr__(self) -> str:
        return self._form("answer").rstrip()

    def _repr_html_(self) -> str:
        page = html.escape(self._form("html"))
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:44em;border:0"></iframe>'

    def summary(self) -> str:
        """Returns what the command line prints: the answers, the data and the main tables."""
        return self._form("text")

    def to_dict(self) -> dict[str, Any]:
        """Returns everything, as in the command line's JSON."""
        return dict(json.loads(self._form("json")))

    @property
    def verdict(self) -> dict[str, Any] | None:
        """The three answers and their doubts, as in the JSON. It is None if no test ran."""
        return self.to_dict().get("verdict")

    @property
    def warnings(self) -> list[dict[str, str]]:
        """Each warning's ``code`` and ``message``."""
        return list(self.to_dict()["warnings"])

    def h(self, q: float = 2) -> float:
        """Returns h(q) of the series or the pair, by the headline method over the first fit range."""
        orders, exponents = np.array(self._java().exponents()).reshape(2, -1)
        found = exponents[abs(orders - q) < 1e-9]
        if not len(orders):
            raise ValueError("This result has many exponents. They are in its table.")
        if not len(found):
            raise ValueError(f"There is no order {q} in this result. Add it to q=.")
        return float(found[0])

    @property
    def tables(self) -> dict[str, Any]:
        """Every table by its name, as a DataFrame or, without pandas, as a dict of arrays."""
        tables = {
            sheet["name"]: {heading: _column(heading, cells) for heading, cells in zip(sheet["headings"], sheet["columns"])}
            for sheet in json.loads(self._form("tables"))
        }
        try:
            import pandas
        except ImportError:
            return tables
        return {name: pandas.DataFrame(columns) for name, columns in tables.items()}

    @property
    def table(self) -> Any:
        """The main table: a row for each method, series, pair, window or period."""
        return next(iter(self.tables.values()))

    def _table(self, name: str) -> Any:
        tables = self.tables
        if name not in tables:
            raise AttributeError(f"This result has no table {name!r}. Its tables are {list(tables)}.")
        return tables[name]

    @property
    def by_q(self) -> Any:
        """h, τ, α and f for each method and order, with the headline method first."""
        return self._table("by q")

    @property
    def by_scale(self) -> Any:
        """F and ρ at q = 2 for each method and scale, with the headline method first."""
        return self._table("by scale")

    @property
    def plots(self) -> list[str]:
        """The names that ``plot`` takes."""
        return list(json.loads(self._form("plots")))

    def plot(self, name: str | None = None, ax: Any = None) -> Any:
        """Draws the main plots or the one with a name, on new Matplotlib axes or on ``ax``, and returns the figure."""
        from . import _plots

        return _plots.figure(json.loads(self._form("plots")), name, ax)

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes .html, .json, .csv or .xlsx. Only with ``force`` does it replace a file that is no such output."""
        _call.check(self._java().save(os.fspath(path), force))

    def save_figures(
        self, folder: str | os.PathLike[str], formats: Sequence[str] = ("svg", "png"), *, force: bool = False
    ) -> None:
        """Writes every plot for a journal's column, in some of "svg", "png" and "pdf"."""
        _call.check(self._java().saveFigures(os.fspath(folder), [formats] if isinstance(formats, str) else formats, force))
