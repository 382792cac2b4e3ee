# Calls the function `peer` of a script on a matrix, and prints its result as JSON. Usage: run.R MATRIX_FILE CALL_JSON

# The shortest of several runs of work(), and its value.
timed <- function(work, repeats = 1) {
  seconds <- Inf
  for (run in seq_len(repeats)) {
    start <- Sys.time()
    value <- work()
    seconds <- min(seconds, as.numeric(Sys.time() - start, units = "secs"))
  }
  list(seconds = seconds, value = value)
}

local({
  words <- commandArgs(trailingOnly = TRUE)
  call <- jsonlite::fromJSON(words[2])
  x <- matrix(readBin(words[1], "double", call$rows * call$columns), call$rows, byrow = TRUE)
  # Standard output is for the result alone.
  sink(stderr())
  source(call$script)
  result <- do.call(peer, c(list(x), call$args))
  sink()
  cat(jsonlite::toJSON(result, auto_unbox = TRUE, digits = I(17)))
})
