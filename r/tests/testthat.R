library(testthat)
library(mfx)

test_check("mfx")
