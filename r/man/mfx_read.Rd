% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_read}
\alias{mfx_read}
\title{Read Series}
\description{Returns series just as an analysis gets them: one, a pair, or those that columns names.}
\usage{
mfx_read(
  ..., x = NULL, y = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL
)
}
\arguments{
  \item{...}{One series, two, or a table whose columns x and y name. Two dated series are joined on their
    dates.
  These options are given by name, and may be repeated: \describe{
  \item{\code{columns}}{The columns to use, by name or number. The name of an array means all of its series.
    Default: every column of values.}
  \item{\code{time}}{The columns of the time axis, the coarsest first, or none to keep the file's order. Default:
    found from the file.}
  \item{\code{na}}{The values that mean missing, as in na = "-1,M", or none. Default: the usual codes, such as
    -999, where they lie far from the data.}
  }}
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
}
\value{A data frame, with a column \code{time} if the series have dates.}
\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}
\examples{
mfx_read(data.frame(date = as.Date("2020-01-01") + 0:9, price = 10 + runif(10)),
  transform = "log-return")
}
