# Hands vectors, matrices, data frames and time series to Java, which reads them as it reads files.

add_array <- function(call, name, kind, values) {
  if (!(is.numeric(values) || is.logical(values)) || length(values) == 0) {
    check(c("input", "Data must be some real numbers, in a vector, matrix or data frame, or the path of a file."))
  }
  shape <- if (is.null(dim(values))) length(values) else dim(values)
  cells <- as.double(if (length(shape) > 1) aperm(values) else values)
  rJava::.jcall(call, "V", "addArray", name, kind, rJava::.jarray(as.integer(shape)), rJava::.jarray(cells))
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
  # Labels and zones are left to the reader of text, which has rules for them.
  plain <- all(vapply(frame, function(column) is.numeric(column) || inherits(column, "Date"), TRUE))
  for (i in seq_along(frame)[plain]) {
    dates <- inherits(frame[[i]], "Date")
    kind <- if (dates) "dates" else if (timed && i == 1) "index" else "values"
    add_array(call, names(frame)[i], kind, as.numeric(frame[[i]]) * if (dates) 86400e6 else 1)
  }
  end_table(call, name, if (!plain) frame, keyword, if (nzchar(keyword)) series)
  series
}

# Adds all the data of a call. For each, a list holds one table for each item.
add_data <- function(call, command, data) {
  several <- function(one) is.character(one) || (command == "each" && is.list(one) && !is.data.frame(one))
  data <- do.call(c, lapply(data, function(one) if (several(one)) as.list(one) else list(one)))
  labels <- if (command == "each" || length(data) > 2) paste("series", seq_along(data)) else c("x", "y")[seq_along(data)]
  labels[nzchar(names(data))] <- names(data)[nzchar(names(data))]
  series <- character()
  for (i in seq_along(data)) {
    if (is.character(data[[i]])) {
      rJava::.jcall(call, "V", "addWord", path.expand(data[[i]]))
    } else {
      one <- if (command == "field") unname(if (is.data.frame(data[[i]])) as.matrix(data[[i]]) else data[[i]]) else data[[i]]
      series <- c(series, add_table(call, one, labels[i]))
    }
  }
  series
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
