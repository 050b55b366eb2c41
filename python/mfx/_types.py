"""The types of the arguments in the public signatures."""

import datetime
import os
from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

Path = Union[str, os.PathLike[str]]

# Any stands for the objects of pandas, xarray, MNE and Polars, which mfx does not import.
Data = Union[ArrayLike, Mapping[Any, Any], Path, Any]

# A column, a sheet or an axis is given by its name, or by its number from 1.
Name = Union[str, int]
Date = Union[str, datetime.date, np.datetime64]

# A length is a number of points, or a duration such as "2s".
Length = Union[int, str, datetime.timedelta, np.timedelta64]
Range = Union[str, range, Sequence[Length]]
Numbers = Union[float, str, Sequence[float], NDArray[Any]]
