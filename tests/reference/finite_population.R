# Standard errors with the finite population correction, from R's survey package.
# From the checkout: Rscript tests/reference/finite_population.R
suppressPackageStartupMessages(library(survey))
options(survey.lonely.psu = "adjust")
people <- read.csv("tests/reference/simulated_respondents.csv")
people$psus <- people$stratum + 2                 # the first stratum is taken whole
people$fraction <- people$stratum / 10
people$persons <- 100 * (people$stratum + 1)

# Obesity (BMI 30+) at ages 50-89, both sexes.
obesity <- function(survey_id, ...) {
  design <- svydesign(..., strata = ~stratum, weights = ~survey_weight, nest = TRUE, data = people)
  domain <- subset(design, age >= 50 & age < 90 & bmi >= 10 & bmi <= 60)
  fit <- svymean(~ as.numeric(bmi >= 30), domain)
  data.frame(survey_id, prevalence = signif(coef(fit), 12), standard_error = signif(c(SE(fit)), 12))
}
rows <- rbind(
  obesity("psus", ids = ~psu, fpc = ~psus),
  obesity("fraction", ids = ~psu, fpc = ~fraction),
  obesity("persons", ids = ~1, fpc = ~persons)
)
write.csv(rows, "tests/reference/finite_population.csv", row.names = FALSE, quote = FALSE)
