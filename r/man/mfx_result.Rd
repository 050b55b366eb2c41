\name{mfx_result}
\alias{mfx_result}
\alias{print.mfx_result}
\alias{summary.mfx_result}
\alias{plot.mfx_result}
\alias{as.data.frame.mfx_result}
\alias{mfx_h}
\alias{mfx_save}
\alias{coef.mfx_result}
\alias{tidy.mfx_result}
\title{Showing and Saving a Result}
\description{
  A result is a list: the \code{answer} in words, the \code{verdict} of the tests, the \code{warnings}, the main
  \code{table}, the data frames \code{by_q} and \code{by_scale}, all the \code{tables}, and everything as \code{json}.
  The result of a series, a pair or a field also has the vectors \code{q} and \code{scales}, the matrix \code{F} with a row
  for each order and, with surrogates, the data frames \code{tests}, \code{intervals} and \code{lambda2}.

  A result can be kept with \code{saveRDS}. One of more than 5,000 series has no \code{json}, so in a new session it
  can be printed and tabulated, but not drawn or saved.
}
\usage{
\method{print}{mfx_result}(x, ...)
\method{summary}{mfx_result}(object, ...)
\method{plot}{mfx_result}(x, y = NULL, ...)
\method{as.data.frame}{mfx_result}(x, ...)
\method{coef}{mfx_result}(object, q = NULL, ...)
\method{tidy}{mfx_result}(x, ...)
mfx_h(result, q = 2)
mfx_save(result, path, formats = NULL, force = FALSE)
}
\arguments{
  \item{x, object, result}{A result.}
  \item{y}{The names of the plots to draw. The default is the main ones.}
  \item{q}{Orders, from among those that were analysed.}
  \item{path}{A file that ends in \file{.html}, \file{.json}, \file{.csv} or \file{.xlsx}; or, with \code{formats}, a folder.}
  \item{formats}{Some of \code{"svg"}, \code{"png"} and \code{"pdf"}, to write every figure for a journal's column.}
  \item{force}{Whether to overwrite a file that mfx did not write.}
  \item{...}{For \code{plot}, graphical parameters. The other methods ignore them.}
}
\value{
  \code{mfx_h} returns h(q) of the series or the pair, by the headline method. After \code{mfx_each} it returns h(q) of
  every series, in the shape of the data's other dimensions, with \code{NA} for a series that failed. \code{coef} returns
  h at every order or, after \code{mfx_each}, h(2) of every series.

  \code{as.data.frame} returns the main table. \code{tidy}, from the package generics or broom, returns the exponents with
  that package's usual headings, such as \code{estimate} and \code{conf.low}. Invisibly, \code{plot} returns the names of
  all plots, and \code{summary} all tables.
}
\examples{
result <- mfx_analyze(mfx_generate("fgn", hurst = 0.7, length = 4000))
mfx_h(result, c(-2, 2))
plot(result, "spectrum")
coef(result)[1:3]
}
