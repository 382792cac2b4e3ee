# PDSCE's coordinate descent at its default tolerances, on the matrix as given.
peer <- function(s, lambda, tau) {
  solve <- PDSCE::pdsoft
  run <- timed(function() solve(s, lam = lambda, tau = tau, standard = FALSE))
  x <- run$value$sigma
  penalty <- lambda * (sum(abs(x)) - sum(abs(diag(x))))
  list(
    seconds = run$seconds,
    objective = sum((x - s)^2) / 2 - 2 * tau * sum(log(diag(chol(x)))) + penalty,
    version = as.character(packageVersion("PDSCE"))
  )
}
