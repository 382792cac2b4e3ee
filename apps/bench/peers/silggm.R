# SILGGM's edges at a false discovery rate, for each of the tables of n rows that are stacked in x. An edge is (i - 1) * p + j - 1.
peer <- function(x, n, methods, fdr) {
  loadNamespace("SILGGM")
  tables <- lapply(seq_len(nrow(x) / n), function(k) x[(k - 1) * n + seq_len(n), ])
  edges <- function(table, method) {
    kept <- SILGGM::SILGGM(table, method = method, global = TRUE, alpha = fdr)$global_decision[[1]]
    I(which(kept != 0 & lower.tri(kept)) - 1)
  }
  runs <- lapply(methods, function(method) {
    run <- timed(function() {
      capture.output(found <- lapply(tables, edges, method))
      found
    })
    list(method = method, seconds = run$seconds, edges = run$value)
  })
  list(runs = runs, version = as.character(packageVersion("SILGGM")))
}
