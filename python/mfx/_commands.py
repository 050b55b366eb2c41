"""What the public functions do with their arguments. Their signatures are generated, in _functions.py."""

from __future__ import annotations

import functools
import inspect
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _call, _inputs, _text
from ._call import Function
from ._labelled import Layout
from ._result import Result


def public(function: Function) -> Function:
    """Lets a function take a flag's own spelling, such as "date-order", and suggest a keyword for a mistyped one."""
    known = {name for name, one in inspect.signature(function).parameters.items() if one.kind is not one.VAR_POSITIONAL}

    def keyword(name: str) -> str:
        plain = name.replace("-", "_").removesuffix("_")
        for candidate in (plain, plain + "_"):
            if candidate in known:
                return candidate
        call = _call.begin(function.__name__)
        call.addOption(name, [""])
        _call.finish(call)
        raise TypeError(f"{function.__name__}() has no keyword {name!r}.")

    @functools.wraps(function)
    def checked(*data: Any, **options: Any) -> Any:
        if not options.keys() <= known:
            options = {keyword(name): value for name, value in options.items() if value is not None}
        return function(*data, **options)

    checked.__module__ = "mfx"
    return cast(Function, checked)


@_call.with_memory_errors
def _run(command: str, arguments: dict[str, Any]) -> tuple[Any, Layout | None]:
    """Runs a command on a public function's arguments, of which the first holds the data."""
    options = {name: value for name, value in arguments.items() if value is not None and value is not False}
    positional = next((name for name in ("data", "path", "kind") if name in arguments))
    data: Sequence[Any] = options.pop(positional, None)
    call, layout = _inputs.begin(command, (data,) if command in ("matrix", "load", "generate") else data, options)
    output = _call.finish(call)
    for lines in (output.warnings(), call.told() if command != "generate" else ()):
        for i in range(len(lines)):
            _call.warn(str(lines[i]))
    return output, layout


def result(command: str, arguments: dict[str, Any]) -> Result:
    return Result(*_run(command, arguments))


def read(arguments: dict[str, Any]) -> Any:
    output, _ = _run("read", arguments)
    columns = {str(name): np.array(output.values(i)) for i, name in enumerate(output.names())}
    times = np.array(output.times()).astype("int64").astype("datetime64[us]")
    try:
        import pandas
    except ImportError:
        return {"time": times, **columns} if len(times) else columns
    return pandas.DataFrame(columns, pandas.DatetimeIndex(times, name="time") if len(times) else None)


def generate(arguments: dict[str, Any]) -> NDArray[np.float64]:
    output, _ = _run("generate", arguments)
    arrays = [np.array(output.values(i)).reshape(list(output.shape())) for i in range(len(output.names()))]
    return arrays[0] if len(arrays) == 1 else np.column_stack(arrays)


def options(function: str) -> str:
    """Returns the keywords of a function, each with what it takes and its default.

    Parameters
    ----------
    function : str
        The function's name, such as "analyze".
    """
    text = str(_call.begin(function).help())
    if not text:
        raise ValueError(f"There is no function {function!r} with options. Give a name such as 'analyze'.")
    return _text.printable(text)
