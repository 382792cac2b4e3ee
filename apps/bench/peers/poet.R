# POET with soft thresholds that follow the variance of each product. Its default, matrix = "cor", drops every residual covariance.
peer <- function(x, factors, constant) {
  solve <- POET::POET
  y <- t(x)
  run <- timed(function() solve(y, K = factors, C = constant, thres = "soft", matrix = "vad"))
  list(seconds = run$seconds, norm = sqrt(sum(run$value$SigmaY^2)), version = as.character(packageVersion("POET")))
}
