# Near-infrared spectra from the package pls, one a row.
peer <- function(x, name) {
  sets <- new.env()
  data(list = name, package = "pls", envir = sets)
  spectra <- unclass(sets[[name]]$NIR)
  list(columns = ncol(spectra), values = as.vector(t(spectra)))
}
