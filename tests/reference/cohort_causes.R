# Writes cohort_causes.csv: a Cox model for each of three causes of death, in NHANES 2001-2008.
# Run from the checkout:  Rscript tests/reference/cohort_causes.R
out <- file.path(getwd(), "tests/reference/cohort_causes.csv")
setwd("../shared")
source("reference/survival.R")

people <- read_people()[cycle %in% c(2001, 2005, 2007)][, weight := WTMEC2YR]
lines <- unlist(lapply(c(2001, 2005, 2007), function(year) {
  readLines(sprintf("data/nhanes/mortality/NHANES_%d_%d_MORT_2019_PUBLIC.dat", year, year + 1))
}))
code <- substr(lines, 17, 19)[match(people$SEQN, as.numeric(substr(lines, 1, 6)))]
cause <- ifelse(code == "001", "heart_disease", ifelse(code == "002", "cancers", "other"))

write_reference(rbindlist(lapply(c("heart_disease", "cancers", "other"), function(own) {
  fit <- cox_categories(copy(people)[, dead := dead * (cause == own)], "all")[ties == "efron"]
  fit[, .(sample = paste0("deaths_from_", own), term, estimate, se, deaths)]
})), out)
