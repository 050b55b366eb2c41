"""The public functions. scripts/signatures writes this file from the flags of the commands. Do not edit it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _commands
from ._result import Result
from ._types import Data, Date, Length, Name, Numbers, Path, Range


@_commands.public
def analyze(
    *data: Data,
    x: Name | Data | None = None,
    y: Name | Data | None = None,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    pool: Name | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | Sequence[Range] | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    surrogates: int | None = None,
    tests: str | Sequence[str] | None = None,
    seed: int | None = None,
    qcc: int | None = None,
    quiet: bool = False,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Analyses one series or a pair: is there long memory, are they linked, and is it multifractal?

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        One series, two, or a table whose columns x and y name. Two dated series are joined on their dates.
        Prices need a transform, and the tests need surrogates.
    x : Name or Data, optional
        The first series, by its name or its number from 1. Without a second, it is analysed alone. Default:
        the only columns of values, or the closing price in a file of quotes.
    y : Name or Data, optional
        The second series. It comes from the second file if there are two.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    pool : Name, optional
        Treat the series along this axis, such as epochs or trials, as segments of one series. Give the axis'
        name, or its number from 1. For a table, give 2 to pool its columns, or name a column that numbers the
        epochs.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range or Sequence[Range], optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16), and several are a list.
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        Where boxes are cut: both (default) from the front and from the back, front from the front alone, or
        overlap at every point.
    control : Data, optional
        A common driver, from the first file or another, whose part is removed in each box. It also takes the
        series itself.
    split : str, optional
        Also analyse the boxes in which x rises apart from those in which it falls.
    lags : Range, optional
        Also give rho at these lags, as in lags="-10:10". At a positive lag, x leads. It also takes (-10, 10)
        or range(-10, 11).
    surrogates : int, optional
        Add intervals, tests and a verdict, from N surrogates of each kind. 199 is a good choice.
    tests : str or Sequence[str], optional
        The kinds of surrogate to draw: some of interval, signs, short-memory, shuffled, iaaft and unlinked.
        Default: all that apply.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    qcc : int, optional
        Also give the cross-correlation statistic Qcc(m) for m from 1 to M, with its critical values.
    quiet : bool, optional
        No progress bar.
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.analyze(mfx.generate("bfbm", hurst=(0.5, 0.8), rho=0.5, length=2000), surrogates=39)
    """
    return _commands.result("analyze", locals())


@_commands.public
def each(
    *data: Data,
    axis: int | None = None,
    columns: Name | Sequence[Name] | None = None,
    groups: Data | None = None,
    paired: bool = False,
    fields: bool = False,
    against: Data | None = None,
    pool: Name | None = None,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | Sequence[Range] | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    surrogates: int | None = None,
    tests: str | Sequence[str] | None = None,
    seed: int | None = None,
    quiet: bool = False,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Analyses every series by itself, and compares groups of them. The result's table has a row for each series.

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        Tables, arrays, files, folders, or a list of series, whose lengths may differ.
    axis : int, optional
        The axis that the series run along, as in NumPy. h() has the shape of the others.
    columns : Name or Sequence[Name], optional
        The columns to use, by name or number. The name of an array means all of its series. Default: every
        column of values.
    groups : Data, optional
        Compare groups. With the word folder, a series' group is the name of its folder. Otherwise FILE is a
        table that gives the group of each file or column. It also takes a dict or a Series from names to
        groups, or a list with the group of each series in turn.
    paired : bool, optional
        The groups hold the same subjects, which are matched by name.
    fields : bool, optional
        Every file is an image or a volume. With along, every slice across that axis is one.
    against : Data, optional
        Pair every series, as x, with this one. The two are joined on their times. It also takes the series
        itself.
    pool : Name, optional
        Treat the series along this axis, such as epochs or trials, as segments of one series. Give the axis'
        name, or its number from 1. For a table, give 2 to pool its columns, or name a column that numbers the
        epochs.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range or Sequence[Range], optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16), and several are a list.
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        Where boxes are cut: both (default) from the front and from the back, front from the front alone, or
        overlap at every point.
    control : Data, optional
        A common driver, from the first file or another, whose part is removed in each box. It also takes the
        series itself.
    split : str, optional
        Also analyse the boxes in which x rises apart from those in which it falls.
    lags : Range, optional
        Also give rho at these lags, as in lags="-10:10". At a positive lag, x leads. It also takes (-10, 10)
        or range(-10, 11).
    surrogates : int, optional
        Add intervals, tests and a verdict, from N surrogates of each kind. 199 is a good choice.
    tests : str or Sequence[str], optional
        The kinds of surrogate to draw: some of interval, signs, short-memory, shuffled, iaaft and unlinked.
        Default: all that apply.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    quiet : bool, optional
        No progress bar.
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.each(np.random.normal(size=(400, 256)), axis=-1, method="dfa").h()
    """
    return _commands.result("each", locals())


@_commands.public
def matrix(
    data: Data,
    /,
    *,
    columns: Name | Sequence[Name] | None = None,
    align: str | None = None,
    regress: Name | None = None,
    x: Name | Data | None = None,
    rho_only: bool = False,
    partial: bool = False,
    surrogates: int | None = None,
    seed: int | None = None,
    quiet: bool = False,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Gives h and rho for every pair of a table's columns.

    Parameters
    ----------
    data : array, pandas, xarray or MNE object, or path
        A table with a column for each series.
    columns : Name or Sequence[Name], optional
        The columns to use, by name or number. The name of an array means all of its series. Default: every
        column of values.
    align : str, optional
        How series with different times are joined: common (default) keeps the times that all of them have,
        and pairs joins each pair on its own times.
    regress : Name, optional
        Add that column's regression on all the others, with beta and R^2 by scale.
    x : Name or Data, optional
        Pair only this column with each of the others.
    rho_only : bool, optional
        Find only rho at q = 2, which is much faster.
    partial : bool, optional
        Add the partial coefficient, which removes what the other columns explain.
    surrogates : int, optional
        Test every pair's link with N draws of surrogates, and adjust each p for the number of pairs. 199 is a
        good choice.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    quiet : bool, optional
        No progress bar.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range, optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16).
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        Where boxes are cut: both (default) from the front and from the back, front from the front alone, or
        overlap at every point.
    control : Data, optional
        A common driver, from the first file or another, whose part is removed in each box. It also takes the
        series itself.
    split : str, optional
        Also analyse the boxes in which x rises apart from those in which it falls.
    lags : Range, optional
        Also give rho at these lags, as in lags="-10:10". At a positive lag, x leads. It also takes (-10, 10)
        or range(-10, 11).
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.matrix(np.random.normal(size=(2000, 3))).table
    """
    return _commands.result("matrix", locals())


@_commands.public
def rolling(
    *data: Data,
    window: Length | None = None,
    step: Length | None = None,
    surrogates: int | None = None,
    seed: int | None = None,
    quiet: bool = False,
    x: Name | Data | None = None,
    y: Name | Data | None = None,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | Sequence[Range] | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Gives h, the width and rho in a moving window. With surrogates, it tests whether they are constant.

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        One series, two, or a table whose columns x and y name. Two dated series are joined on their dates.
    window : Length, optional
        The length of a window: its points after the transform, or a duration such as 30d. From 2000 points
        on, the default fit spans a decade.
    step : Length, optional
        The points or the duration between windows. Default: a tenth of the window.
    surrogates : int, optional
        Test whether h and rho are constant, with N replicates; 199 is a good choice.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    quiet : bool, optional
        No progress bar.
    x : Name or Data, optional
        The first series, by its name or its number from 1. Without a second, it is analysed alone. Default:
        the only columns of values, or the closing price in a file of quotes.
    y : Name or Data, optional
        The second series. It comes from the second file if there are two.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range or Sequence[Range], optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16), and several are a list.
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        Where boxes are cut: both (default) from the front and from the back, front from the front alone, or
        overlap at every point.
    control : Data, optional
        A common driver, from the first file or another, whose part is removed in each box. It also takes the
        series itself.
    split : str, optional
        Also analyse the boxes in which x rises apart from those in which it falls.
    lags : Range, optional
        Also give rho at these lags, as in lags="-10:10". At a positive lag, x leads. It also takes (-10, 10)
        or range(-10, 11).
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.rolling(mfx.generate("fgn", length=5000), window=2000).table
    """
    return _commands.result("rolling", locals())


@_commands.public
def compare(
    *data: Data,
    at: Date | int | Sequence[Date | int] | None = None,
    surrogates: int | None = None,
    tests: str | Sequence[str] | None = None,
    seed: int | None = None,
    quiet: bool = False,
    x: Name | Data | None = None,
    y: Name | Data | None = None,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | Sequence[Range] | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Compares the periods of a series or a pair.

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        One series, two, or a table whose columns x and y name. Two dated series are joined on their dates.
    at : Date or int or Sequence[Date or int], optional
        The first date, or the number of the first row, of each new period.
    surrogates : int, optional
        The number of replicates behind each interval and p. Default: 199.
    tests : str or Sequence[str], optional
        Also test each period with some of signs, short-memory, shuffled, iaaft and unlinked.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    quiet : bool, optional
        No progress bar.
    x : Name or Data, optional
        The first series, by its name or its number from 1. Without a second, it is analysed alone. Default:
        the only columns of values, or the closing price in a file of quotes.
    y : Name or Data, optional
        The second series. It comes from the second file if there are two.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range or Sequence[Range], optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16), and several are a list.
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        Where boxes are cut: both (default) from the front and from the back, front from the front alone, or
        overlap at every point.
    control : Data, optional
        A common driver, from the first file or another, whose part is removed in each box. It also takes the
        series itself.
    split : str, optional
        Also analyse the boxes in which x rises apart from those in which it falls.
    lags : Range, optional
        Also give rho at these lags, as in lags="-10:10". At a positive lag, x leads. It also takes (-10, 10)
        or range(-10, 11).
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.compare(mfx.generate("fgn", length=4000), at=2001)
    """
    return _commands.result("compare", locals())


@_commands.public
def field(
    *data: Data,
    x: Name | Data | None = None,
    y: Name | Data | None = None,
    transform: str | None = None,
    missing: str | None = None,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
    window: Length | None = None,
    step: Length | None = None,
    method: str | Sequence[str] | None = None,
    scales: Numbers | Range | None = None,
    q: Numbers | None = None,
    fit: Range | Sequence[Range] | None = None,
    cross: str | None = None,
    mean: str | None = None,
    boxes: str | None = None,
    control: Data | None = None,
    split: str | None = None,
    lags: Range | None = None,
    surrogates: int | None = None,
    tests: str | Sequence[str] | None = None,
    seed: int | None = None,
    quiet: bool = False,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
    backend: str | None = None,
    threads: int | None = None,
    config: Path | None = None,
    plugins: Path | Sequence[Path] | None = None,
) -> Result:
    """Analyses an image or a volume, or two of one shape.

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        One array or file, or two. A map of heights needs the transform diff.
    x : Name or Data, optional
        The channel of a colour image: red, green, blue, alpha, or a number from 1. In a file of several
        arrays, it is the array's name.
    y : Name or Data, optional
        The second channel or array, from the second file if there are two.
    transform : str, optional
        Use diff for a map of heights, which also gives the Hurst exponent along each axis. Default: none.
    missing : str, optional
        What to do about cells without data: error (default), drop to cut away a border, or interpolate.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.
    window : Length, optional
        Also map the local h and width, in square windows of so many cells a side.
    step : Length, optional
        The cells between those windows. Default: a quarter of the side.
    method : str or Sequence[str], optional
        The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as dfa:order=2.
        The command mfx plugins lists them. By default those three and dfa run on series, and backward on
        fields.
    scales : Numbers or Range, optional
        The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for sizes
        that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
        as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A list holds the scales,
        and a tuple of two is a range with both ends.
    q : Numbers, optional
        The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A list holds
        the orders, and a tuple of two is a range in steps of 0.25.
    fit : Range or Sequence[Range], optional
        The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or auto for
        the longest range without a crossover. The default ends at a tenth of the length, and takes all scales
        for a field. If the range starts below the default scales, smaller scales are added. A range is a
        pair, as in (4, 16), and several are a list.
    cross : str, optional
        How a box's value is formed from a pair's residuals: abs (default) is the mean absolute product, cov
        the absolute mean product, and signed the mean product.
    mean : str, optional
        What to do with the mean: remove (default), or keep for a measure such as a cascade.
    boxes : str, optional
        This option is for series. A field has only its default.
    control : Data, optional
        This option is for series. A field has only its default. It also takes the series itself.
    split : str, optional
        This option is for series. A field has only its default.
    lags : Range, optional
        This option is for series. A field has only its default. It also takes (-10, 10) or range(-10, 11).
    surrogates : int, optional
        Add intervals, tests and a verdict, from N surrogates of each kind. 199 is a good choice.
    tests : str or Sequence[str], optional
        The kinds of surrogate to draw: some of interval, signs, short-memory, shuffled, iaaft and unlinked.
        Default: all that apply.
    seed : int, optional
        The seed of all random numbers. Default: 1.
    quiet : bool, optional
        No progress bar.
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.
    backend : str, optional
        Where the arithmetic runs: cpu, opencl or auto (default).
    threads : int, optional
        The most threads that work at once. The default is one for each processor.
    config : Path, optional
        A file of settings to read instead of mfx.properties.
    plugins : Path or Sequence[Path], optional
        A folder of a plugin's jars or classes.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.field(mfx.generate("cascade"), mean="keep")
    """
    return _commands.result("field", locals())


@_commands.public
def load(
    path: Path,
    /,
    *,
    fit: Range | None = None,
    report: Path | None = None,
    output: Path | Sequence[Path] | None = None,
    figures: Path | None = None,
    figure_format: str | Sequence[str] | None = None,
    force: bool = False,
) -> Result:
    """Opens a result that was saved as JSON, and can fit it over another range.

    Parameters
    ----------
    path : Path
        The path of the JSON file.
    fit : Range, optional
        Fit a result of analyze or field again, over MIN:MAX, all or auto. A range is a pair, as in (4, 16).
    report : Path, optional
        Also write one self-contained page with the answers, tables and plots.
    output : Path or Sequence[Path], optional
        Also save the result as .json, .csv or .xlsx.
    figures : Path, optional
        Also write each plot into this folder, as wide as a journal's column.
    figure_format : str or Sequence[str], optional
        The formats of those plots: some of svg, png and pdf. Default: svg,png.
    force : bool, optional
        Let an output replace any file but an input.

    Returns
    -------
    Result
        It prints as the answers in words.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.load("result.json", fit=(20, 250))
    """
    return _commands.result("load", locals())


@_commands.public
def read(
    *data: Data,
    x: Name | Data | None = None,
    y: Name | Data | None = None,
    columns: Name | Sequence[Name] | None = None,
    time: Name | Sequence[Name] | None = None,
    by: Name | None = None,
    value: Name | None = None,
    along: Name | None = None,
    rate: float | None = None,
    every: str | None = None,
    aggregate: str | None = None,
    from_: Date | None = None,
    to: Date | None = None,
    transform: str | None = None,
    missing: str | None = None,
    despike: bool = False,
    deseason: int | str | None = None,
    date_order: str | None = None,
    wrapped: bool = False,
    delimiter: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    sheet: Name | None = None,
    table: int | None = None,
    skip: int | None = None,
    na: float | str | Sequence[float | str] | None = None,
) -> Any:
    """Returns series just as an analysis gets them: one, a pair, or those that columns names.

    Parameters
    ----------
    *data : array, pandas, xarray or MNE object, or path
        One series, two, or a table whose columns x and y name. Two dated series are joined on their dates.
    x : Name or Data, optional
        The first series, by its name or its number from 1. Without a second, it is analysed alone. Default:
        the only columns of values, or the closing price in a file of quotes.
    y : Name or Data, optional
        The second series. It comes from the second file if there are two.
    columns : Name or Sequence[Name], optional
        The columns to use, by name or number. The name of an array means all of its series. Default: every
        column of values.
    time : Name or Sequence[Name], optional
        The columns of the time axis, the coarsest first, or none to keep the file's order. Default: found
        from the file.
    by : Name, optional
        The column of a long table that names each row's series. The options that choose series then take
        those names.
    value : Name, optional
        The column of a long table that holds the numbers. Default: the obvious one.
    along : Name, optional
        The axis of an array along which its series run, by name or by number from 1. Default: the time axis,
        or else the longer of two axes.
    rate : float, optional
        The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.
    every : str, optional
        Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w, mo and
        y.
    aggregate : str, optional
        How the values in one step of the grid are reduced to one: last (default), mean or sum.
    from_ : Date, optional
        The first date to use, as in 2020-01-31.
    to : Date, optional
        The last date to use.
    transform : str, optional
        What turns the values into increments: none (default), diff, log-return or volatility. Prices need
        one.
    missing : str, optional
        What to do about a missing value: drop (default) its row from all series, stop with an error, or
        interpolate. In analyze and each, split keeps every box inside one unbroken stretch.
    despike : bool, optional
        Replace isolated spikes, such as ectopic beats, before the transform.
    deseason : int or str, optional
        Subtract the mean cycle with this period: a number of steps, or day, week or year.
    date_order : str, optional
        The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.
    wrapped : bool, optional
        The file is one series, written several values to a line.
    delimiter : str, optional
        What separates the cells: comma, semicolon, tab, space, none or one character. Default: found from the
        file.
    decimal : str, optional
        The decimal mark: point or comma. Default: found from the column.
    encoding : str, optional
        The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from
        the file.
    sheet : Name, optional
        The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number. Default:
        the first visible sheet with data.
    table : int, optional
        The table to read, if the file has several. Default: the first.
    skip : int, optional
        Ignore the first N lines.
    na : float or str or Sequence[float or str], optional
        The values that mean missing, as in na="-1,M", or none. Default: the usual codes, such as -999, where
        they lie far from the data.

    Returns
    -------
    DataFrame
        The series with their dates or, without pandas, a dict of arrays.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.read("prices.csv", transform="log-return")
    """
    return _commands.read(locals())


@_commands.public
def generate(
    kind: str,
    /,
    *,
    length: int | None = None,
    hurst: Numbers | None = None,
    rho: float | None = None,
    d: Numbers | None = None,
    coupling: float | None = None,
    p: Numbers | None = None,
    dim: int | None = None,
    levels: int | None = None,
    seed: int | None = None,
) -> NDArray[np.float64]:
    """Returns synthetic data with known exponents.

    Parameters
    ----------
    kind : str
        One of "fgn", "bfbm", "arfima", "binomial", "cascade" and "surface".
    length : int, optional
        The points of a series (default: 65536), or the cells along each side of a surface (default: 512).
    hurst : Numbers, optional
        The Hurst exponent, above 0 and below 1. Default: 0.5.
    rho : float, optional
        The correlation at lag zero. Default: 0.
    d : Numbers, optional
        The memory of each ARFIMA series, above 0 and below 0.5. Default: 0.1,0.4.
    coupling : float, optional
        Couples two ARFIMA series that have their own noises, by a weight from 0.5 to 1. By default they share
        one noise.
    p : Numbers, optional
        binomial: the first child's share in each series. cascade: 4 or 8 shares that sum to 1, in row-major
        order.
    dim : int, optional
        2 (default) or 3, for a cascade with the default shares.
    levels : int, optional
        2^K cells on each axis. Default: 16, 9 or 6 by dimension.
    seed : int, optional
        The seed of all random numbers. Default: 1.

    Returns
    -------
    ndarray
        A series, a field, or two columns.

    Raises
    ------
    ValueError
        If the data or an option cannot be used.

    Examples
    --------
    >>> mfx.generate("fgn", hurst=0.7, length=1000)
    """
    return _commands.generate(locals())
