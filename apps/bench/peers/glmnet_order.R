# One order of the precision ensemble as a loop over cv.glmnet, on given folds and the same grid of 30 penalties.
peer <- function(x, folds) {
  x <- scale(x, scale = FALSE)
  n <- nrow(x)
  p <- ncol(x)
  cv <- glmnet::cv.glmnet
  run <- timed(function() {
    # glmnet needs two regressors, so the loop starts at the third variable.
    lapply(3:p, function(j) {
      z <- x[, 1:(j - 1)]
      grid <- max(abs(crossprod(z, x[, j]))) / n * 0.01^((0:29) / 29)
      fit <- cv(z, x[, j], lambda = grid, foldid = folds, standardize = FALSE)
      list(lambda = 2 * n * fit$lambda.min, b = as.vector(coef(fit, s = "lambda.min"))[-1])
    })
  })
  objective <- function(j) {
    row <- run$value[[j - 2]]
    sum((x[, j] - x[, 1:(j - 1)] %*% row$b)^2) + row$lambda * sum(abs(row$b))
  }
  list(
    seconds = run$seconds,
    lambdas = sapply(run$value, function(row) row$lambda),
    objectives = sapply(3:p, objective),
    version = as.character(packageVersion("glmnet"))
  )
}
