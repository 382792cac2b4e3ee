# The linear programmes of CLIME, one for each column, by a general solver.
peer <- function(s, lambda) {
  p <- nrow(s)
  constraints <- rbind(cbind(s, -s), cbind(-s, s))
  lp <- lpSolve::lp
  column <- function(j) {
    unit <- as.numeric(seq_len(p) == j)
    found <- lp("min", rep(1, 2 * p), constraints, "<=", c(lambda + unit, lambda - unit))
    stopifnot(found$status == 0)
    found$objval
  }
  run <- timed(function() sum(vapply(seq_len(p), column, 0)))
  list(seconds = run$seconds, objective = run$value, version = as.character(packageVersion("lpSolve")))
}
