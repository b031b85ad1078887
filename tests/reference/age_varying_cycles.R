# Writes age_varying_cycles.csv: the reference models on NHANES 1999-2006, with other options.
# Run from the checkout:  Rscript tests/reference/age_varying_cycles.R
out <- file.path(getwd(), "tests/reference/age_varying_cycles.csv")
setwd("../shared")
source("reference/survival.R")

deaths <- fread("data/nchs/us_2000_deaths_by_race.csv")[between(age, 40, 84)][order(age)]
people <- read_people()[cycle <= 2005]

totals <- function(g) {
  shares <- cohort_prevalence(masters_people(people, g))
  standard <- deaths[paste(race, sex, sep = "_") == g, deaths]
  rbindlist(lapply(c("no_interaction", "interaction"), function(model) {
    spec <- list(origin = 40, baseline = c(50, 65, 85), effect = c(45, 65, 85), start = c(2, -1),
                 interaction = model == "interaction")
    fit <- fit_rp(rp_sample(people, g), spec, people)
    total <- function(beta) {
      masters_paf(rp_hazard_ratios(beta, spec, 40:84 + 0.5, 50), shares, standard, "prevalence")[4]
    }
    data.table(group = g, model, converged = fit$converged, log_likelihood = fit$loglik,
               delta_rows("fraction", "total", total, fit)[, .(estimate, se)])
  }))
}

write_reference(rbindlist(lapply(c("white_female", "white_male"), totals)), out)
