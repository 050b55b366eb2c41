"""Multifractal detrended cross-correlation analysis of series and fields.

Data are arrays, lists, pandas objects or paths. Keywords are the long flags of the command line, with ``_`` for ``-``
and with its defaults; ``print(mfx.options("analyze"))`` lists them. Bad input raises ValueError.

>>> result = mfx.analyze(prices["DJIA"], prices["NASDAQ"], transform="log-return", surrogates=199)
>>> result.h(2)
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from . import _call
from ._call import MfxWarning
from ._result import Result

if TYPE_CHECKING:
    import os

    import numpy.typing as npt

__all__ = [
    "MfxWarning", "Result", "analyze", "compare", "each", "field", "generate", "load", "matrix", "options", "read",
    "rolling",
]
__version__ = "0.1.0"


def analyze(*data: Any, **options: Any) -> Result:
    """Analyses one series or a pair: is there long memory, are they linked, and is it multifractal?

    Give one series, two, or a table in which ``x=`` and ``y=`` name the columns. Two pandas objects are joined on
    their indexes. Prices need ``transform="log-return"``, and the tests ``surrogates=199``.
    """
    return Result(_call.run("analyze", data, options))


def each(*data: Any, **options: Any) -> Result:
    """Analyses every series by itself. The result's ``table`` has a row for each.

    Give tables, folders, or a list or dict of series, whose lengths may differ. ``groups=`` compares groups: it takes
    "folder", a file, a dict or Series from names to groups, or a list with the group of each series in turn.
    """
    return Result(_call.run("each", data, options))


def matrix(data: Any, /, **options: Any) -> Result:
    """Gives h and ρ for every pair of a table's columns."""
    return Result(_call.run("matrix", (data,), options))


def rolling(*data: Any, **options: Any) -> Result:
    """Gives h, the width and ρ in a moving ``window=``. With ``surrogates=``, it tests whether they are constant."""
    return Result(_call.run("rolling", data, options))


def compare(*data: Any, **options: Any) -> Result:
    """Compares the periods of a series or a pair. Each date in ``at=``, or row counted from 1, starts a new one."""
    return Result(_call.run("compare", data, options))


def field(*data: Any, **options: Any) -> Result:
    """Analyses an image or a volume, or two of one shape. A map of heights needs ``transform="diff"``."""
    return Result(_call.run("field", data, options))


def load(path: str | os.PathLike[str], /, **options: Any) -> Result:
    """Opens a result that was saved as JSON. ``fit=`` fits it over another range."""
    return Result(_call.run("load", (path,), options))


def read(*data: Any, **options: Any) -> Any:
    """Returns series just as an analysis gets them: one or a pair, or those in ``columns=``.

    They come as a DataFrame with their dates or, without pandas, as a dict of arrays.
    """
    output = _call.run("read", data, options)
    columns = {str(name): np.array(output.values(i)) for i, name in enumerate(output.names())}
    times = np.array(output.times()).astype("int64").astype("datetime64[us]")
    try:
        import pandas
    except ImportError:
        return {"time": times, **columns} if len(times) else columns
    return pandas.DataFrame(columns, pandas.DatetimeIndex(times, name="time") if len(times) else None)


def generate(kind: str, /, **options: Any) -> npt.NDArray[np.float64]:
    """Returns synthetic data with known exponents: "fgn", "bfbm", "arfima", "binomial" or "cascade".

    A pair comes as two columns.
    """
    output = _call.run("generate", (kind,), options)
    arrays = [np.array(output.values(i)).reshape(list(output.shape())) for i in range(len(output.names()))]
    return arrays[0] if len(arrays) == 1 else np.column_stack(arrays)


def options(function: str) -> str:
    """Returns the keywords of the function with this name, each with what it takes and its default."""
    text = str(_call.begin(function).help())
    if not text:
        raise ValueError(f"There is no function {function!r} with options. Give a name such as 'analyze'.")
    return text
