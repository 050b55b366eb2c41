% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_read}
\alias{mfx_read}
\title{Read Series}
\description{Returns series just as an analysis gets them: one, a pair, or those that columns names.}
\usage{
mfx_read(
  ..., x = NULL, y = NULL, columns = NULL, time = NULL, by = NULL, value = NULL,
  along = NULL, rate = NULL, every = NULL, aggregate = NULL, from = NULL, to = NULL,
  transform = NULL, missing = NULL, despike = FALSE, deseason = NULL,
  date_order = NULL, wrapped = FALSE, delimiter = NULL, decimal = NULL,
  encoding = NULL, sheet = NULL, table = NULL, skip = NULL, na = NULL
)
}
\arguments{
  \item{...}{One series, two, or a table whose columns x and y name. Two dated series are joined on their
    dates.}
  \item{x}{A name, or a number from 1. Alone on one file, it analyses that series. Default: the only columns
    of numbers, or a quote file's closing price.}
  \item{y}{The second series, from the second file if there are two.}
  \item{columns}{The columns to use, by name or number. Default: all with values.}
  \item{time}{The time axis, the coarsest part first; or none. Default: found from the file.}
  \item{by}{A long table: one series for each value of this column, which x and y then name.}
  \item{value}{The numbers of a long table. Default: the obvious column.}
  \item{along}{The axis of an array along which its series run, by name or by number from 1. Default: the
    time axis, or else the longer of two axes.}
  \item{rate}{The samples a second, for a file that has no clock. Scales may then be durations, such as 2s.}
  \item{every}{An even grid, such as 5min; in ms, s, min, h, d, w, mo or y.}
  \item{aggregate}{What stands for a step of the grid: last (default), mean or sum.}
  \item{from}{The first date to use, as in 2020-01-31.}
  \item{to}{The last date to use.}
  \item{transform}{none (default), diff, log-return or volatility. Prices need one.}
  \item{missing}{What to do about a missing value: drop (default) its row from all series, stop with an
    error, or interpolate. In analyze and each, split keeps every box inside one unbroken stretch.}
  \item{despike}{Replace isolated spikes, such as ectopic beats, before the transform.}
  \item{deseason}{Subtract the mean cycle of so many points, or of a day, week or year.}
  \item{date_order}{dmy, mdy or ymd, where the dates leave it open.}
  \item{wrapped}{The file is one series, written several values to a line.}
  \item{delimiter}{comma, semicolon, tab, space, none or one character. Default: found from the file.}
  \item{decimal}{point or comma. Default: found from the column.}
  \item{encoding}{Such as windows-1251. Default: UTF-8, UTF-16 or windows-1252, found from the file.}
  \item{sheet}{The name or number of a workbook's sheet, or of a zip archive's file. Default: the first
    visible sheet with data.}
  \item{table}{Which table of a file that has several. Default: the first.}
  \item{skip}{Ignore the first N lines.}
  \item{na}{The values that mean missing, as in na = "-1,M"; or none. Default: usual codes such as -999,
    where they stand apart.}
}
\value{A data frame, with a column \code{time} if the series have dates.}
\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}
\examples{
mfx_read(data.frame(date = as.Date("2020-01-01") + 0:9, price = 10 + runif(10)),
  transform = "log-return")
}
