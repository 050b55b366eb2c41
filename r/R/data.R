# Decides how the data arguments of a function are read.

# Returns the names of an array's dimensions.
axes_of <- function(data) {
  axes <- paste0("dim", seq_along(dim(data)))
  axes[nzchar(names(dimnames(data)))] <- Filter(nzchar, names(dimnames(data)))
  axes
}

# Adds an array with the names of its dimensions and of their indexes.
add_labelled <- function(call, data, name) {
  axes <- axes_of(data)
  for (i in seq_along(axes)) {
    rJava::.jcall(call, "V", "addAxis", enc2utf8(axes[i]), "index", rJava::.jarray(double()), texts(dimnames(data)[[i]]))
  }
  add_array(call, "", "values", data)
  end_table(call, name)
}

# Returns the numbers of the dimensions that MARGIN keeps, in its own order.
margin_of <- function(options, data) {
  margin <- options[["MARGIN"]]
  if (is.character(margin)) {
    return(match(margin, names(dimnames(data))))
  }
  if (is.numeric(margin) && isTRUE(all(margin < 0))) seq_along(dim(data))[margin] else margin
}

# Returns the options with MARGIN, which names the dimensions to keep, replaced by the one that the series run along.
with_along <- function(options, data) {
  if (is.null(options[["MARGIN"]])) {
    return(options)
  }
  dimensions <- seq_along(dim(data[[1]]))
  kept <- margin_of(options, data[[1]])
  if (!is.null(options[["along"]]) || !all(kept %in% dimensions) || length(setdiff(dimensions, kept)) != 1) {
    check(c("input", "`MARGIN` needs a matrix or an array, must keep all its dimensions but one, and excludes `along`."))
  }
  c(options[names(options) != "MARGIN"], along = setdiff(dimensions, kept))
}

# Says how a list of images is read, which is seldom what the caller meant.
explain_images <- function(command, data, options) {
  images <- vapply(data, function(one) is.array(one) && is.null(colnames(one)) && sum(dim(one) >= 16) > 1, TRUE)
  if (command == "each" && length(data) > 1 && all(images) && !any(c("fields", "along") %in% names(options))) {
    warn(sprintf(
      "list-of-images: each of the %d arrays was read as a table of many series. To analyse images, add fields = TRUE.",
      length(data)
    ))
  }
}

# Adds all the data of a call. For each, a list holds one table for each item. It returns the names of the series, the
# options to pass on, and the layout of the series if they run along one dimension of a single array.
add_data <- function(call, command, data, options) {
  is_list <- function(one) is.list(one) && !is.data.frame(one)
  if (command == "field" && any(vapply(data, is_list, TRUE))) {
    check(c("input", "mfx_field takes one array or two. To analyse each image of a list, use mfx_each(images, fields = TRUE)."))
  }
  several <- function(one) is.character(one) || (command == "each" && is_list(one))
  data <- do.call(c, lapply(data, function(one) if (several(one)) as.list(one) else list(one)))
  if (!is.null(options[["MARGIN"]])) data <- lapply(data, function(one) if (is.data.frame(one)) as.matrix(one) else one)
  margin <- if (length(data) == 1) margin_of(options, data[[1]])
  options <- with_along(options, data)
  explain_images(command, data, options)
  labels <- if (command == "each" || length(data) > 2) paste("series", seq_along(data)) else c("x", "y")[seq_along(data)]
  labels[nzchar(names(data))] <- names(data)[nzchar(names(data))]
  series <- vector("list", length(data))
  layout <- NULL
  for (i in seq_along(data)) {
    one <- data[[i]]
    if (is.character(one)) {
      rJava::.jcall(call, "V", "addWord", path.expand(one))
    } else if (!is.null(options[["along"]]) && is.array(one) && !inherits(one, c("zoo", "ts"))) {
      if (!is.null(options[["groups"]]) && length(data) == 1) one <- with_labels(one, options)
      add_labelled(call, one, labels[i])
      kept <- is_kept(axes_of(one), options)
      layout <- list(dim = dim(one)[kept], dimnames = dimnames(one)[kept], order = order(match(which(kept), margin)))
      # Groups apply to the series of a single matrix, or else to whole arrays.
      series[i] <- list(if (length(data) > 1) labels[i] else if (length(layout$dim) == 1) unlist(layout$dimnames))
    } else {
      if (command == "field" || isTRUE(options[["fields"]])) one <- unname(if (is.data.frame(one)) as.matrix(one) else one)
      series[[i]] <- add_table(call, one, labels[i])
    }
  }
  # With `columns`, the rows come in the order that was asked for, which need not be that of the array.
  list(series = unlist(series), options = options, layout = if (length(data) == 1 && is.null(options[["columns"]])) layout)
}

# Returns which of some dimensions remain in a result with one value for each series.
is_kept <- function(axes, options) {
  named <- function(option) axes %in% options[[option]] | seq_along(axes) %in% options[[option]]
  if (isTRUE(options[["fields"]])) named("along") else !named("along") & !named("pool")
}

# Names the series of a matrix that has no names for them, so that groups can refer to them.
with_labels <- function(data, options) {
  kept <- which(is_kept(axes_of(data), options))
  if (length(kept) == 1 && is.null(dimnames(data)[[kept]])) {
    labels <- if (is.null(dimnames(data))) vector("list", length(dim(data))) else dimnames(data)
    dimnames(data) <- replace(labels, kept, list(paste("series", seq_len(dim(data)[kept]))))
  }
  data
}
