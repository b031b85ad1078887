# Writes cohort_cycles.csv: the reference models on other cycles and options, and on NHANES III.
# Run from the checkout:  Rscript tests/reference/cohort_cycles.R
out <- file.path(getwd(), "tests/reference/cohort_cycles.csv")
setwd("../shared")
source("reference/survival.R")

# Without 1999-2000, the cycle 2001-2002 takes its two-year weights.
people <- read_people()[cycle %in% c(2001, 2005, 2007)][, weight := WTMEC2YR]
tables <- fread("data/nchs/us_1999_by_race.csv")
kept <- c("cohort", "model", "sample", "term", "estimate", "se", "n", "deaths")
cox <- function(cohort, d, rule, ...) {
  data.table(cohort, model = "cox", cox_categories(d, ...)[ties == rule])
}

sensitivity <- copy(people)[, in_cohort := in_cohort & months > 60]
discrete <- people[, .(SEQN, stratum, psu, weight, age, months, dead, bmi, bmi25, female, race_,
                       education_, smoking_, limit = Inf,
                       keep = in_cohort & !top_coded & complete.cases(bmi25, education_, smoking_))]
lost <- fontaine_group(people, "white_female", "unweighted", tables)[quantity == "yll_median"]

third <- merge(fread(cmd = "zcat data/nhanes/NHANES3_EXTRACT.csv.gz"), read_mortality("III"))
third <- third[WTPFHX6 > 0, .(
  stratum = SDPSTRA6, psu = 10 * SDPSTRA6 + SDPPSU6, weight = WTPFHX6, age = HSAGEIR, bmi = BMPBMI,
  female = HSSEX - 1, months, dead,
  smoking_ = recode(ifelse(HAR1 == 2, 0, HAR3), never = 0, former = 2, current = 1),
  in_cohort = HSAGEIR >= 20 & ELIGSTAT == 1 & !is.na(months) & !pregnant %in% 1 &
    !is.na(BMPBMI) & between(BMPBMI, 10, 60))]

write_reference(rbind(
  cox("other", people, "breslow"),
  data.table(cohort = "other", fit_discrete_hazard(discrete, "2001_2008_to_2019", "B1")),
  cox("sensitivity", sensitivity, "efron", "never_smokers"),
  cox("third", third, "efron", "all"),
  lost[, .(cohort = "unweighted", model = "years_lost", sample = group,
           term = paste(age, bmi), estimate, n, deaths)],
  fill = TRUE)[, ..kept], out)
