# Shares of never, former and current smokers in NHANES 2015-2018, by R's survey package.
# From the checkout: Rscript tests/reference/smoking.R
suppressPackageStartupMessages({ library(survey); library(foreign) })
read_cycle <- function(suffix) {
  part <- function(stem, columns)
    read.xport(sprintf("../shared/data/nhanes/%s_%s.xpt", stem, suffix))[c("SEQN", columns)]
  merge(part("DEMO", c("RIAGENDR", "RIDAGEYR", "SDMVSTRA", "SDMVPSU", "WTINT2YR")),
        part("SMQ", c("SMQ020", "SMQ040")), all.x = TRUE)
}
people <- transform(rbind(read_cycle("I"), read_cycle("J")),
  sex = c("male", "female")[RIAGENDR],
  age_start = c(NA, 35, 45, 55, 65, 75)[findInterval(RIDAGEYR, c(0, 35, 45, 55, 65, 75))],
  smoking = ifelse(SMQ020 %in% 2, "never", ifelse(SMQ020 %in% 1 & SMQ040 %in% 3, "former",
    ifelse(SMQ020 %in% 1 & SMQ040 %in% 1:2, "current", NA))))
whole <- svydesign(ids = ~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTINT2YR, nest = TRUE, data = people)
adults <- subset(whole, !is.na(age_start) & !is.na(smoking))
rows <- do.call(rbind, lapply(c("never", "former", "current"), function(level) {
  fit <- svyby(~is_in, ~sex + age_start, update(adults, is_in = as.numeric(smoking == level)), svymean)
  data.frame(level, fit[c("sex", "age_start")], share = signif(coef(fit), 10),
             standard_error = signif(SE(fit), 10), degrees_of_freedom = degf(adults))
}))
write.csv(rows, "tests/reference/smoking.csv", row.names = FALSE, quote = FALSE)
