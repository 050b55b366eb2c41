\name{mfx_read}
\alias{mfx_read}
\alias{mfx_generate}
\alias{mfx_options}
\title{Data and Options}
\description{
  \code{mfx_read} gives series just as an analysis gets them. \code{mfx_generate} makes data with known exponents.
  \code{mfx_options} prints the options of a function.
}
\usage{
mfx_read(...)
mfx_generate(...)
mfx_options(command = "analyze")
}
\arguments{
  \item{...}{For \code{mfx_read}, data and options as for \code{\link{mfx_analyze}}. For \code{mfx_generate}, one of
    \code{"fgn"}, \code{"bfbm"}, \code{"arfima"}, \code{"binomial"} and \code{"cascade"}, and its options.}
  \item{command}{A function's name without \code{mfx_}.}
}
\value{
  \code{mfx_read} returns a data frame, with a column \code{time} if the series have dates. \code{mfx_generate} returns a
  vector, a data frame for a pair, or an array for a field.
}
\examples{
mfx_options("generate")
prices <- data.frame(date = as.Date("2020-01-01") + 0:99, price = exp(cumsum(mfx_generate("fgn", length = 100)) / 100))
head(mfx_read(prices, transform = "log-return"))
}
