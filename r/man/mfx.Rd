\name{mfx}
\alias{mfx}
\alias{mfx-package}
\alias{mfx_options}
\title{Memory, Links and Multifractality}
\description{
  \code{\link{mfx_analyze}} takes one series or a pair. \code{\link{mfx_each}} takes every series by itself, and compares
  groups. \code{\link{mfx_matrix}} takes every pair of columns, \code{\link{mfx_rolling}} a moving window,
  \code{\link{mfx_compare}} periods, and \code{\link{mfx_field}} images and volumes. \code{mfx_options} prints the options
  of a function.
}
\usage{
mfx_options(command = "analyze")
}
\arguments{
  \item{command}{A function's name without \code{mfx_}.}
}
\details{
  Give the data without names, and then options by name. Data are vectors, matrices, arrays, data frames, \code{ts} or
  \code{zoo} objects, or paths. Data with times are joined on them, and a row with a missing value is dropped from all series.

  The options are the long flags of the command line, with \code{_} for \code{-}. An option that is \code{NULL} has the
  default that its help states.

  Bad input signals an error of the class \code{mfx_input_error}. Reasons to doubt a result are warnings of the class
  \code{mfx_warning}.
}
\references{Z.-Q. Jiang and W.-X. Zhou (2011), Physical Review E 84, 016106.}
\examples{
mfx_options("generate")
beats <- lapply(1:6, function(i) mfx_generate("fgn", hurst = if (i > 3) 0.7 else 0.9, length = 600, seed = i))
mfx_each(beats, groups = rep(c("controls", "patients"), each = 3), method = "dfa", fit = list(4:16, 16:64))
}
