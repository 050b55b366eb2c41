# Runs one command in Java: passes the data and options on, waits, and signals errors and warnings as R does.

state <- new.env()

start_java <- function() {
  if (!is.null(state$process) && state$process != Sys.getpid()) {
    stop("Java cannot run in a process that was forked after it started. ",
         "Use parallel::makeCluster, or mfx_each, which runs on all processors.", call. = FALSE)
  }
  if (!is.null(state$process)) {
    return(invisible())
  }
  jars <- list.files(system.file("java", package = "mfx"), "[.]jar$", full.names = TRUE)
  if (length(jars) == 0) {
    stop("This copy of mfx lacks its Java part. Install the package that scripts/package writes to dist/.", call. = FALSE)
  }
  if (!nzchar(Sys.getenv("POCL_SIGFPE_HANDLER"))) Sys.setenv(POCL_SIGFPE_HANDLER = "0")
  # rJava sets a heap of 512 MB as its default. That is not the user's choice, so it is dropped.
  own <- setdiff(c(getOption("java.parameters"), strsplit(Sys.getenv("MFX_JAVA_OPTS"), " +")[[1]]), "-Xmx512m")
  rJava::.jinit(parameters = c(
    "-XX:+IgnoreUnrecognizedVMOptions", "-XX:MaxRAMPercentage=50", "-Djava.awt.headless=true", "-Dmfx.cli.simd=true",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "--enable-native-access=ALL-UNNAMED", own
  ))
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (numeric_version(version) < "17") {
    stop("R runs Java ", version, ", but mfx needs 17 or newer. Install one, and run R CMD javareconf.", call. = FALSE)
  }
  rJava::.jaddClassPath(jars)
  state$process <- Sys.getpid()
}

begin <- function(command) {
  start_java()
  rJava::.jnew("mfx/commands/embedded/Call", "r", command)
}

texts <- function(values) rJava::.jarray(enc2utf8(as.character(values)), "java/lang/String")

check <- function(fault) {
  if (length(fault) > 0) stop(errorCondition(fault[2], class = paste0("mfx_", fault[1], "_error")))
}

is_midnight <- function(times) all(format(times[!is.na(times)], "%T") == "00:00:00")

in_utc <- function(times) format(as.POSIXct(times), "%FT%H:%M:%OS6", tz = "UTC")

# Makes a midnight in `from`, `to` or `at` mean that instant, and not its date, if the data have times of day.
with_bounds_in_utc <- function(options, data) {
  has_hours <- function(one) {
    if (inherits(one, "zoo")) one <- stats::time(one)
    if (inherits(one, "POSIXt")) !is_midnight(one) else is.list(one) && any(vapply(one, has_hours, TRUE))
  }
  bounds <- names(options) %in% c("from", "to", "at") & vapply(options, inherits, TRUE, "POSIXt")
  if (any(bounds) && has_hours(data)) options[bounds] <- lapply(options[bounds], in_utc)
  options
}

as_words <- function(value) {
  if (inherits(value, "POSIXt")) {
    return(if (is_midnight(value)) format(value, "%F") else in_utc(value))
  }
  if (inherits(value, "difftime")) {
    seconds <- as.numeric(value, units = "secs")
    return(ifelse(seconds %% 86400 == 0, sprintf("%.15gd", seconds / 86400), sprintf("%.15gs", seconds)))
  }
  if (is.numeric(value)) sprintf("%.15g", value) else if (is.factor(value)) as.character(value) else paste(value)
}

add_option <- function(call, keyword, value, series) {
  if (keyword %in% c("control", "against") && !is.character(value) && sum(lengths(value)) > 1) {
    if (keyword == "against" && is.matrix(value) && ncol(value) > 1) {
      check(c("input", "`against` takes a single series. For every pair of several series, call mfx_matrix."))
    }
    add_table(call, value, "z", keyword)
  } else if (keyword == "groups" && (length(value) > 1 || !is.character(value))) {
    add_groups(call, value, series)
  } else {
    for (item in if (is.list(value)) value else list(value)) {
      rJava::.jcall(call, "V", "addOption", keyword, texts(as_words(item)))
    }
  }
}

# Waits for short intervals, between which R can raise an interrupt. After a second it shows the progress.
finish <- function(call) {
  on.exit(rJava::.jcall(call, "V", "cancel"))
  rJava::.jcall(call, "V", "start")
  intervals <- 0
  shown <- ""
  while (!rJava::.jcall(call, "Z", "await", 100L)) {
    Sys.sleep(0)
    intervals <- intervals + 1
    progress <- rJava::.jcall(call, "S", "progress")
    if (intervals > 10 && nzchar(progress) && progress != shown) {
      shown <- progress
      message("\rmfx: ", shown, " ", appendLF = FALSE)
    }
  }
  if (nzchar(shown)) message("\r", strrep(" ", nchar(shown) + 6), "\r", appendLF = FALSE)
  check(rJava::.jcall(call, "[S", "fault"))
  rJava::.jcall(call, "Lmfx/commands/embedded/Output;", "output")
}

warn <- function(line) warning(warningCondition(sub("^warning: ", "", line), class = "mfx_warning"))

# Runs some work, and signals an error of mfx if Java's heap runs out while data are passed in or out.
with_memory_errors <- function(work) {
  withCallingHandlers(work, error = function(error) {
    if (inherits(error, "OutOfMemoryError") || grepl("^(unable to create a|newDoubleArray)", conditionMessage(error))) {
      rJava::.jclear()
      check(rJava::.jcall("mfx/commands/embedded/Call", "[S", "outOfMemory"))
    }
  })
}

# Runs a command, and returns Java's output and the layout that add_data found.
# Arguments without a name are data, as are x and y where they hold more than a column's name.
run <- function(command, arguments) {
  arguments <- Filter(function(one) !is.null(one) && !isFALSE(one), without_integer64(arguments))
  keywords <- gsub(".", "_", if (is.null(names(arguments))) character(length(arguments)) else names(arguments), fixed = TRUE)
  names(arguments) <- keywords
  is_data <- keywords == "" | (keywords %in% c("x", "y") & lengths(arguments) > 1)
  data <- unname(arguments[is_data][order(match(keywords[is_data], c("x", "", "y")))])
  call <- begin(command)
  added <- with_memory_errors(add_data(call, command, data, with_bounds_in_utc(arguments[!is_data], data)))
  for (i in seq_along(added$options)) {
    with_memory_errors(add_option(call, names(added$options)[i], added$options[[i]], added$series))
  }
  output <- finish(call)
  told <- if (command != "generate") rJava::.jcall(call, "[S", "told")
  for (line in c(rJava::.jcall(output, "[S", "warnings"), told)) warn(line)
  list(output = output, layout = added$layout)
}
