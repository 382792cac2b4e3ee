# covglasso at its own tolerances and from its own start, with the diagonal unpenalised.
peer <- function(s, n, lambda) {
  solve <- covglasso::covglasso
  run <- timed(function() solve(S = s, n = n, lambda = lambda, penalize.diag = FALSE), 3)
  sigma <- run$value$sigma
  factor <- chol(sigma)
  list(
    seconds = run$seconds,
    objective = 2 * sum(log(diag(factor))) + sum(s * chol2inv(factor)) + lambda * (sum(abs(sigma)) - sum(diag(sigma))),
    version = as.character(packageVersion("covglasso"))
  )
}
