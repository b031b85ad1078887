# Expected values from R's survey package, for subgroups, filters, replicate weights and totals.
# From the checkout: Rscript tests/reference/subgroups.R
# It writes replicate_factors.csv and prevalence_by_subgroup.csv beside itself.
suppressPackageStartupMessages({ library(survey); library(haven) })
options(survey.replicates.mse = TRUE)
data <- "../shared/data"
us2000 <- read.csv(file.path(data, "standard-populations/us2000_single_age.csv"))
standard <- function(bounds) prop.table(tapply(us2000$population, cut(us2000$age_lo, bounds, right = FALSE), sum))

# tests/fixtures/ministry.py makes the same people.
people <- read.csv("tests/reference/simulated_respondents.csv")
row <- seq_len(nrow(people)) - 1
people$region <- ifelse(row %% 29 == 0, NA, ifelse(people$bmi > 27 & row %% 2 == 0 | row %% 3 == 0, "south", "north"))
people$psu <- pmin(people$psu, 2)
people <- subset(people, stratum < 8)
people <- transform(people, obese = as.numeric(bmi >= 30), group = age %/% 10 * 10)

set.seed(1)
clustered <- svydesign(ids = ~psu, strata = ~stratum, weights = ~survey_weight, nest = TRUE, data = people)
unstratified <- svydesign(ids = ~interaction(stratum, psu), weights = ~survey_weight, data = people)
replicated <- list(bootstrap = as.svrepdesign(clustered, "subbootstrap", replicates = 40),
                   brr = as.svrepdesign(clustered, "BRR"), fay = as.svrepdesign(clustered, "Fay", fay.rho = 0.3),
                   jk1 = as.svrepdesign(unstratified, "JK1"), jkn = as.svrepdesign(clustered, "JKn"))
factors <- do.call(cbind, lapply(names(replicated), function(id) {
  own <- signif(as.matrix(weights(replicated[[id]], "replication")), 10)
  `colnames<-`(own, paste0(id, "_", seq_len(ncol(own))))
}))
units <- unique(data.frame(people[c("stratum", "psu")], factors))
write.csv(units, "tests/reference/replicate_factors.csv", row.names = FALSE, quote = FALSE)

supplied <- function(id, ...) svrepdesign(data = people, weights = ~survey_weight, mse = TRUE,
  repweights = factors[, startsWith(colnames(factors), paste0(id, "_"))] * people$survey_weight, ...)
designs <- list(
  clustered = clustered,
  strata_only = svydesign(ids = ~1, strata = ~stratum, weights = ~survey_weight, data = people),
  bootstrap = supplied("bootstrap", type = "other", scale = 1 / 40, rscales = 1),
  brr = supplied("brr", type = "BRR"), fay = supplied("fay", type = "Fay", rho = 0.3),
  jk1 = supplied("jk1", type = "JK1", scale = 13 / 14), jkn = supplied("jkn", type = "JKn", scale = 1, rscales = rep(0.5, 14)))

crude <- function(domain) {
  fit <- svyciprop(~obese, domain, method = "beta")
  c(coef(fit), SE(fit), nrow(domain), degf(domain), confint(fit))
}
standardised <- function(domain, groups, shares) {
  sums <- function(p) paste0("I(", p, " * (group == ", groups, "))", collapse = " + ")
  mean <- paste(sprintf("%.17g * y%d / n%d", shares, seq_along(groups), seq_along(groups)), collapse = " + ")
  names <- paste0(rep(c("y", "n"), each = length(groups)), seq_along(groups))
  if (inherits(domain, "svyrep.design")) {
    fit <- withReplicates(domain, function(w, d) sum(shares * tapply(w * d$obese, d$group, sum) / tapply(w, d$group, sum)))
  } else {
    totals <- svytotal(as.formula(paste("~", sums("obese"), "+", sums("1"))), domain)
    fit <- svycontrast(setNames(totals, names), str2lang(mean))
  }
  c(coef(fit), SE(fit), nrow(domain), degf(domain), NA, NA)
}
line <- function(survey_id, subgroup, figure, values) data.frame(survey_id, subgroup, figure, t(setNames(signif(values, 12),
  c("prevalence", "standard_error", "respondents", "degrees_of_freedom", "korn_graubard_lower_95", "korn_graubard_upper_95"))))

rows <- NULL
for (id in names(designs)) for (part in c("all", "north", "south")) {
  both <- subset(designs[[id]], age >= 50 & age < 90 & (part == "all" | region %in% part))
  women <- subset(both, sex == "female")
  rows <- rbind(rows,
    line(id, part, "women 60-69", crude(subset(women, group == 60))),
    line(id, part, "women crude", crude(women)),
    line(id, part, "women standardised", standardised(women, 5:8 * 10, standard(5:9 * 10))),
    line(id, part, "both crude", crude(both)),
    line(id, part, "both standardised", standardised(both, 5:8 * 10, standard(5:9 * 10))))
}
for (id in names(designs)) {
  women <- update(subset(designs[[id]], sex == "female" & group == 60), north = as.numeric(region %in% "north"), one = 1)
  totals <- setNames(svytotal(~I(obese * north) + north + obese + one, women), c("y1", "n1", "y2", "n2"))
  fit <- svycontrast(totals, quote(y1 / n1 - y2 / n2))
  rows <- rbind(rows, line(id, "north", "women 60-69 less all", c(coef(fit), SE(fit), NA, NA, NA, NA)))
}

read <- function(name) as.data.frame(read_xpt(file.path(data, "nhanes", name)))
d <- transform(merge(read("DEMO_J.xpt"), read("BMX_J.xpt"), all.x = TRUE),
               obese = as.numeric(BMXBMI >= 30), group = pmin(RIDAGEYR %/% 20 * 20, 60))
nhanes <- svydesign(ids = ~SDMVPSU, strata = ~SDMVSTRA, weights = ~WTMEC2YR, nest = TRUE, data = d)
adults <- subset(nhanes, RIDAGEYR >= 20 & !is.na(obese) & !RIDEXPRG %in% 1)
rows <- rbind(rows,
  line("nhanes", "all", "women crude", crude(subset(adults, RIAGENDR == 2))),
  line("nhanes", "all", "both crude", crude(adults)),
  line("nhanes", "all", "both standardised", standardised(adults, 1:3 * 20, standard(c(20, 40, 60, 110)))))
write.csv(rows, "tests/reference/prevalence_by_subgroup.csv", row.names = FALSE, quote = FALSE, na = "")
