# NetworkComparisonTest's p-value for the structure, for each of the tables of n rows that are stacked in x. The first `first` rows of a table are one group.
peer <- function(x, n, first, permutations) {
  suppressMessages(library(NetworkComparisonTest))
  set.seed(1)
  run <- timed(function() sapply(seq_len(nrow(x) / n), function(k) {
    table <- x[(k - 1) * n + seq_len(n), ]
    test <- suppressMessages(suppressWarnings(
      NCT(table[seq_len(first), ], table[-seq_len(first), ], it = permutations, progressbar = FALSE, verbose = FALSE)
    ))
    test$nwinv.pval
  }))
  list(seconds = run$seconds, pValues = I(run$value), version = as.character(packageVersion("NetworkComparisonTest")))
}
