\name{mfx_analyze}
\alias{mfx}
\alias{mfx_analyze}
\alias{mfx_each}
\alias{mfx_matrix}
\alias{mfx_rolling}
\alias{mfx_compare}
\alias{mfx_field}
\title{Memory, Links and Multifractality}
\description{
  \code{mfx_analyze} takes one series or a pair. \code{mfx_each} takes every series by itself, and compares groups.
  \code{mfx_matrix} takes every pair of columns, \code{mfx_rolling} a moving window, \code{mfx_compare} periods, and
  \code{mfx_field} images and volumes.
}
\usage{
mfx_analyze(...)
mfx_each(...)
mfx_matrix(...)
mfx_rolling(...)
mfx_compare(...)
mfx_field(...)
}
\arguments{
  \item{...}{The data without names, and then options by name. Data are vectors, matrices, data frames, \code{ts} or
    \code{zoo} objects, or paths; \code{mfx_each} also takes a list of them. The options are the long flags of the command
    line, with \code{_} for \code{-}, and with its defaults. \code{\link{mfx_options}} lists them.}
}
\details{
  Data with times are joined on them. A row with a missing value is dropped from all series. A range is two numbers, and
  several ranges are a list. \code{groups} takes a label for each series, a named vector, a data frame, a file or
  \code{"folder"}.

  Bad input signals an error of the class \code{mfx_input_error}. Reasons to doubt a result are warnings of the class
  \code{mfx_warning}.
}
\value{An \code{\link{mfx_result}}.}
\references{Z.-Q. Jiang and W.-X. Zhou (2011), Physical Review E 84, 016106.}
\examples{
pair <- mfx_generate("bfbm", hurst = c(0.5, 0.8), rho = 0.5, length = 2000)
mfx_analyze(pair$x, pair$y, method = "dfa", surrogates = 39)
as.data.frame(mfx_rolling(pair$y, window = 1000, step = 500, method = "dfa"))

beats <- lapply(1:6, function(i) mfx_generate("fgn", hurst = if (i > 3) 0.7 else 0.9, length = 600, seed = i))
mfx_each(beats, groups = rep(c("controls", "patients"), each = 3), method = "dfa", fit = list(c(4, 16), c(16, 64)))
}
