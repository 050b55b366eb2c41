% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_load}
\alias{mfx_load}
\title{Open a Saved Result}
\description{Opens a result that was saved as JSON, and can fit it over another range.}
\usage{
mfx_load(
  ..., fit = NULL, report = NULL, figures = NULL, force = FALSE
)
}
\arguments{
  \item{...}{The path of the JSON file.
  These options are given by name, and may be repeated: \describe{
  \item{\code{output}}{Also save the result as .json, .csv or .xlsx.}
  \item{\code{figure_format}}{The formats of those plots: some of svg, png and pdf. Default: svg,png.}
  }}
  \item{fit}{Fit a result of analyze or field again, over MIN:MAX, all or auto. A range is c(4, 16) or
    4:16.}
  \item{report}{Also write one self-contained page with the answers, tables and plots.}
  \item{figures}{Also write each plot into this folder, as wide as a journal's column.}
  \item{force}{Let an output replace any file but an input.}
}
\value{An \code{\link{mfx_result}}.}
\seealso{\link{mfx} describes the kinds of data, and the errors and warnings.}
\examples{
mfx_load(mfx_save(mfx_analyze(rnorm(2000)),
  tempfile(fileext = ".json")), fit = c(20, 250))
}
