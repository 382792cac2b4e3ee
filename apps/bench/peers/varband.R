# varband at its own tolerances, from a diagonal factor. With `lasso` its objective is that of cscs, and otherwise that of hsc.
peer <- function(s, lambda, lasso) {
  solve <- varband::varband
  run <- timed(function() solve(s, lambda, init = diag(1 / sqrt(diag(s))), lasso = lasso))
  l <- run$value
  below <- l * lower.tri(l)
  penalty <- if (lasso) sum(abs(below)) else sum(sqrt(t(apply(below^2, 1, cumsum))) * lower.tri(l))
  list(
    seconds = run$seconds,
    objective = sum((l %*% s) * l) - 2 * sum(log(diag(l))) + lambda * penalty,
    version = as.character(packageVersion("varband"))
  )
}
