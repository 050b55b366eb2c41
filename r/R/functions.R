# scripts/signatures writes this file from the flags of the commands. Do not edit it.

# nolint start: object_name_linter. MARGIN is spelled as in apply.
mfx_analyze <- function(
  ..., x = NULL, y = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL, pool = NULL, scales = NULL, q = NULL,
  cross = NULL, mean = NULL, boxes = NULL, split = NULL, lags = NULL,
  surrogates = NULL, seed = NULL, qcc = NULL, quiet = FALSE, report = NULL,
  figures = NULL, force = FALSE, backend = NULL, threads = NULL, config = NULL
) {
  as_result(run("analyze", c(list(...), as.list(environment()))))
}

mfx_each <- function(
  ..., MARGIN = NULL, groups = NULL, paired = FALSE, fields = FALSE,
  against = NULL, pool = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL, scales = NULL, q = NULL, cross = NULL,
  mean = NULL, boxes = NULL, split = NULL, lags = NULL, surrogates = NULL,
  seed = NULL, quiet = FALSE, report = NULL, figures = NULL, force = FALSE,
  backend = NULL, threads = NULL, config = NULL
) {
  as_result(run("each", c(list(...), as.list(environment()))))
}

mfx_matrix <- function(
  ..., align = NULL, regress = NULL, x = NULL, rho_only = FALSE, partial = FALSE,
  surrogates = NULL, seed = NULL, quiet = FALSE, by = NULL, value = NULL,
  along = NULL, rate = NULL, every = NULL, aggregate = NULL, from = NULL, to = NULL,
  transform = NULL, missing = NULL, despike = FALSE, deseason = NULL,
  date_order = NULL, wrapped = FALSE, delimiter = NULL, decimal = NULL,
  encoding = NULL, sheet = NULL, table = NULL, skip = NULL, scales = NULL, q = NULL,
  fit = NULL, cross = NULL, mean = NULL, boxes = NULL, split = NULL, lags = NULL,
  report = NULL, figures = NULL, force = FALSE, backend = NULL, threads = NULL,
  config = NULL
) {
  as_result(run("matrix", c(list(...), as.list(environment()))))
}

mfx_rolling <- function(
  ..., window = NULL, step = NULL, surrogates = NULL, seed = NULL, quiet = FALSE,
  x = NULL, y = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL, scales = NULL, q = NULL, cross = NULL,
  mean = NULL, boxes = NULL, split = NULL, lags = NULL, report = NULL,
  figures = NULL, force = FALSE, backend = NULL, threads = NULL, config = NULL
) {
  as_result(run("rolling", c(list(...), as.list(environment()))))
}

mfx_compare <- function(
  ..., surrogates = NULL, seed = NULL, quiet = FALSE, x = NULL, y = NULL, by = NULL,
  value = NULL, along = NULL, rate = NULL, every = NULL, aggregate = NULL,
  from = NULL, to = NULL, transform = NULL, missing = NULL, despike = FALSE,
  deseason = NULL, date_order = NULL, wrapped = FALSE, delimiter = NULL,
  decimal = NULL, encoding = NULL, sheet = NULL, table = NULL, skip = NULL,
  scales = NULL, q = NULL, cross = NULL, mean = NULL, boxes = NULL, split = NULL,
  lags = NULL, report = NULL, figures = NULL, force = FALSE, backend = NULL,
  threads = NULL, config = NULL
) {
  as_result(run("compare", c(list(...), as.list(environment()))))
}

mfx_field <- function(
  ..., x = NULL, y = NULL, transform = NULL, missing = NULL, delimiter = NULL,
  decimal = NULL, encoding = NULL, sheet = NULL, table = NULL, skip = NULL,
  window = NULL, step = NULL, scales = NULL, q = NULL, cross = NULL, mean = NULL,
  boxes = NULL, split = NULL, lags = NULL, surrogates = NULL, seed = NULL,
  quiet = FALSE, report = NULL, figures = NULL, force = FALSE, backend = NULL,
  threads = NULL, config = NULL
) {
  as_result(run("field", c(list(...), as.list(environment()))))
}

mfx_load <- function(
  ..., fit = NULL, report = NULL, figures = NULL, force = FALSE
) {
  as_result(run("load", c(list(...), as.list(environment()))))
}

mfx_read <- function(
  ..., x = NULL, y = NULL, by = NULL, value = NULL, along = NULL, rate = NULL,
  every = NULL, aggregate = NULL, from = NULL, to = NULL, transform = NULL,
  missing = NULL, despike = FALSE, deseason = NULL, date_order = NULL,
  wrapped = FALSE, delimiter = NULL, decimal = NULL, encoding = NULL,
  sheet = NULL, table = NULL, skip = NULL
) {
  as_series(run("read", c(list(...), as.list(environment()))))
}

mfx_generate <- function(
  ..., length = NULL, hurst = NULL, rho = NULL, d = NULL, coupling = NULL, p = NULL,
  dim = NULL, levels = NULL, seed = NULL
) {
  as_generated(run("generate", c(list(...), as.list(environment()))))
}
# nolint end
