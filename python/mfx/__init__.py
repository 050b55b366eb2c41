"""Multifractal detrended cross-correlation analysis of series and fields.

Data are arrays, lists, pandas, xarray or MNE objects, or paths. The keywords of each function are the long flags of the
command line, with ``_`` for ``-`` and with the same defaults. Bad input raises ValueError.

>>> result = mfx.analyze(prices["DJIA"], prices["NASDAQ"], transform="log-return", surrogates=199)
>>> result.h(2)
"""

from ._call import MfxWarning
from ._commands import options
from ._functions import analyze, compare, each, field, generate, load, matrix, read, rolling
from ._result import Result

__all__ = [
    "MfxWarning", "Result", "analyze", "compare", "each", "field", "generate", "load", "matrix", "options", "read",
    "rolling",
]
__version__ = "0.1.0"
