# mfx from R, in this process, through rJava. Copy this file, and set MFX_HOME to where mfx is.
library(rJava)

mfx_home <- function() Sys.getenv("MFX_HOME", ".")

mfx_start <- function() {
  lib <- file.path(mfx_home(), "lib")
  if (!dir.exists(lib)) {
    # A checkout builds itself when it is first run.
    launcher <- file.path(mfx_home(), "mfx")
    if (!file.exists(launcher) || system2(launcher, "--version", stdout = FALSE) != 0) {
      stop("mfx was not found, or did not build. Set MFX_HOME to its folder.", call. = FALSE)
    }
    lib <- file.path(mfx_home(), "cli/target/lib")
  }
  .jinit(parameters = c(getOption("java.parameters"), "-XX:MaxRAMPercentage=50", "--add-modules=jdk.incubator.vector"))
  .jaddClassPath(list.files(lib, "[.]jar$", full.names = TRUE))
}

# Analyses two series of increments. Returns three data frames: by_q, by_scale and warnings.
mfx_analyze <- function(x, y, method = "centered", q = NULL) {
  if (!is.numeric(x) || !is.numeric(y) || NCOL(x) > 1 || NCOL(y) > 1) {
    stop("x and y must be numeric vectors.", call. = FALSE)
  }
  if (!.jniInitialized || is.jnull(.jfindClass("mfx/api/Analysis", silent = TRUE))) mfx_start()
  doubles <- function(values) .jarray(as.double(values))
  tryCatch({
    analysis <- J("mfx.api.Analysis")$defaults()$withMethods(.jarray(method))
    if (!is.null(q)) analysis <- analysis$withQ(doubles(q))
    result <- analysis$analyze(doubles(x), doubles(y))
    found <- result$headline()
    xy <- found$xy()
    objects <- .jcall(result$warnings(), "[Ljava/lang/Object;", "toArray", evalArray = FALSE)
    warnings <- lapply(.jevalArray(objects), .jcast, "mfx/api/Warning")
    list(
      by_q = data.frame(q = found$q(), h_xx = found$xx()$h(), h_xy = xy$h(), h_yy = found$yy()$h(),
                        alpha = xy$alpha(), f = xy$f()),
      by_scale = data.frame(scale = found$scales()$values(), rho = found$rho(2)),
      warnings = data.frame(code = vapply(warnings, function(one) one$code(), ""),
                            message = vapply(warnings, function(one) one$message(), "")))
  }, InvalidInputException = function(fault) stop(fault$jobj$getMessage(), call. = FALSE))
}

if (sys.nframe() == 0) {
  pair <- read.csv(file.path(mfx_home(), "examples/synthetic-pair.csv"), comment.char = "#")
  answer <- mfx_analyze(pair$x, pair$y)
  cat(sprintf("h_xy(2) = %.6f\n", answer$by_q$h_xy[answer$by_q$q == 2]))
  cat(sprintf("warning %s: %s\n", answer$warnings$code, answer$warnings$message), sep = "")
}
