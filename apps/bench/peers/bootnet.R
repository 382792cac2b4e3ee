# bootnet's EBIC graphical lasso of pairwise correlations, and the share of its replicates that keep each pair, on one core.
peer <- function(x, replicates, gamma, gridSize) {
  suppressMessages(library(bootnet))
  set.seed(1)
  run <- timed(function() suppressWarnings({
    network <- estimateNetwork(as.data.frame(x), default = "EBICglasso", corMethod = "cor", missing = "pairwise",
                               tuning = gamma, nlambda = gridSize, lambda.min.ratio = 0.01, verbose = FALSE)
    bootnet(network, nBoots = replicates, nCores = 1, statistics = "edge", verbose = FALSE)
  }))
  kept <- Reduce(`+`, lapply(run$value$boots, function(boot) boot$graph != 0))
  list(seconds = run$seconds, frequencies = as.vector(kept) / replicates, version = as.character(packageVersion("bootnet")))
}
