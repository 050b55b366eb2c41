# The functions that users call. Their options are those of the command line, and are checked in Java.

mfx_analyze <- function(...) as_result(run("analyze", list(...)))

mfx_each <- function(...) as_result(run("each", list(...)))

mfx_matrix <- function(...) as_result(run("matrix", list(...)))

mfx_rolling <- function(...) as_result(run("rolling", list(...)))

mfx_compare <- function(...) as_result(run("compare", list(...)))

mfx_field <- function(...) as_result(run("field", list(...)))

mfx_load <- function(...) as_result(run("load", list(...)))

mfx_read <- function(...) {
  output <- run("read", list(...))
  frame <- data.frame(series_of(output), check.names = FALSE)
  seconds <- rJava::.jcall(output, "[D", "times") / 1e6
  if (length(seconds) == 0) frame else cbind(time = as_times(seconds), frame)
}

mfx_generate <- function(...) {
  output <- run("generate", list(...))
  series <- series_of(output)
  shape <- rJava::.jcall(output, "[I", "shape")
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
  labels <- rJava::.jcall(output, "[S", "names")
  stats::setNames(lapply(seq_along(labels) - 1L, function(i) rJava::.jcall(output, "[D", "values", i)), labels)
}

as_times <- function(seconds) {
  times <- as.POSIXct(seconds, origin = "1970-01-01", tz = "UTC")
  if (all(seconds %% 86400 == 0)) as.Date(times) else times
}
