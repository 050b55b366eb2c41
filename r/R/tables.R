# Hands vectors, matrices, data frames and time series to Java, which reads them as it reads files.

add_array <- function(call, name, kind, values) {
  if (!(is.numeric(values) || is.logical(values)) || length(values) == 0) {
    check(c("input", "Data must be some real numbers, in a vector, matrix or data frame, or the path of a file."))
  }
  shape <- if (is.null(dim(values))) length(values) else dim(values)
  cells <- as.double(if (length(shape) > 1) aperm(values) else values)
  rJava::.jcall(call, "V", "addArray", enc2utf8(name), kind, rJava::.jarray(as.integer(shape)), rJava::.jarray(cells))
}

end_table <- function(call, name, frame = NULL, keyword = "", columns = character()) {
  quoted <- function(cells) ifelse(is.na(cells), "", paste0("\"", gsub("\"", "\"\"", cells, fixed = TRUE), "\""))
  cells <- lapply(frame, function(column) {
    if (is.numeric(column)) {
      return(ifelse(is.na(column), "", sub("e[+]00$", "", sprintf("%.17e", column))))
    }
    quoted(if (inherits(column, "POSIXt")) format(column, "%F %H:%M:%OS6%z") else as.character(column))
  })
  lines <- if (!is.null(frame)) c(paste(quoted(names(frame)), collapse = ","), do.call(paste, c(unname(cells), sep = ",")))
  rJava::.jcall(call, "V", "endTable", name, enc2utf8(paste(lines, collapse = "\n")), keyword, texts(columns))
}

# Returns a time series, or a matrix with named columns, as a data frame. Anything else stays as it is.
as_frame <- function(data, name) {
  time <- if (inherits(data, c("zoo", "ts"))) stats::time(data)
  if (is.null(time) && is.null(colnames(data))) {
    return(if (is.list(data)) data.frame(data, check.names = FALSE) else data)
  }
  frame <- if (is.data.frame(data)) data else as.data.frame(matrix(data, NROW(data), dimnames = list(NULL, colnames(data))))
  if (ncol(frame) == 1 && is.null(colnames(data))) names(frame) <- name
  if (is.null(time) && is.character(attr(data, "row.names"))) time <- row.names(data)
  if (inherits(time, c("ts", "yearmon", "yearqtr"))) time <- c(unclass(time))
  if (is.null(time)) frame else cbind(index = time, frame)
}

# Adds one table, as data or for an option, and returns the names of its series.
add_table <- function(call, data, name, keyword = "") {
  timed <- inherits(data, c("zoo", "ts"))
  frame <- as_frame(data, name)
  if (!is.data.frame(frame)) {
    add_array(call, if (NCOL(frame) == 1) name else "", "values", frame)
    end_table(call, name, NULL, keyword, if (nzchar(keyword)) seq_len(NCOL(frame)))
    return(if (NCOL(frame) == 1) name else paste("column", seq_len(min(dim(frame)))))
  }
  series <- names(frame)[vapply(frame, is.numeric, TRUE) & !(timed & names(frame) == "index")]
  # Labels and time zones are left to the reader of text, which has rules for them.
  plain <- all(vapply(frame, function(column) is.numeric(column) || inherits(column, "Date"), TRUE))
  for (i in seq_along(frame)[plain]) {
    dates <- inherits(frame[[i]], "Date")
    kind <- if (dates) "dates" else if (timed && i == 1) "index" else "values"
    add_array(call, names(frame)[i], kind, as.numeric(frame[[i]]) * if (dates) 86400e6 else 1)
  }
  end_table(call, name, if (!plain) frame, keyword, if (nzchar(keyword)) series)
  series
}

# Converts each integer64 in a value to doubles. It decodes the bits itself, since as.double is right only if bit64 is loaded.
without_integer64 <- function(value) {
  if (inherits(value, "integer64")) {
    bytes <- writeBin(as.vector(unclass(value)), raw(), endian = "little")
    parts <- matrix(readBin(bytes, "integer", length(bytes) / 2, size = 2, signed = FALSE, endian = "little"), 4)
    high <- (parts[4, ] - 65536 * (parts[4, ] >= 32768)) * 65536 + parts[3, ]
    low <- parts[2, ] * 65536 + parts[1, ]
    # The lowest number stands for NA.
    numbers <- ifelse(high == -2^31 & low == 0, NA_real_, high * 2^32 + low)
    attributes(numbers) <- attributes(value)[intersect(c("names", "dim", "dimnames"), names(attributes(value)))]
    return(numbers)
  }
  if (is.data.frame(value) || (is.list(value) && !is.object(value))) {
    return(`attributes<-`(lapply(value, without_integer64), attributes(value)))
  }
  value
}

add_groups <- function(call, groups, series) {
  if (!is.data.frame(groups)) {
    if (is.null(names(groups)) && length(groups) != length(series)) {
      check(c("input", sprintf("`groups` has %d labels for %d series. Name each label.", length(groups), length(series))))
    }
    groups <- data.frame(name = if (is.null(names(groups))) series else names(groups), group = unlist(groups))
  }
  end_table(call, "groups", data.frame(lapply(groups, as.character), check.names = FALSE), "groups")
}
