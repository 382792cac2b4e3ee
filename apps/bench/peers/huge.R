# huge's neighbourhood selection: its default path, and the choice along it by its default criterion.
peer <- function(x) {
  loadNamespace("huge")
  path <- timed(function() huge::huge(x, method = "mb", verbose = FALSE))
  choice <- timed(function() huge::huge.select(path$value, verbose = FALSE))
  kept <- as.matrix(choice$value$refit)
  list(
    seconds = path$seconds + choice$seconds,
    pathSeconds = path$seconds,
    edges = I(which(kept != 0 & lower.tri(kept)) - 1),
    version = as.character(packageVersion("huge"))
  )
}
