# A result is a plain list, so it can be kept with saveRDS. Java opens it again from its JSON when need be.

form <- function(output, name) {
  force(output)
  rJava::.jcall(output, "S", "as", name)
}

as_table <- function(sheet) {
  columns <- lapply(sheet$columns, function(cells) unlist(lapply(cells, function(cell) if (is.null(cell)) NA else cell)))
  names(columns) <- sheet$headings
  for (name in intersect(c("from", "to"), names(columns)[vapply(columns, is.character, TRUE)])) {
    stamps <- sub("(T..:..)$", "\\1:00", sub("^([^T]*)$", "\\1T00:00", columns[[name]]))
    columns[[name]] <- as_times(as.numeric(as.POSIXct(stamps, tz = "UTC", format = "%FT%H:%M:%OS")))
  }
  data.frame(columns, check.names = FALSE)
}

as_result <- function(output) {
  sheets <- jsonlite::parse_json(form(output, "tables"))
  tables <- stats::setNames(lapply(sheets, as_table), gsub(" ", "_", vapply(sheets, `[[`, "", "name")))
  json <- form(output, "json")
  document <- jsonlite::parse_json(json, simplifyVector = TRUE)
  structure(class = "mfx_result", list(
    answer = form(output, "answer"), verdict = document$verdict, warnings = document$warnings, table = tables[[1]],
    by_q = tables$by_q, by_scale = tables$by_scale, tables = tables, json = json
  ))
}

reopen <- function(result) {
  if (!inherits(result, "mfx_result")) stop("Give a result of mfx_analyze or its like.", call. = FALSE)
  call <- begin("load")
  rJava::.jcall(call, "V", "endTable", "the result", result$json, "", texts(character()))
  finish(call)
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

mfx_h <- function(result, q = 2) {
  output <- reopen(result)
  found <- matrix(rJava::.jcall(output, "[D", "exponents"), ncol = 2)
  rows <- match(round(q, 9), round(found[, 1], 9))
  if (anyNA(rows)) stop("This result has no single h at that order. See its table, or add the order to `q`.", call. = FALSE)
  found[rows, 2]
}

mfx_save <- function(result, path, formats = NULL, force = FALSE) {
  output <- reopen(result)
  check(if (is.null(formats)) {
    rJava::.jcall(output, "[S", "save", path.expand(path), force)
  } else {
    rJava::.jcall(output, "[S", "saveFigures", path.expand(path), texts(formats), force)
  })
  invisible(path)
}
