# corpcor's shrinkage of the correlations and the variances, at its defaults.
peer <- function(x) {
  shrink <- corpcor::cov.shrink
  run <- timed(function() shrink(x, verbose = FALSE), 10)
  list(seconds = run$seconds, norm = sqrt(sum(run$value^2)), version = as.character(packageVersion("corpcor")))
}
