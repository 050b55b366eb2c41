% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_rolling}
\alias{mfx_rolling}
\title{Analyse a Moving Window}
\description{Gives h, the width and rho in a moving window. With surrogates, it tests whether they are constant.}
\usage{
mfx_rolling(
  ..., window = NULL, step = NULL, surrogates = NULL, seed = NULL, quiet = FALSE,
  x = NULL, y = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL, scales = NULL, q = NULL, cross = NULL,
  mean = NULL, boxes = NULL, split = NULL, lags = NULL, report = NULL,
  figures = NULL, force = FALSE, backend = NULL, threads = NULL, config = NULL
)
}
\arguments{
  \item{...}{One series, two, or a table whose columns x and y name. Two dated series are joined on their
    dates.
  These options are given by name, and may be repeated: \describe{
  \item{\code{time}}{The columns of the time axis, the coarsest first, or none to keep the file's order. Default:
    found from the file.}
  \item{\code{na}}{The values that mean missing, as in na = "-1,M", or none. Default: the usual codes, such as
    -999, where they lie far from the data.}
  \item{\code{method}}{The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as
    dfa:order=2. The command mfx plugins lists them. By default those three and dfa run on series, and
    backward on fields.}
  \item{\code{fit}}{The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or
    auto for the longest range without a crossover. The default ends at a tenth of the length, and takes all
    scales for a field. If the range starts below the default scales, smaller scales are added. A range is
    c(4, 16) or 4:16, and several are a list.}
  \item{\code{control}}{A common driver, from the first file or another, whose part is removed in each box. It also
    takes the series itself.}
  \item{\code{output}}{Also save the result as .json, .csv or .xlsx.}
  \item{\code{figure_format}}{The formats of those plots: some of svg, png and pdf. Default: svg,png.}
  \item{\code{plugins}}{A folder of a plugin's jars or classes.}
  }}
  \item{window}{The length of a window: its points after the transform, or a duration such as 30d. From 2000
    points on, the default fit spans a decade.}
  \item{step}{The points or the duration between windows. Default: a tenth of the window.}
  \item{surrogates}{Test whether h and rho are constant, with N replicates; 199 is a good choice.}
  \item{seed}{The seed of all random numbers. Default: 1.}
  \item{quiet}{No progress bar.}
  \item{x}{The first series, by its name or its number from 1. Without a second, it is analysed alone.
    Default: the only columns of values, or the closing price in a file of quotes.}
  \item{y}{The second series. It comes from the second file if there are two.}
  \item{by}{The column of a long table that names each row's series. The options that choose series then
    take those names.}
  \item{value}{The column of a long table that holds the numbers. Default: the obvious one.}
  \item{along}{The axis of an array along which its series run, by name or by number from 1. Default: the
    time axis, or else the longer of two axes.}
  \item{rate}{The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.}
  \item{every}{Put the rows on an even grid with this step, such as 5min. The units are ms, s, min, h, d, w,
    mo and y.}
  \item{aggregate}{How the values in one step of the grid are reduced to one: last (default), mean or sum.}
  \item{from}{The first date to use, as in 2020-01-31.}
  \item{to}{The last date to use.}
  \item{transform}{What turns the values into increments: none (default), diff, log-return or volatility.
    Prices need one.}
  \item{missing}{What to do about a missing value: drop (default) its row from all series, stop with an
    error, or interpolate. In analyze and each, split keeps every box inside one unbroken stretch.}
  \item{despike}{Replace isolated spikes, such as ectopic beats, before the transform.}
  \item{deseason}{Subtract the mean cycle with this period: a number of steps, or day, week or year.}
  \item{date_order}{The order of day, month and year, where the dates leave it open: dmy, mdy or ymd.}
  \item{wrapped}{The file is one series, written several values to a line.}
  \item{delimiter}{What separates the cells: comma, semicolon, tab, space, none or one character. Default:
    found from the file.}
  \item{decimal}{The decimal mark: point or comma. Default: found from the column.}
  \item{encoding}{The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252,
    found from the file.}
  \item{sheet}{The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number.
    Default: the first visible sheet with data.}
  \item{table}{The table to read, if the file has several. Default: the first.}
  \item{skip}{Ignore the first N lines.}
  \item{scales}{The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for
    sizes that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
    as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A vector holds the scales.}
  \item{q}{The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A vector
    holds the orders.}
  \item{cross}{How a box's value is formed from a pair's residuals: abs (default) is the mean absolute
    product, cov the absolute mean product, and signed the mean product.}
  \item{mean}{What to do with the mean: remove (default), or keep for a measure such as a cascade.}
  \item{boxes}{Where boxes are cut: both (default) from the front and from the back, front from the front
    alone, or overlap at every point.}
  \item{split}{Also analyse the boxes in which x rises apart from those in which it falls.}
  \item{lags}{Also give rho at these lags, as in lags = "-10:10". At a positive lag, x leads. It also takes
    -10:10.}
  \item{report}{Also write one self-contained page with the answers, tables and plots.}
  \item{figures}{Also write each plot into this folder, as wide as a journal's column.}
  \item{force}{Let an output replace any file but an input.}
  \item{backend}{Where the arithmetic runs: cpu, opencl or auto (default).}
  \item{threads}{The most threads that work at once. The default is one for each processor.}
  \item{config}{A file of settings to read instead of mfx.properties.}
}
\value{An \code{\link{mfx_result}}.}
\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}
\examples{
as.data.frame(mfx_rolling(rnorm(2000),
  window = 1000, step = 500, method = "dfa"))
}
