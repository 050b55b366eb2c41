"""Generates the functions of the Python and R packages, and their help, from the flags. scripts/signatures runs it."""

from __future__ import annotations

import re
import sys
import textwrap
from pathlib import Path
from typing import NamedTuple

from mfx import _jvm

ROOT = Path(__file__).resolve().parents[1]
NOTICE = "scripts/signatures writes this file from the flags of the commands. Do not edit it."


class Option(NamedTuple):
    """A flag as a language spells it. ``value`` is the form of its value, and is empty for a switch."""

    keyword: str
    value: str
    joiner: str
    repeats: bool
    help: str


class Function(NamedTuple):
    """What the help says about a function, apart from its options. An example is a line of Python and one of R."""

    name: str
    title: str
    summary: str
    data: str
    examples: tuple[str, str]


SERIES = "One series, two, or a table whose columns x and y name. Two dated series are joined on their dates."
FUNCTIONS = [
    Function(
        "analyze", "Analyse a Series or a Pair",
        "Analyses one series or a pair: is there long memory, are they linked, and is it multifractal?",
        SERIES + " Prices need a transform, and the tests need surrogates.",
        ('mfx.analyze(mfx.generate("bfbm", hurst=(0.5, 0.8), rho=0.5, length=2000), surrogates=39)',
         'mfx_analyze(mfx_generate("bfbm", hurst = c(0.5, 0.8), rho = 0.5, length = 2000), method = "dfa", fit = 10:200)'),
    ),
    Function(
        "each", "Analyse Many Series",
        "Analyses every series by itself, and compares groups of them. The result's table has a row for each series.",
        "Tables, arrays, files, folders, or a list of series, whose lengths may differ.",
        ('mfx.each(np.random.normal(size=(400, 256)), axis=-1, method="dfa").h()',
         'coef(mfx_each(matrix(rnorm(3000), 6), MARGIN = 1, method = "dfa"))'),
    ),
    Function(
        "matrix", "Analyse Every Pair of Columns", "Gives h and rho for every pair of a table's columns.",
        "A table with a column for each series.",
        ("mfx.matrix(np.random.normal(size=(2000, 3))).table", 'mfx_matrix(matrix(rnorm(3000), 1000), method = "dfa")'),
    ),
    Function(
        "rolling", "Analyse a Moving Window",
        "Gives h, the width and rho in a moving window. With surrogates, it tests whether they are constant.", SERIES,
        ('mfx.rolling(mfx.generate("fgn", length=5000), window=2000).table',
         'as.data.frame(mfx_rolling(rnorm(2000), window = 1000, step = 500, method = "dfa"))'),
    ),
    Function(
        "compare", "Compare Periods", "Compares the periods of a series or a pair.", SERIES,
        ('mfx.compare(mfx.generate("fgn", length=4000), at=2001)',
         'mfx_compare(rnorm(2000), at = 1001, method = "dfa", surrogates = 19)'),
    ),
    Function(
        "field", "Analyse an Image or a Volume", "Analyses an image or a volume, or two of one shape.",
        "One array or file, or two. A map of heights needs the transform diff.",
        ('mfx.field(mfx.generate("cascade"), mean="keep")', 'mfx_field(mfx_generate("cascade", levels = 7), mean = "keep")'),
    ),
    Function(
        "load", "Open a Saved Result", "Opens a result that was saved as JSON, and can fit it over another range.",
        "The path of the JSON file.",
        ('mfx.load("result.json", fit=(20, 250))',
         'mfx_load(mfx_save(mfx_analyze(rnorm(2000)), tempfile(fileext = ".json")), fit = c(20, 250))'),
    ),
    Function(
        "read", "Read Series", "Returns series just as an analysis gets them: one, a pair, or those that columns names.", SERIES,
        ('mfx.read("prices.csv", transform="log-return")',
         'mfx_read(data.frame(date = as.Date("2020-01-01") + 0:9, price = 10 + runif(10)), transform = "log-return")'),
    ),
    Function(
        "generate", "Generate Data", "Returns synthetic data with known exponents.",
        'One of "fgn", "bfbm", "arfima", "binomial", "cascade" and "surface".',
        ('mfx.generate("fgn", hurst=0.7, length=1000)', 'head(mfx_generate("fgn", hurst = 0.7, length = 1000))'),
    ),
]

# The type of one value, by the word that stands for it in the help. Any other word stands for text.
TYPES = {
    "": "bool", "N": "int", "K": "int", "M": "int", "D": "int", "SIDE": "int", "HZ": "float", "R": "float", "W": "float",
    "FILE": "Path", "FILE.html": "Path", "DIR": "Path", "DATE": "Date", "WHEN,...": "Date | int", "PERIOD": "int | str",
    "COLUMN": "Name", "COLUMN,...": "Name", "A,B,...": "Name", "CHANNEL": "Name", "SHEET": "Name", "AXIS": "Name",
    "CODE,...": "float | str",
}
OWN_TYPES = {
    "q": "Numbers", "hurst": "Numbers", "d": "Numbers", "p": "Numbers", "scales": "Numbers | Range", "lags": "Range",
    "fit": "Range", "window": "Length", "step": "Length", "control": "Data", "against": "Data",
    "groups": "Data",
}

# What an option takes beyond its form on the command line: in Python, and in R.
HINTS = {
    "scales": ("A list holds the scales, and a tuple of two is a range with both ends.", "A vector holds the scales."),
    "q": ("A list holds the orders, and a tuple of two is a range in steps of 0.25.", "A vector holds the orders."),
    "fit": ("A range is a pair, as in (4, 16), and several are a list.", "A range is c(4, 16) or 4:16, and several are a list."),
    "lags": ("It also takes (-10, 10) or range(-10, 11).", "It also takes -10:10."),
    "control": ("It also takes the series itself.",) * 2,
    "against": ("It also takes the series itself.",) * 2,
    "groups": (
        "It also takes a dict or a Series from names to groups, or a list with the group of each series in turn.",
        "It also takes a named vector, a data frame, or the group of each series in turn.",
    ),
}
AXIS = Option("axis", "N", "", False, "The axis that the series run along, as in NumPy. h() has the shape of the others.")
MARGIN = Option("MARGIN", "N", "", False, "The dimensions to keep, as in apply: with 1, each row of a matrix is a series.")


def options(language: str, function: Function) -> list[Option]:
    """Asks Java for a command's options, and adds what the language has beyond them."""
    found = [AXIS if language == "python" else MARGIN] if function.name == "each" else []
    for line in _jvm.call_class()(language, function.name).options():
        keyword, value, joiner, repeats, text = str(line).split("\t")
        # Advice on how to type a value at the shell does not apply here.
        text = re.sub(r" Write \w+ ?=\S*\.$", "", text.replace(" = ", "=") if " Write " in text else text)
        hint = HINTS.get(keyword, ("", ""))[language == "r"]
        if repeats != "true":
            hint = hint.replace(", and several are a list", "")
        found.append(Option(keyword, value, joiner, repeats == "true", f"{text} {hint}".strip()))
    return found


def python_type(option: Option) -> str:
    if option.keyword in OWN_TYPES:
        return OWN_TYPES[option.keyword] + (" | Sequence[Range]" if option.keyword == "fit" and option.repeats else "")
    one = TYPES.get(option.value, "str")
    if option.keyword in ("x", "y"):
        return one + " | Data"
    return f"{one} | Sequence[{one}]" if option.repeats or option.joiner else one


def wrapped(text: str, indent: int) -> str:
    return textwrap.fill(text, 110, initial_indent=" " * indent, subsequent_indent=" " * indent, break_on_hyphens=False)


def python_function(function: Function) -> str:
    name, all_options = function.name, options("python", function)
    single = {"matrix": ("data", "Data"), "load": ("path", "Path"), "generate": ("kind", "str")}
    data, data_type = single.get(name, ("*data", "Data"))
    returned, returns, body = {
        "read": ("Any", "DataFrame\n        The series with their dates or, without pandas, a dict of arrays.", "read(locals())"),
        "generate": ("NDArray[np.float64]", "ndarray\n        A series, a field, or two columns.", "generate(locals())"),
    }.get(name, ("Result", "Result\n        It prints as the answers in words.", f'result("{name}", locals())'))
    parameters = [f"{data}: {data_type}", *([] if data.startswith("*") else ["/", "*"])]
    entries = [f"    {data} : {data_type if data_type != 'Data' else 'array, pandas, xarray or MNE object, or path'}"]
    entries.append(wrapped(function.data, 8))
    for option in all_options:
        kind = python_type(option)
        parameters.append(f"{option.keyword}: " + (f"{kind} | None = None" if option.value else "bool = False"))
        entries.append(f"    {option.keyword} : {kind.replace(' | ', ' or ')}, optional")
        entries.append(wrapped(option.help.replace("\\", "\\\\"), 8))
    return "\n".join([
        "@_commands.public", f"def {name}(", *(f"    {one}," for one in parameters), f") -> {returned}:",
        f'    """{function.summary}', "", "    Parameters", "    ----------", *entries, "",
        "    Returns", "    -------", f"    {returns}", "",
        "    Raises", "    ------", "    ValueError", "        If the data or an option cannot be used.", "",
        "    Examples", "    --------", f"    >>> {function.examples[0]}", '    """', f"    return _commands.{body}", "",
    ])


def python_module() -> str:
    head = f'''"""The public functions. {NOTICE}"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _commands
from ._result import Result
from ._types import Data, Date, Length, Name, Numbers, Path, Range
'''
    return "\n\n".join([head, *map(python_function, FUNCTIONS)])


def r_formals(function: Function) -> str:
    """R refuses a call that gives a formal argument twice, so the options that may be repeated are left to the dots."""
    formals = ["...", *(f"{one.keyword}={'NULL' if one.value else 'FALSE'}" for one in options("r", function) if not one.repeats)]
    return textwrap.fill(", ".join(formals), 72, initial_indent="  ", subsequent_indent="  ").replace("=", " = ")


def r_function(function: Function) -> str:
    finish = {"read": "as_series", "generate": "as_generated"}.get(function.name, "as_result")
    body = f'{finish}(run("{function.name}", c(list(...), as.list(environment()))))'
    return f"mfx_{function.name} <- function(\n{r_formals(function)}\n) {{\n  {body}\n}}\n"


def r_module() -> str:
    head = f"# {NOTICE}\n\n# nolint start: object_name_linter. MARGIN is spelled as in apply."
    return "\n".join([head, *map(r_function, FUNCTIONS)]) + "# nolint end\n"


def r_page(function: Function) -> str:
    def item(name: str, text: str) -> str:
        escaped = re.sub(r"[\\%{}]", r"\\\g<0>", text)
        return "  " + wrapped(f"\\item{{{name}}}{{{escaped}}}", 4).lstrip()

    value = {
        "read": r"A data frame, with a column \code{time} if the series have dates.",
        "generate": "A vector, a data frame for a pair, or an array for a field.",
    }.get(function.name, r"An \code{\link{mfx_result}}.")
    name, all_options = "mfx_" + function.name, options("r", function)
    repeating = [item(one.keyword, one.help).replace(f"{{{one.keyword}}}", f"{{\\code{{{one.keyword}}}}}", 1)
                 for one in all_options if one.repeats]
    dots = [item("...", function.data)]
    if repeating:
        dots = [dots[0][:-1], r"  These options are given by name, and may be repeated: \describe{", *repeating, "  }}"]
    return "\n".join([
        f"% {NOTICE}", f"\\name{{{name}}}", f"\\alias{{{name}}}", f"\\title{{{function.title}}}",
        f"\\description{{{function.summary}}}", "\\usage{", f"{name}(", r_formals(function), ")", "}", "\\arguments{",
        *dots, *(item(one.keyword, one.help) for one in all_options if not one.repeats), "}",
        f"\\value{{{value}}}", r"\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}",
        "\\examples{", function.examples[1].replace("), ", "),\n  ", 1), "}", "",
    ])


def files() -> dict[Path, str]:
    """Returns what each generated file must hold."""
    return {
        ROOT / "python/mfx/_functions.py": python_module(),
        ROOT / "r/R/functions.R": r_module(),
        **{ROOT / f"r/man/mfx_{function.name}.Rd": r_page(function) for function in FUNCTIONS},
    }


def outdated() -> dict[Path, str]:
    return {path: text for path, text in files().items() if not path.exists() or path.read_text("utf-8") != text}


if __name__ == "__main__":
    changes = outdated()
    for file, content in changes.items():
        print(file.relative_to(ROOT))
        if sys.argv[1:] != ["--check"]:
            file.write_text(content, "utf-8")
    sys.exit(bool(changes) and sys.argv[1:] == ["--check"])
