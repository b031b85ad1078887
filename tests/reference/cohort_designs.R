# Writes simulated_cohort.csv, and in cohort_designs.csv R's Cox models on it under three designs.
# Run from the checkout:  Rscript tests/reference/cohort_designs.R
suppressPackageStartupMessages({library(survey); library(survival)})
set.seed(5)
n <- 400
d <- data.frame(stratum = sample(1:6, n, TRUE), psu = sample(1:3, n, TRUE),
                weight = round(runif(n, 1, 9), 1), x = round(rnorm(n), 2), z = rbinom(n, 1, 0.4))
d$psu[d$stratum == 6] <- 1
life <- ceiling(rexp(n, 0.05 * exp(0.5 * d$x + 0.7 * d$z)))
d$months <- pmin(life, 24)
d$died <- as.integer(life <= 24)
# The domain leaves some PSUs empty.
d$used <- as.integer(d$psu < 3 | d$stratum > 3)
write.csv(d, "tests/reference/simulated_cohort.csv", row.names = FALSE, quote = FALSE)

fit <- function(design, ties) {
  options(survey.lonely.psu = if (design == "certainty") "certainty" else "adjust")
  whole <- svydesign(if (design == "no_psus") ~1 else ~psu, strata = ~stratum, weights = ~weight,
                     data = d, nest = TRUE)
  model <- eval(bquote(svycoxph(Surv(months, died) ~ x + z, subset(whole, used == 1),
                                method = .(ties))))
  plain <- coxph(Surv(months, died) ~ x + z, d[d$used == 1, ], weights = weight, ties = ties,
                 model = TRUE)
  left <- residuals(plain, "schoenfeld", weighted = FALSE)
  data.frame(design, ties, term = c("x", "z"), estimate = coef(model), se = SE(model),
             covariance = vcov(model)[1, 2],
             correlation = cor(round(left, 10), as.numeric(rownames(left)), method = "spearman"))
}
plan <- expand.grid(design = c("adjust", "certainty", "no_psus"), ties = c("efron", "breslow"),
                    stringsAsFactors = FALSE)
write.csv(do.call(rbind, Map(fit, plan$design, plan$ties)), "tests/reference/cohort_designs.csv",
          row.names = FALSE, quote = FALSE)
