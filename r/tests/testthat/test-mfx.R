set.seed(1)
x <- rnorm(1500)
y <- 0.8 * x + 0.6 * rnorm(1500)
days <- as.Date("2001-01-01") + 0:1499
quietly <- function(work) suppressWarnings(work, classes = "mfx_warning")
h_of <- function(...) mfx_h(quietly(mfx_analyze(..., method = "dfa")))

test_that("DFA is that of lm", {
  scales <- c(10, 30, 100, 300)
  sizes <- sapply(scales, function(s) sqrt(mean(residuals(lm(matrix(cumsum(x - mean(x)), s) ~ seq_len(s)))^2)))
  result <- quietly(mfx_analyze(x, method = "dfa", scales = scales, fit = "all"))
  expect_equal(result$by_scale$F, sizes, tolerance = 1e-10)
  expect_equal(mfx_h(result), unname(coef(lm(log(sizes) ~ log(scales)))[2]))
})

test_that("series are joined on their times", {
  inner <- h_of(x[2:1499], y[2:1499])
  expect_equal(h_of(data.frame(days, x)[-1500, ], data.frame(days, y)[1500:2, ]), inner)
  expect_equal(h_of(ts(x[-1500], 1900, frequency = 12), ts(y[-1], c(1900, 2), frequency = 12)), inner)
  hours <- as.POSIXct("2021-03-01", tz = "Europe/Berlin") + 3600 * 0:1499
  expect_equal(h_of(data.frame(hours, x)[-1500, ], data.frame(t = as.POSIXlt(hours, "UTC"), y)[-1, ]), inner)
  expect_equal(h_of(x = replace(x, 1, NA), y = replace(y, 1500, NA)), inner)
})

test_that("names and dates come back", {
  frame <- data.frame(days, rain = x, flow = y)
  expect_equal(mfx_read(frame, transform = "diff"), data.frame(time = days[-1], rain = diff(x), flow = diff(y)))
  expect_equal(as.data.frame(quietly(mfx_rolling(frame, window = 700, step = 700, method = "dfa")))$to, days[c(700, 1400)])
  expect_output(print(quietly(mfx_analyze(frame, surrogates = 39, method = "dfa"))), "rain\\s+and\\s+flow\\s+are\\s+linked")
  periods <- quietly(mfx_compare(frame, at = days[701], surrogates = 19, method = "dfa"))
  expect_equal(periods$tables$comparisons$statistic, c("h_xx", "h_yy", "h_xy", "width", "rho"))
})

test_that("groups are compared as t.test does", {
  series <- lapply(1:10, function(i) mfx_generate("fgn", hurst = 0.5 + 0.1 * (i > 5), length = 500 + i, seed = i))
  group <- gl(2, 5, labels = c("rest", "walk"))
  result <- quietly(mfx_each(series, groups = group, method = "dfa", fit = c(4, 16)))
  expect_equal(result$tables$comparisons$p[1], t.test(result$table$h ~ group)$p.value)
})

test_that("controls and fields keep their shape", {
  expect_equal(h_of(x + y, y^2, control = y), h_of(data.frame(a = x + y, b = y^2, z = y), control = "z"))
  cells <- mfx_generate("cascade", p = c(0.1, 0.2, 0.3, 0.4), levels = 7)
  expect_equal(sum(cells[1:64, 65:128]) / sum(cells), 0.2)
  result <- quietly(mfx_field(cells[1:64, ], mean = "keep"))
  expect_equal(jsonlite::fromJSON(result$json)$input$shape, c(64, 128))
})

test_that("errors and warnings advise R's options", {
  expect_error(mfx_analyze(x, surogates = 9), "Did you mean `surrogates`", class = "mfx_input_error")
  expect_error(mfx_analyze(x + 1i), "real numbers", class = "mfx_input_error")
  expect_warning(mfx_analyze(cumsum(x), method = "dfa", q = 2), "transform = \"diff\"", class = "mfx_warning")
})

test_that("a result is saved, opened and drawn", {
  result <- quietly(mfx_analyze(data.frame(days, x, y)))
  expect_equal(quietly(mfx_load(mfx_save(result, tempfile(fileext = ".json"))))$by_q, result$by_q)
  pdf(NULL)
  on.exit(dev.off())
  for (one in list(result, quietly(mfx_matrix(cbind(x, y, z = x^2))))) {
    for (name in plot(one)) expect_silent(plot(one, name))
  }
  plot(result, "spectrum")
  expect_equal(mean(par("usr")[1:2]), mean(range(result$by_q$alpha)))
})

test_that("a sequence is the range that it spans", {
  expect_equal(h_of(x, fit = 4:16), h_of(x, fit = "4:16"))
  lags <- function(given) jsonlite::fromJSON(quietly(mfx_analyze(x, y, method = "dfa", lags = given))$json)$results$lags$lag[[1]]
  expect_equal(lags(-5:5), -5:5)
  expect_equal(lags(-1:1), -1:1)
  expect_equal(lags(c(-6, 6, 3)), seq(-6, 6, 3))
  expect_equal(h_of(x, rate = 10, fit = as.difftime(c(2, 10), units = "secs")), h_of(x, fit = c(20, 100)))
})

test_that("integer64 is read as numbers", {
  skip_if_not_installed("bit64")
  whole <- replace(round(x * 1e12), 5, NA)
  expect_equal(quietly(mfx_read(bit64::as.integer64(whole)))$x, whole[-5])
  frame <- data.frame(days, v = bit64::as.integer64(whole))
  expect_equal(quietly(mfx_read(frame)), data.frame(time = days[-5], v = whole[-5]))
})

test_that("each keeps the other dimensions of an array", {
  cube <- array(x[1:1200], c(2, 200, 3), list(site = c("a", "b"), time = NULL, depth = c("1m", "2m", "3m")))
  expected <- apply(cube, c(1, 3), h_of)
  expect_equal(coef(quietly(mfx_each(cube, MARGIN = c(1, 3), method = "dfa"))), expected)
  expect_equal(mfx_h(quietly(mfx_each(cube, along = "time", method = "dfa"))), expected)
  expect_equal(coef(quietly(mfx_each(list(a = x, b = 1:3), method = "dfa"))), c(a = h_of(x), b = NA))
  grouped <- quietly(mfx_each(matrix(x, 5), MARGIN = 1, groups = c("a", "a", "b", "b", "b"), method = "dfa"))
  expect_equal(grouped$table$group, c("a", "a", "b", "b", "b"))
  expect_error(mfx_each(cube, MARGIN = 1), "but one", class = "mfx_input_error")
})

test_that("coef, tidy and F agree with the tables", {
  result <- quietly(mfx_analyze(x, q = c(-2, 2), surrogates = 39, method = "dfa"))
  expect_equal(coef(result), c("h(-2)" = mfx_h(result, -2), "h(2)" = mfx_h(result)))
  expect_equal(unname(result$F["2", ]), result$by_scale$F)
  skip_if_not_installed("generics")
  tidy <- generics::tidy(result)
  expect_equal(unname(tidy[c("estimate", "conf.low", "conf.high")]), unname(result$by_q[c("h", "h low", "h high")]))
})

test_that("R keeps its stack once Java runs", {
  square <- 300 * diag(300) + matrix(runif(9e4), 300)
  expect_equal(solve(square) %*% square, diag(300))
})

test_that("an option may be repeated", {
  repeated <- quietly(mfx_analyze(x, method = "dfa", method = "centered", fit = c(4, 16), fit = c(16, 64)))
  expect_equal(repeated$table$method, rep(c("DFA-1", "centred DMA"), each = 2))
  expect_equal(repeated$table$h[1:2], c(h_of(x, fit = 4:16), h_of(x, fit = 16:64)))
  expect_equal(h_of(x, control = y, control = rev(x)), h_of(x, control = cbind(y, rev(x))))
  expect_equal(quietly(mfx_each(data.frame(x, y, z = x), columns = "z", columns = "y"))$table$series, c("z", "y"))
})

test_that("coef is arranged as apply arranges it", {
  cube <- array(x[1:1200], c(2, 3, 200), list(lon = c("a", "b"), lat = c("c", "d", "e"), time = NULL))
  for (margin in list(2:1, c("lat", "lon"))) {
    expect_equal(coef(quietly(mfx_each(cube, MARGIN = margin, method = "dfa"))), apply(cube, margin, h_of))
  }
  expect_equal(coef(quietly(mfx_each(cube, MARGIN = -3, method = "dfa"))), apply(cube, 1:2, h_of))
  chosen <- quietly(mfx_each(cube[1, , ], MARGIN = 1, columns = c("e", "c", "d"), method = "dfa"))
  expect_equal(coef(chosen), apply(cube[1, c("e", "c", "d"), ], 1, h_of))
})

test_that("coef and tidy find the main exponent of every kind of result", {
  expect_exponents <- function(result, expected) {
    expect_equal(unname(coef(result)), expected)
    expect_equal(tidy.mfx_result(result)$estimate, expected)
    expect_length(tidy.mfx_result(result)$std.error, length(expected))
  }
  expect_exponents(quietly(mfx_each(list(x), method = "dfa", fit = list(4:16, 16:64))), h_of(x, fit = 4:16))
  expect_exponents(quietly(mfx_each(list(x), method = "dfa", against = y)), h_of(x, y))
  periods <- function(...) quietly(mfx_compare(..., at = 751, method = "dfa", surrogates = 19))
  expect_exponents(periods(x), c(h_of(x[1:750]), h_of(x[751:1500])))
  expect_exponents(periods(x, y), c(h_of(x[1:750], y[1:750]), h_of(x[751:1500], y[751:1500])))
  single <- quietly(mfx_analyze(x, method = "dfa"))
  expect_equal(unname(coef(quietly(mfx_each(list(x), method = "dfa")), q = 3)), coef(single)[["h(3)"]])
  # A result that an earlier release saved has no F and no q.
  earlier <- single
  earlier[c("F", "q")] <- NULL
  expect_equal(coef(earlier), coef(single))
})

test_that("a local midnight cuts hourly data at that instant", {
  hours <- as.POSIXct("2020-01-01", tz = "Asia/Tokyo") + 3600 * 0:59
  expect_equal(mfx_read(data.frame(hours, x = x[1:60]), from = hours[25], to = hours[49])$x, x[25:49])
})
