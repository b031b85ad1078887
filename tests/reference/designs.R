# Expected values from R's survey package, for designs and cycles beyond ../shared/reference.
# From the checkout: Rscript tests/reference/designs.R
# It writes simulated_respondents.csv (made-up people) and prevalence_by_design.csv beside itself.
suppressPackageStartupMessages({ library(survey); library(haven) })
data <- "../shared/data"
us2000 <- read.csv(file.path(data, "standard-populations/us2000_single_age.csv"))
standard <- prop.table(sapply(5:8 * 10, function(a) sum(us2000$population[us2000$age_lo %in% a:(a + 9)])))

# Obesity (BMI 30+) among women, by age group and standardised, as a domain of `design`.
obesity <- function(survey_id, bmi_measure, design) {
  domain <- subset(design, sex == "female" & age >= 50 & age < 90 & !is.na(bmi) & bmi >= 10 & bmi <= 60)
  domain <- update(domain, obese = as.numeric(bmi >= 30), group = age %/% 10 * 10)
  # Ratios over the whole domain keep every stratum's PSUs, also where an age group has none.
  parts <- paste0("I(obese * (group == ", 5:8 * 10, "))", collapse = " + ")
  wholes <- paste0("I(1 * (group == ", 5:8 * 10, "))", collapse = " + ")
  totals <- svytotal(as.formula(paste("~", parts, "+", wholes)), domain)
  names(totals) <- c(paste0("y", 1:4), paste0("n", 1:4))
  ratios <- paste0("y", 1:4, " / n", 1:4)
  all <- paste(sprintf("%.17g * %s", standard, ratios), collapse = " + ")
  fit <- svycontrast(totals, lapply(c(ratios, all), str2lang))
  data.frame(survey_id, bmi_measure, age_start = c(5:8 * 10, 50),
             is_age_standardized = c(rep("false", 4), "true"),
             prevalence = signif(coef(fit), 12), standard_error = signif(SE(fit), 12))
}

set.seed(1)
n <- 900
people <- data.frame(sex = sample(c("female", "male"), n, TRUE), age = sample(40:94, n, TRUE),
                     stratum = sample(1:8, n, TRUE), psu = sample(1:3, n, TRUE),
                     survey_weight = round(rlnorm(n, 6, 0.6), 1))
people$psu[people$stratum == 8] <- 1                          # a stratum with a single PSU
people$age[people$stratum == 1 & people$psu == 3] <- 45       # a PSU with nobody in the domain
people$bmi <- round(rlnorm(n, log(26) + 0.04 * people$psu, 0.18), 1)
write.csv(people, "tests/reference/simulated_respondents.csv", row.names = FALSE, quote = FALSE)

simulated <- function(id, lonely, ...) {
  options(survey.lonely.psu = lonely)
  obesity(id, "measured", svydesign(..., nest = TRUE, data = people))
}
rows <- rbind(
  simulated("adjust", "adjust", ids = ~psu, strata = ~stratum, weights = ~survey_weight),
  simulated("certainty", "certainty", ids = ~psu, strata = ~stratum, weights = ~survey_weight),
  simulated("strata_only", "fail", ids = ~1, strata = ~stratum, weights = ~survey_weight),
  simulated("weights_only", "fail", ids = ~1, weights = ~survey_weight),
  simulated("unweighted", "fail", ids = ~1, weights = ~I(0 * age + 1)))

read <- function(name) {
  path <- Sys.glob(file.path(data, "nhanes", paste0(name, ".*")))
  if (endsWith(path, "xpt")) as.data.frame(read_xpt(path)) else read.csv(path)
}
cycle <- function(pattern, suffix, factor) {
  topic <- function(name, columns) read(sprintf(pattern, name))[c("SEQN", columns)]
  d <- merge(merge(read(sprintf(pattern, "DEMO")), topic("BMX", "BMXBMI"), all.x = TRUE),
             topic("WHQ", c("WHD010", "WHD020")), all.x = TRUE)
  is_proxy <- if (is.null(d$SIAPROXY)) FALSE else d$SIAPROXY %in% 1
  with(d, data.frame(
    sex = c("male", "female")[RIAGENDR], age = RIDAGEYR, SDMVSTRA, SDMVPSU, measured = BMXBMI,
    self_reported = ifelse(is_proxy | WHD010 >= 7777 | WHD020 >= 7777, NA,
                           WHD020 * 0.45359237 / (WHD010 * 0.0254)^2),
    w_measured = d[[paste0("WTMEC", suffix)]] * factor,
    w_self_reported = d[[paste0("WTINT", suffix)]] * factor))
}
pools <- list(
  from_1999 = rbind(cycle("%s", "4YR", 4 / 6), cycle("%s_B", "4YR", 4 / 6), cycle("%s_C", "2YR", 2 / 6)),
  from_2001 = rbind(cycle("%s_B", "2YR", 1 / 2), cycle("%s_C", "2YR", 1 / 2)),
  to_2020 = rbind(cycle("%s_I", "2YR", 2 / 5.2), cycle("P_%s", "PRP", 3.2 / 5.2)),
  from_2021 = cycle("%s_L", "2YR", 1))
for (id in names(pools)) for (measure in c("measured", "self_reported")) {
  d <- transform(pools[[id]], bmi = get(measure), w = get(paste0("w_", measure)))
  design <- svydesign(ids = ~SDMVPSU, strata = ~SDMVSTRA, weights = ~w, nest = TRUE, data = d)
  rows <- rbind(rows, obesity(id, measure, design))
}
write.csv(rows, "tests/reference/prevalence_by_design.csv", row.names = FALSE, quote = FALSE)
