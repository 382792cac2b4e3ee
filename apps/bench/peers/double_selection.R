# The plain nodewise test, as a baseline: neighbours by a scaled lasso at 1.15 sqrt(log p / n), the t test of each pair given
# both sets of neighbours, and Benjamini and Hochberg's rule. The tables of n rows are stacked in x.
neighbours <- function(z, j) {
  lambda <- 1.15 * sqrt(log(ncol(z)) / nrow(z))
  path <- glmnet::glmnet(z[, -j], z[, j], lambda = lambda * 0.97^(0:60), standardize = FALSE)
  sigma <- sqrt(1 - path$dev.ratio)
  fixed <- c(which(path$lambda <= lambda * sigma), length(sigma))[1]
  seq_len(ncol(z))[-j][path$beta[, fixed] != 0]
}

edges <- function(table, fdr) {
  r <- cor(table)
  z <- scale(table) * sqrt(nrow(table) / (nrow(table) - 1))
  sets <- lapply(seq_len(ncol(z)), neighbours, z = z)
  pairs <- which(lower.tri(r), arr.ind = TRUE)
  p_values <- apply(pairs, 1, function(pair) {
    members <- unique(c(pair, sets[[pair[1]]], sets[[pair[2]]]))
    inverse <- chol2inv(chol(r[members, members]))
    freedom <- nrow(z) - length(members)
    pbeta(1 - inverse[1, 2]^2 / (inverse[1, 1] * inverse[2, 2]), freedom / 2, 1 / 2)
  })
  I(which(lower.tri(r))[p.adjust(p_values, "BH") <= fdr] - 1)
}

peer <- function(x, n, fdr) {
  list(edges = lapply(seq_len(nrow(x) / n), function(k) edges(x[(k - 1) * n + seq_len(n), ], fdr)))
}
