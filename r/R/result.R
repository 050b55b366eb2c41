# A result is a plain list, so it can be kept with saveRDS. Java opens it again from its JSON when need be.

# The JSON of more series than this would take gigabytes, so such a result keeps its Java object instead.
most_series_in_json <- 5000

form <- function(output, name) {
  force(output)
  with_memory_errors(rJava::.jcall(output, "S", "as", name))
}

as_table <- function(name, output) {
  table <- rJava::.jcall(output, "Lmfx/commands/embedded/Columns;", "table", name)
  kinds <- rJava::.jcall(table, "[S", "kinds")
  columns <- lapply(seq_along(kinds), function(i) {
    if (kinds[i] == "text") {
      return(rJava::.jcall(table, "[S", "texts", i - 1L))
    }
    numbers <- rJava::.jcall(table, "[D", "numbers", i - 1L)
    as.vector(replace(numbers, is.nan(numbers), NA), c(number = "double", whole = "integer", truth = "logical")[[kinds[i]]])
  })
  names(columns) <- rJava::.jcall(table, "[S", "headings")
  for (name in intersect(c("from", "to"), names(columns)[kinds == "text"])) {
    stamps <- sub("(T..:..)$", "\\1:00", sub("^([^T]*)$", "\\1T00:00", columns[[name]]))
    columns[[name]] <- as_times(as.numeric(as.POSIXct(stamps, tz = "UTC", format = "%FT%H:%M:%OS")))
  }
  data.frame(columns, check.names = FALSE)
}

as_result <- function(done) {
  output <- done$output
  labels <- rJava::.jcall(output, "[S", "tableNames")
  tables <- stats::setNames(lapply(labels, as_table, output), gsub(" ", "_", labels))
  many <- rJava::.jcall(output, "S", "kind") == "each" && nrow(tables[[1]]) > most_series_in_json
  json <- if (!many) form(output, "json")
  document <- if (many) {
    lines <- rJava::.jcall(output, "[S", "warnings")
    list(warnings = data.frame(code = sub(":.*", "", lines), message = sub("^[^:]*: ", "", lines)))
  } else {
    jsonlite::parse_json(json, simplifyVector = TRUE)
  }
  q <- rJava::.jcall(output, "[D", "orders")
  values <- rJava::.jcall(output, "[D", "fluctuations", "xy")
  scales <- if (length(values)) rJava::.jcall(output, "[D", "scales")
  structure(class = "mfx_result", layout = done$layout, output = if (many) output, list(
    answer = form(output, "answer"), verdict = document$verdict, warnings = document$warnings, table = tables[[1]],
    by_q = tables$by_q, by_scale = tables$by_scale, tables = tables, json = json,
    tests = tables$tests, intervals = tables$intervals, lambda2 = tables$lambda2, q = if (length(q)) q, scales = scales,
    F = if (length(values)) matrix(values, length(q), byrow = TRUE, dimnames = list(q = q, scale = scales))
  ))
}

reopen <- function(result) {
  if (!inherits(result, "mfx_result")) stop("Give a result of mfx_analyze or its like.", call. = FALSE)
  call <- begin("load")
  if (!is.null(result$json)) {
    rJava::.jcall(call, "V", "endTable", "the result", result$json, "", texts(character()))
    return(finish(call))
  }
  if (rJava::is.jnull(attr(result, "output"))) {
    stop("Of a result with so many series, a new session has only the tables. Keep it whole with mfx_save.", call. = FALSE)
  }
  attr(result, "output")
}

print.mfx_result <- function(x, ...) {
  cat(x$answer)
  invisible(x)
}

summary.mfx_result <- function(object, ...) {
  cat(form(reopen(object), "text"))
  invisible(object$tables)
}

as.data.frame.mfx_result <- function(x, ...) x$table

# Returns a value for each series in the shape of the data's other dimensions or, without those, as a named vector.
arranged <- function(values, result) {
  layout <- attr(result, "layout")
  if (is.null(layout) || length(layout$dim) < 2 || prod(layout$dim) != length(values)) {
    return(stats::setNames(values, if (is.null(layout)) result$table$series else unlist(layout$dimnames)))
  }
  aperm(array(aperm(array(values, rev(layout$dim))), layout$dim, layout$dimnames), layout$order)
}

mfx_h <- function(result, q = 2) {
  output <- reopen(result)
  found <- lapply(q, function(order) rJava::.jcall(output, "[D", "exponentsAt", as.double(order)))
  if (any(lengths(found) == 0)) {
    stop("This result has no single h at that order. See its table, or add the order to `q`.", call. = FALSE)
  }
  if (rJava::.jcall(output, "S", "kind") != "each") {
    return(unlist(found))
  }
  maps <- lapply(found, function(values) arranged(replace(values, is.nan(values), NA), result))
  if (length(q) == 1) maps[[1]] else simplify2array(stats::setNames(maps, q))
}

# Returns whether a result is that of a single series, pair or field.
is_single <- function(result) names(result$tables)[1] == "summary"

# Returns the heading of a table's main exponent, which is that of the pair if there is one, over the first fit range.
h_heading <- function(table) {
  names(table)[c(grep("^h_xy( |$)", names(table)), grep("^h(_xx)?( |$)", names(table)))][1]
}

coef.mfx_result <- function(object, q = NULL, ...) {
  if (is_single(object)) {
    # The headline method over the first fit range comes first.
    first <- object$by_q[!duplicated(object$by_q$q), ]
    return(stats::setNames(if (is.null(q)) first$h else mfx_h(object, q), sprintf("h(%g)", if (is.null(q)) first$q else q)))
  }
  if (!is.null(q)) {
    return(mfx_h(object, q))
  }
  heading <- h_heading(object$table)
  if (is.na(heading)) stop("This result has no exponents. See its table.", call. = FALSE)
  if (is.null(object$tables$subjects)) object$table[[heading]] else arranged(object$table[[heading]], object)
}

tidy.mfx_result <- function(x, ...) { # nolint: object_name_linter. It is a method for the package generics.
  table <- if (is_single(x)) x$by_q else x$table
  heading <- h_heading(table)
  # With several fit ranges, each heading ends in its range, as in "h low 4:16".
  range <- sub("^[^ ]*", "", heading)
  own <- if (grepl("^h_xy", heading)) paste("h_xy", c("error", "low", "high")) else c("h error", "h low", "h high")
  if (!paste0(own[1], range) %in% names(table) && !grepl("^h_xy", heading)) own[1] <- "error"
  found <- match(names(table), c(heading, paste0(own, range), "p"))
  usual <- c("estimate", "std.error", "conf.low", "conf.high", "p.value")
  names(table) <- ifelse(is.na(found), gsub("[^[:alnum:]_]+", ".", names(table)), usual[found])
  if (is_single(x)) cbind(term = sprintf("h(%g)", table$q), table) else table
}

mfx_save <- function(result, path, formats = NULL, force = FALSE) {
  output <- reopen(result)
  check(if (is.null(formats)) {
    rJava::.jcall(output, "[S", "save", path.expand(path), force)
  } else {
    rJava::.jcall(output, "[S", "saveFigures", path.expand(path), texts(formats), force)
  })
  if (length(formats) > 0) lapply(rJava::.jcall(output, "[S", "figureWarnings", path.expand(path), texts(formats)), warn)
  invisible(path)
}
