# glassoFast at its default threshold, with the diagonal unpenalised.
peer <- function(s, lambda, repeats = 1) {
  rho <- lambda * (1 - diag(nrow(s)))
  solve <- glassoFast::glassoFast
  run <- timed(function() solve(s, rho), repeats)
  theta <- (run$value$wi + t(run$value$wi)) / 2
  list(
    seconds = run$seconds,
    objective = sum(s * theta) - 2 * sum(log(diag(chol(theta)))) + sum(rho * abs(theta)),
    version = as.character(packageVersion("glassoFast"))
  )
}
