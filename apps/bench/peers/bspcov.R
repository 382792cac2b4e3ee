# One chain of bspcov's sampler on standardised data, screened if `keep` is under 1.
# Start-up is taken out by also timing a chain of two sweeps.
peer <- function(x, keep, tau2, burnIn, draws) {
  suppressMessages(library(bspcov))
  x <- scale(x)
  chain <- function(burnin, nmc) {
    shared <- list(X = x, Sigma = diag(ncol(x)), prior = list(tau1sq = tau2), nsample = list(burnin = burnin, nmc = nmc))
    screen <- if (keep < 1) list(cutoff = list(method = "corr", thr = keep))
    do.call(if (keep < 1) sbmspcov else bmspcov, c(shared, screen, seed = 1, show_progress = FALSE))
  }
  invisible(chain(0, 2))
  brief <- timed(function() chain(0, 2))
  run <- timed(function() chain(burnIn, draws))
  kept <- run$value$Sigma
  list(
    secondsPerSweep = (run$seconds - brief$seconds) / (burnIn + draws - 2),
    series = if (burnIn > 0) t(kept[, apply(kept, 2, sd) > 0]) else list(),
    version = as.character(packageVersion("bspcov"))
  )
}
