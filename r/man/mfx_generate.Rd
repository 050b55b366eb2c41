% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_generate}
\alias{mfx_generate}
\title{Generate Data}
\description{Returns synthetic data with known exponents.}
\usage{
mfx_generate(
  ..., length = NULL, hurst = NULL, rho = NULL, d = NULL, coupling = NULL, p = NULL,
  dim = NULL, levels = NULL, seed = NULL
)
}
\arguments{
  \item{...}{One of "fgn", "bfbm", "arfima", "binomial", "cascade" and "surface".}
  \item{length}{The points of a series (default: 65536), or the cells along each side of a surface (default:
    512).}
  \item{hurst}{The Hurst exponent, above 0 and below 1. Default: 0.5.}
  \item{rho}{The correlation at lag zero. Default: 0.}
  \item{d}{The memory of each ARFIMA series, above 0 and below 0.5. Default: 0.1,0.4.}
  \item{coupling}{Couples two ARFIMA series that have their own noises, by a weight from 0.5 to 1. By
    default they share one noise.}
  \item{p}{binomial: the first child's share in each series. cascade: 4 or 8 shares that sum to 1, in
    row-major order.}
  \item{dim}{2 (default) or 3, for a cascade with the default shares.}
  \item{levels}{2^K cells on each axis. Default: 16, 9 or 6 by dimension.}
  \item{seed}{The seed of all random numbers. Default: 1.}
}
\value{A vector, a data frame for a pair, or an array for a field.}
\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}
\examples{
head(mfx_generate("fgn", hurst = 0.7, length = 1000))
}
