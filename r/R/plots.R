# Draws with base graphics the plots that Java describes.

plot.mfx_result <- function(x, y = NULL, ...) {
  plots <- jsonlite::parse_json(form(reopen(x), "plots"), simplifyVector = TRUE, simplifyDataFrame = FALSE)
  if (!all(y %in% names(plots))) {
    stop("There is no such plot. Give one of: ", paste(names(plots), collapse = ", "), ".", call. = FALSE)
  }
  main <- unique(c(names(plots)[1], intersect(c("h", "spectrum", "rho"), names(plots)), names(plots)))
  chosen <- if (is.null(y)) utils::head(main, 4) else y
  if (length(chosen) > 1) {
    before <- graphics::par(mfrow = c(ceiling(length(chosen) / 2), 2))
    on.exit(graphics::par(before))
  }
  for (one in plots[chosen]) if (is.null(one$traces)) draw_picture(one, ...) else draw_curves(one, ...)
  invisible(names(plots))
}

# The pdf and postscript devices lack Greek letters in plain text.
label <- function(text) {
  if (names(grDevices::dev.cur()) %in% c("pdf", "postscript", "null device")) {
    words <- c("alpha", "gamma", "lambda", "rho", "tau", "beta", "-")
    letters <- intToUtf8(c(0x3b1, 0x3b3, 0x3bb, 0x3c1, 0x3c4, 0x3b2, 0x2212), multiple = TRUE)
    for (i in seq_along(words)) text <- gsub(letters[i], words[i], text, fixed = TRUE)
  }
  text
}

style_of <- function(trace) {
  dashes <- pmin(15, pmax(1, round(as.numeric(trace$stroke$dashes) / 2)))
  list(
    col = sprintf("#%06x%02x", trace$colour, if (trace$opacity > 0) trace$opacity else 255L),
    lty = if (is.null(trace$stroke)) "blank" else if (length(dashes)) paste(sprintf("%X", dashes), collapse = "") else "solid",
    lwd = max(1, 0.7 * trace$stroke$width),
    pch = if (trace$opacity > 0) 15 else c(NA, 16, 15, 17, 18, 6)[trace$marker + 2]
  )
}

draw_curves <- function(plot, ...) {
  across <- function(x) if (plot$xAxis == "dates") as.POSIXct(x / 1000, origin = "1970-01-01", tz = "UTC") else x
  span <- function(axis) range(unlist(lapply(plot$traces, `[[`, axis)))
  named <- length(plot$xNames) > 0
  do.call(graphics::plot, utils::modifyList(list(
    x = across(if (named) c(0.5, length(plot$xNames) + 0.5) else span("x")), y = span("y"), type = "n",
    main = label(plot$title), xlab = label(plot$xLabel), ylab = label(plot$yLabel), xaxt = if (named) "n" else "s",
    log = paste(c("x", "y")[c(plot$xAxis, plot$yAxis) == "log"], collapse = "")
  ), list(...)))
  if (named) graphics::axis(1, seq_along(plot$xNames), plot$xNames)
  for (trace in plot$traces) {
    if (trace$opacity > 0) {
      graphics::polygon(across(trace$x), trace$y, col = style_of(trace)$col, border = NA)
    } else {
      do.call(graphics::lines, c(list(across(trace$x), trace$y, type = "o"), style_of(trace)))
    }
  }
  labels <- vapply(plot$traces, `[[`, "", "label")
  keys <- do.call(Map, c(list(c), lapply(plot$traces[!duplicated(labels)], style_of)))
  do.call(graphics::legend, c(list("topleft", legend = label(unique(labels)), bty = "n", cex = 0.8), keys))
}

draw_picture <- function(picture, ...) {
  cells <- picture$cells
  graphics::image(
    seq_len(ncol(cells)), seq_len(nrow(cells)), t(cells), ylim = c(nrow(cells), 0) + 0.5, axes = FALSE,
    zlim = if (picture$signed) c(-1, 1) else range(cells, na.rm = TRUE), main = label(picture$title),
    col = grDevices::hcl.colors(64, if (picture$signed) "Blue-Red" else "viridis"),
    xlab = c(unlist(picture$axes), "")[1], ylab = c(unlist(picture$axes), "", "")[2], ...
  )
  if (length(picture$marks)) graphics::points(picture$marks[, 2] + 1, picture$marks[, 1] + 1, pch = 20)
  if (length(picture$columnLabels)) graphics::axis(1, seq_along(picture$columnLabels), picture$columnLabels, las = 2)
  if (length(picture$rowLabels)) graphics::axis(2, seq_along(picture$rowLabels), picture$rowLabels, las = 2)
}
