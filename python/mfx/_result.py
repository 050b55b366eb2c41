"""A result, which prints, tabulates and plots itself."""

from __future__ import annotations

import html
import json
import math
import os
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _call, _columns, _jvm, _text
from ._labelled import Layout


class Result:
    """What an analysis found. It prints as the answers in words, and can be pickled.

    Arrays and exponents are those of the headline method over the first fit range. The tables have all the others.
    """

    # The pickles of earlier releases lack these two.
    _layout: Layout | None = None
    _tables: dict[str, _columns.Columns | None] | None = None

    def __init__(self, output: Any, layout: Layout | None = None) -> None:
        self._output = output
        self._layout = layout
        self._forms: dict[str, str] = {}

    def __getstate__(self) -> dict[str, Any]:
        forms = {form: self._form(form) for form in ("json", "answer", "tables")}
        return {"_output": None, "_forms": forms, "_layout": self._layout}

    def _java(self) -> Any:
        _jvm.require_own_process()
        if self._output is None:
            call = _call.begin("load")
            call.endTable("the result", self._forms["json"], "", [])
            self._output = _call.finish(call)
        return self._output

    @_call.with_memory_errors
    def _form(self, form: str) -> str:
        if form not in self._forms:
            self._forms[form] = str(self._java().as_(form))
        return self._forms[form]

    def __repr__(self) -> str:
        return _text.printable(self._form("answer").rstrip())

    def _repr_html_(self) -> str:
        page = html.escape(self._form("html"))
        return f'<iframe srcdoc="{page}" sandbox="allow-scripts" style="width:100%;height:44em;border:0"></iframe>'

    def summary(self) -> str:
        """Returns what the command line prints: the answers, the data and the main tables."""
        return _text.printable(self._form("text"))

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
        if self._output is None or self._java().kind() != "each":
            return list(self.to_dict()["warnings"])
        # The JSON of many series is too large to write for this alone.
        return [dict(zip(("code", "message"), str(line).split(": ", 1))) for line in self._java().warnings()]

    def _array(self, values: Any, name: str) -> NDArray[np.float64]:
        if not len(values):
            raise AttributeError(f"This result has no single {name}. See its tables: {', '.join(self._names())}.")
        return np.array(values)

    @property
    def q(self) -> NDArray[np.float64]:
        """The orders q."""
        return self._array(self._java().orders(), "set of orders")

    @property
    def scales(self) -> NDArray[Any]:
        """The scales s, in points."""
        scales = self._array(self._java().scales(), "set of scales")
        return scales.astype(int) if (scales % 1 == 0).all() else scales

    def F(self, series: str = "xy") -> NDArray[np.float64]:
        """Returns the fluctuation function F(q, s), with a row for each of ``q`` and a column for each of ``scales``.

        Parameters
        ----------
        series : {"xy", "xx", "yy"}
            For a pair, the cross function or that of one series. For a single series all three are the same.
        """
        if series not in ("xy", "xx", "yy"):
            raise ValueError(f"series= is {series!r}, but must be 'xy', 'xx' or 'yy'.")
        return self._array(self._java().fluctuations(series), "F(q, s)").reshape(len(self.q), -1)

    def h(self, q: float = 2) -> Any:
        """Returns the generalised Hurst exponent h(q).

        Parameters
        ----------
        q : float
            One of the orders that were analysed.

        Returns
        -------
        float or ndarray
            The exponent of the series or the pair. After ``each``, it is an array with the shape of the data's other
            axes, or with one value for each row of the table. A series that failed has NaN. With ``against``,
            it is the exponent of each pair, which the table calls h_xy.
        """
        java = self._java()
        exponents = np.array(java.exponentsAt(float(q)))
        kind = str(java.kind())
        if kind not in ("analyze", "field", "each"):
            raise ValueError("This result has many exponents. They are in its table.")
        if not exponents.size:
            raise ValueError(f"There is no order {q} in this result. Add it to q=.")
        return exponents.reshape(list(self._grid(exponents.size).sizes.values()))[()] if kind == "each" else exponents.item()

    def _grid(self, rows: int) -> Layout:
        """Returns how the rows of ``each`` are arranged: as the array that was given, as a file's grid, or as a list."""
        if self._layout is not None and math.prod(self._layout.sizes.values()) == rows:
            return self._layout
        axes = [str(name) for name in self._java().axes()]
        if axes:
            table = self._fetch(self._names()[0])
            table = {name: table.get("at " + name, table.get(name)) for name in axes}
            coords = {name: np.array(list(dict.fromkeys(table[name].tolist()))) for name in axes}
            cells = np.meshgrid(*coords.values(), indexing="ij") if math.prod(map(len, coords.values())) == rows else []
            if len(cells) and all((table[name] == cell.ravel()).all() for name, cell in zip(axes, cells)):
                return Layout({name: len(one) for name, one in coords.items()}, {a: ((a,), coords[a], {}) for a in axes})
        return Layout({"series": rows}, {})

    def to_xarray(self) -> Any:
        """Returns the result as an xarray Dataset.

        After ``each``, every column of the table is a variable on the data's other coordinates, so ``["h"]`` is a map
        of h. After ``analyze`` or ``field``, the variables are h, tau, alpha and f by q, and F by q and scale.
        """
        try:
            import xarray
        except ImportError:
            raise ImportError("to_xarray() needs xarray: pip install xarray.") from None
        kind = self._java().kind()
        if kind in ("analyze", "field"):
            q, table = self.q, self._fetch("by q")
            by_q = {name: ("q", cells[:len(q)].copy()) for name, cells in table.items() if name not in ("method", "fit", "q")}
            return xarray.Dataset(by_q, {"q": q, "scale": self.scales}).assign(F=(("q", "scale"), self.F()))
        table = self._fetch(self._names()[0])
        rows = len(next(iter(table.values())))
        sizes, coords = self._grid(rows) if kind == "each" else Layout({"row": rows}, {})
        if list(sizes) == ["series"] and "series" in table and not coords:
            coords = {"series": (("series",), table["series"], {})}
        # The table repeats each axis in a column, whose heading starts with "at" if mfx has a column of that name too.
        repeated = {f"at {dim}" if f"at {dim}" in table else dim for dim in sizes} | {"column"}
        stacked = {dim: list(coords[dim][1].names) for dim in sizes if dim in coords and hasattr(coords[dim][1], "levels")}
        variables = {}
        for name, cells in table.items():
            if name not in repeated:
                if name in (*sizes, *coords):
                    _call.warn(f"renamed: the data have a coordinate {name!r}, so the result's {name} is called '{name}_'.")
                    name += "_"
                variables[name] = (tuple(sizes), _columns.storable(cells).reshape(list(sizes.values())))
        dataset = xarray.Dataset(variables, {name: one for name, one in coords.items() if name not in stacked})
        return dataset.set_index(stacked) if stacked else dataset

    def _known(self) -> dict[str, _columns.Columns | None]:
        """Returns each table's columns by its name, with None for a table that has not been fetched yet."""
        if self._tables is None:
            pickled = self._forms.get("tables") if self._output is None else None
            self._tables = dict(_columns.from_json(pickled)) if pickled else dict.fromkeys(map(str, self._java().tableNames()))
        return self._tables

    def _names(self) -> list[str]:
        return list(self._known())

    @_call.with_memory_errors
    def _fetch(self, name: str) -> _columns.Columns:
        tables = self._known()
        if name not in tables:
            cure = ""
            if name in ("tests", "intervals", "lambda2"):
                single = self._names()[0] == "summary"
                cure = " It needs surrogates=199." if single else " Here, what surrogates give is in the other tables."
            raise AttributeError(f"This result has no table {name!r}.{cure} Its tables are {list(tables)}.")
        columns = tables[name] = tables[name] or _columns.from_java(self._java().table(name))
        return columns

    @property
    def tables(self) -> dict[str, Any]:
        """Every table by its name, as a DataFrame or, without pandas, as a dict of arrays."""
        return {name: _columns.frame(self._fetch(name)) for name in self._names()}

    @property
    def table(self) -> Any:
        """The main table: a row for each method, series, pair, window or period."""
        return _columns.frame(self._fetch(self._names()[0]))

    @property
    def by_q(self) -> Any:
        """h, τ, α and f for each method and order, with the headline method first."""
        return _columns.frame(self._fetch("by q"))

    @property
    def by_scale(self) -> Any:
        """F and ρ at q = 2 for each method and scale, with the headline method first."""
        return _columns.frame(self._fetch("by scale"))

    @property
    def tests(self) -> Any:
        """The surrogate tests, with their p-values."""
        return _columns.frame(self._fetch("tests"))

    @property
    def intervals(self) -> Any:
        """The estimates with the ends of their 95% intervals."""
        return _columns.frame(self._fetch("intervals"))

    @property
    def lambda2(self) -> Any:
        """The intermittency coefficient λ², on which the verdict on multifractality rests, with its test."""
        return _columns.frame(self._fetch("lambda2"))

    @property
    def plots(self) -> list[str]:
        """The names that ``plot`` takes."""
        return list(json.loads(self._form("plots")))

    def plot(self, name: str | None = None, ax: Any = None, *, label: str | None = None, **style: Any) -> Any:
        """Draws with Matplotlib, and returns the figure.

        Parameters
        ----------
        name : str, optional
            One of ``plots``. By default the main plots are drawn or, on ``ax``, the first of them.
        ax : matplotlib.axes.Axes, optional
            Where to draw. Curves take other colours than those that the axes already show.
        label : str, optional
            The legend's entry for the main curve. It also comes before the names of the other curves.
        **style
            Keywords for Matplotlib's ``plot``, such as ``color``, or for ``imshow`` if the plot is a picture.
        """
        from . import _plots

        return _plots.figure(json.loads(self._form("plots")), name, ax, label, style)

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes .html, .json, .csv or .xlsx. To overwrite a file that mfx did not write, give ``force``."""
        _call.check(self._java().save(os.fspath(path), force))

    def save_figures(
        self, folder: str | os.PathLike[str], formats: Sequence[str] = ("svg", "png"), *, force: bool = False
    ) -> None:
        """Writes every plot for a journal's column, in some of "svg", "png" and "pdf"."""
        formats = [formats] if isinstance(formats, str) else formats
        _call.check(self._java().saveFigures(os.fspath(folder), formats, force))
        for line in self._java().figureWarnings(os.fspath(folder), formats) if formats else ():
            _call.warn(str(line))
