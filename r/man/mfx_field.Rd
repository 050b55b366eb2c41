% scripts/signatures writes this file from the flags of the commands. Do not edit it.
\name{mfx_field}
\alias{mfx_field}
\title{Analyse an Image or a Volume}
\description{Analyses an image or a volume, or two of one shape.}
\usage{
mfx_field(
  ..., x = NULL, y = NULL, transform = NULL, missing = NULL, delimiter = NULL,
  decimal = NULL, encoding = NULL, sheet = NULL, table = NULL, skip = NULL,
  window = NULL, step = NULL, scales = NULL, q = NULL, cross = NULL, mean = NULL,
  boxes = NULL, split = NULL, lags = NULL, surrogates = NULL, seed = NULL,
  quiet = FALSE, report = NULL, figures = NULL, force = FALSE, backend = NULL,
  threads = NULL, config = NULL
)
}
\arguments{
  \item{...}{One array or file, or two. A map of heights needs the transform diff.
  These options are given by name, and may be repeated: \describe{
  \item{\code{na}}{The values that mean missing, as in na = "-1,M", or none. Default: the usual codes, such as
    -999, where they lie far from the data.}
  \item{\code{method}}{The detrending method: backward, centered or forward DMA, or NAME[:key=value,...] such as
    dfa:order=2. The command mfx plugins lists them. By default those three and dfa run on series, and
    backward on fields.}
  \item{\code{fit}}{The scales over which h is fitted: MIN:MAX in points or as durations such as 2s:20s; all; or
    auto for the longest range without a crossover. The default ends at a tenth of the length, and takes all
    scales for a field. If the range starts below the default scales, smaller scales are added. A range is
    c(4, 16) or 4:16, and several are a list.}
  \item{\code{control}}{This option is for series. A field has only its default. It also takes the series itself.}
  \item{\code{tests}}{The kinds of surrogate to draw: some of interval, signs, short-memory, shuffled, iaaft and
    unlinked. Default: all that apply.}
  \item{\code{output}}{Also save the result as .json, .csv or .xlsx.}
  \item{\code{figure_format}}{The formats of those plots: some of svg, png and pdf. Default: svg,png.}
  \item{\code{plugins}}{A folder of a plugin's jars or classes.}
  }}
  \item{x}{The channel of a colour image: red, green, blue, alpha, or a number from 1. In a file of several
    arrays, it is the array's name.}
  \item{y}{The second channel or array, from the second file if there are two.}
  \item{transform}{Use diff for a map of heights, which also gives the Hurst exponent along each axis.
    Default: none.}
  \item{missing}{What to do about cells without data: error (default), drop to cut away a border, or
    interpolate.}
  \item{delimiter}{What separates the cells: comma, semicolon, tab, space, none or one character. Default:
    found from the file.}
  \item{decimal}{The decimal mark: point or comma. Default: found from the column.}
  \item{encoding}{The character set of text, such as windows-1251. Default: UTF-8, UTF-16 or windows-1252,
    found from the file.}
  \item{sheet}{The sheet of a workbook, the file in a zip archive or the page of a TIFF, by name or number.
    Default: the first visible sheet with data.}
  \item{table}{The table to read, if the file has several. Default: the first.}
  \item{skip}{Ignore the first N lines.}
  \item{window}{Also map the local h and width, in square windows of so many cells a side.}
  \item{step}{The cells between those windows. Default: a quarter of the side.}
  \item{scales}{The box sizes: a list such as 16,32,64; MIN:MAX for every whole number; or MIN:MAX:COUNT for
    sizes that are evenly spaced in logarithm. Durations such as 1s:30s:10 work too, and for fields sides such
    as 8x16,16x32. The default is ten a decade, up to a quarter of the length. A vector holds the scales.}
  \item{q}{The orders of the moments: a list such as -4,0,2, or MIN:MAX:STEP. Default: -4:4:0.25. A vector
    holds the orders.}
  \item{cross}{How a box's value is formed from a pair's residuals: abs (default) is the mean absolute
    product, cov the absolute mean product, and signed the mean product.}
  \item{mean}{What to do with the mean: remove (default), or keep for a measure such as a cascade.}
  \item{boxes}{This option is for series. A field has only its default.}
  \item{split}{This option is for series. A field has only its default.}
  \item{lags}{This option is for series. A field has only its default. It also takes -10:10.}
  \item{surrogates}{Add intervals, tests and a verdict, from N surrogates of each kind. 199 is a good
    choice.}
  \item{seed}{The seed of all random numbers. Default: 1.}
  \item{quiet}{No progress bar.}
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
mfx_field(mfx_generate("cascade", levels = 7),
  mean = "keep")
}
