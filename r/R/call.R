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
  if (!nzchar(Sys.getenv("POCL_SIGFPE_HANDLER"))) Sys.setenv(POCL_SIGFPE_HANDLER = "0")
  # The small heap that rJava asks for by default is no choice of the user's.
  own <- setdiff(c(getOption("java.parameters"), strsplit(Sys.getenv("MFX_JAVA_OPTS"), " +")[[1]]), "-Xmx512m")
  rJava::.jinit(parameters = c(
    "-XX:+IgnoreUnrecognizedVMOptions", "-XX:MaxRAMPercentage=50", "-Djava.awt.headless=true", "-Dmfx.cli.simd=true",
    "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED", "--enable-native-access=ALL-UNNAMED", own
  ))
  version <- rJava::.jcall("java/lang/System", "S", "getProperty", "java.specification.version")
  if (numeric_version(version) < "17") {
    stop("R runs Java ", version, ", but mfx needs 17 or newer. Install one, and run R CMD javareconf.", call. = FALSE)
  }
  rJava::.jaddClassPath(list.files(system.file("java", package = "mfx"), "[.]jar$", full.names = TRUE))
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

as_words <- function(value) {
  if (inherits(value, "POSIXt")) {
    midnight <- all(format(value, "%T") == "00:00:00")
    return(if (midnight) format(value, "%F") else format(as.POSIXct(value), "%FT%H:%M:%OS6", tz = "UTC"))
  }
  if (is.numeric(value)) sprintf("%.15g", value) else if (is.factor(value)) as.character(value) else paste(value)
}

add_option <- function(call, keyword, value, series) {
  if (keyword == "control" && !is.character(value)) {
    add_table(call, value, "z", keyword)
  } else if (keyword == "groups" && (length(value) > 1 || !is.character(value))) {
    add_groups(call, value, series)
  } else {
    for (item in if (is.list(value)) value else list(value)) {
      rJava::.jcall(call, "V", "addOption", keyword, texts(as_words(item)))
    }
  }
}

# Waits in short spells, between which R can raise an interrupt. After a second it shows the progress.
finish <- function(call) {
  on.exit(rJava::.jcall(call, "V", "cancel"))
  rJava::.jcall(call, "V", "start")
  spells <- 0
  shown <- ""
  while (!rJava::.jcall(call, "Z", "await", 100L)) {
    Sys.sleep(0)
    spells <- spells + 1
    progress <- rJava::.jcall(call, "S", "progress")
    if (spells > 10 && progress != shown) {
      shown <- progress
      message("\rmfx: ", shown, " ", appendLF = FALSE)
    }
  }
  if (nzchar(shown)) message("\r", strrep(" ", nchar(shown) + 6), "\r", appendLF = FALSE)
  check(rJava::.jcall(call, "[S", "fault"))
  rJava::.jcall(call, "Lmfx/commands/embedded/Output;", "output")
}

# Arguments without a name are data, as are x and y where they hold more than a column's name.
run <- function(command, arguments) {
  keywords <- if (is.null(names(arguments))) character(length(arguments)) else names(arguments)
  is_data <- keywords == "" | (keywords %in% c("x", "y") & lengths(arguments) > 1)
  call <- begin(command)
  series <- add_data(call, command, unname(arguments[is_data][order(keywords[is_data] == "y")]))
  for (i in which(!is_data & !vapply(arguments, is.null, TRUE))) {
    add_option(call, gsub(".", "_", keywords[i], fixed = TRUE), arguments[[i]], series)
  }
  output <- finish(call)
  told <- if (command != "generate") rJava::.jcall(call, "[S", "told")
  for (line in c(rJava::.jcall(output, "[S", "warnings"), sub("^warning: ", "", told))) {
    warning(warningCondition(line, class = "mfx_warning"))
  }
  output
}
