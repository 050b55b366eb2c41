\name{mfx_result}
\alias{mfx_result}
\alias{print.mfx_result}
\alias{summary.mfx_result}
\alias{plot.mfx_result}
\alias{as.data.frame.mfx_result}
\alias{mfx_h}
\alias{mfx_save}
\alias{mfx_load}
\title{Showing and Saving a Result}
\description{
  A result is a list: the \code{answer} in words, the \code{verdict} of the tests, the \code{warnings}, the main
  \code{table}, the data frames \code{by_q} and \code{by_scale}, all the \code{tables}, and everything as \code{json}.
}
\usage{
\method{print}{mfx_result}(x, ...)
\method{summary}{mfx_result}(object, ...)
\method{plot}{mfx_result}(x, y = NULL, ...)
\method{as.data.frame}{mfx_result}(x, ...)
mfx_h(result, q = 2)
mfx_save(result, path, formats = NULL, force = FALSE)
mfx_load(...)
}
\arguments{
  \item{x, object, result}{A result.}
  \item{y}{The names of the plots to draw. The default is the main ones.}
  \item{q}{Orders.}
  \item{path}{A file that ends in \file{.html}, \file{.json}, \file{.csv} or \file{.xlsx}; or, with \code{formats}, a folder.}
  \item{formats}{Some of \code{"svg"}, \code{"png"} and \code{"pdf"}, to write every figure for a journal's column.}
  \item{force}{Whether to replace a file that is no earlier output.}
  \item{...}{For \code{plot}, graphical parameters. For \code{mfx_load}, the path of a JSON file, and perhaps a new \code{fit}.}
}
\value{
  \code{mfx_h} returns h(q) of the series or the pair, by the headline method. \code{as.data.frame} returns the main table,
  and \code{mfx_load} a result. Invisibly, \code{plot} returns the names of all plots, and \code{summary} all tables.
}
\examples{
result <- mfx_analyze(mfx_generate("fgn", hurst = 0.7, length = 4000))
mfx_h(result, c(-2, 2))
plot(result, "spectrum")
mfx_load(mfx_save(result, tempfile(fileext = ".json")), fit = c(20, 250))
}
