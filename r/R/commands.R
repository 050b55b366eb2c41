# What the functions that give data return, and the list of options. The functions themselves are in functions.R.

as_series <- function(done) {
  frame <- data.frame(series_of(done$output), check.names = FALSE)
  seconds <- rJava::.jcall(done$output, "[D", "times") / 1e6
  if (length(seconds) == 0) frame else cbind(time = as_times(seconds), frame)
}

as_generated <- function(done) {
  series <- series_of(done$output)
  shape <- rJava::.jcall(done$output, "[I", "shape")
  if (length(shape) > 1) {
    return(aperm(array(series[[1]], rev(shape))))
  }
  if (length(series) == 1) series[[1]] else data.frame(series)
}

mfx_options <- function(command = "analyze") {
  call <- begin(command)
  help <- rJava::.jcall(call, "S", "help")
  if (!nzchar(help)) stop("There is no command '", command, "'. Give a name such as 'analyze'.", call. = FALSE)
  cat(help)
  invisible(help)
}

series_of <- function(output) {
  force(output)
  labels <- rJava::.jcall(output, "[S", "names")
  stats::setNames(lapply(seq_along(labels) - 1L, function(i) rJava::.jcall(output, "[D", "values", i)), labels)
}

as_times <- function(seconds) {
  times <- as.POSIXct(seconds, origin = "1970-01-01", tz = "UTC")
  if (all(seconds %% 86400 == 0)) as.Date(times) else times
}
