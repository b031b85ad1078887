# Writes policy.csv: the policies of tests/models/test_policy_baseline.py, one year at a time.
# Run from the checkout:  Rscript tests/reference/policy.R
hmd <- function(kind, sex) {
  rows <- read.table(sprintf("../shared/data/hmd/USA.%s_1x1.txt", kind), skip = 2, header = TRUE)
  rows[rows$Year == 2019, sex]
}
ages <- 0:110
start <- 2026; until <- 2060; lag <- 4
years <- 2019:(until + 110)

# A made-up projection: 2019's death rates and people, times these factors, in 2030 and 2050.
known_years <- c(2019, 2030, 2050)
rate_factors <- c(1, 0.9, 0.75)
people_factors <- cbind(1, 1.05 + ages / 1000, 1.1 + ages / 200)

# The shares of BMI 22, 27 and 35 in each decade from 50, as surveyed, and their relative risks.
survey_years <- c(2009, 2014, 2019)
in_2019 <- rbind(c(3, 3, 4), c(3, 4, 3), c(4, 4, 2), c(5, 4, 1)) / 10
surveyed <- lapply(c(0.08, 0.05, 0), function(less) sweep(in_2019, 2, c(less, 0, -less), "+"))
risks <- c(1, 1.2, 2)

# The forecast. The cuts at 30 and 35 have the same share above them, and nobody is above 40.
probits <- simplify2array(lapply(surveyed, function(s) qnorm(cbind(1 - s[, 1], s[, 3], s[, 3]))))
slope <- mean(apply(probits, 1:2, function(z) coef(lm(z ~ survey_years))[2]))
shares <- function(year) {
  steps <- 2019 - mean(survey_years) + sum(0.98^seq_len(year - 2019))
  above <- pnorm(apply(probits, 1:2, mean) + slope * steps)
  cbind(1 - above[, 1], above[, 1] - above[, 2], above[, 2])
}
mean_risk <- function(year) c(shares(year) %*% risks)
by_age <- function(by_decade) c(rep(0, 50), rep(by_decade, each = 10), rep(0, 21))

# "move" takes 30% of those at BMI 35 to the optimum, phased in over 8 years, and stops in 2045.
reach <- function(year) if (year < start || year >= 2045) 0 else min(1, (year - start + 1) / 8)
move <- list(
  averted = function(year) {
    by_age(0.3 * shares(year)[, 3] / mean_risk(year)) * mean(sapply((year - lag):year, reach))
  },
  reached = function(year) by_age(0.3 * shares(year)[, 3]) * reach(year),
  cost = function(year, reached) 3000 * reached + 5e6 * (reach(year) > 0)
)
# "hold" keeps the BMI of 2025. Here 1 - F is 1 over the mean risk, as the lowest risk is 1.
is_on <- function(year) year >= start && year <= until
gap <- function(year) if (is_on(year)) by_age(1 - mean_risk(2025) / mean_risk(year)) else 0 * ages
hold <- list(
  averted = function(year) rowMeans(sapply((year - lag):year, gap)),
  reached = function(year) by_age(rep(1, 4)) * is_on(year),
  cost = function(year, reached) 1e9 * is_on(year)
)

dying <- function(m) c(head(m / (1 + m / 2), -1), 1)
a_year_on <- function(alive, m) c(0, head(alive * (1 - dying(m)), -1))

follow <- function(sex, policy) {
  exposure <- hmd("Exposures", sex)
  rate <- function(year) {
    hmd_rate * approx(known_years, rate_factors, year, rule = 2)$y
  }
  hmd_rate <- hmd("Deaths", sex) / exposure

  # Each cohort's survivors per entrant, and the entrants that would give each known year's people.
  surviving <- matrix(1, 111, length(years))
  for (t in 2:length(years)) surviving[-1, t] <- a_year_on(surviving[, t - 1], rate(years[t - 1]))[-1]
  size <- function(born, year) {
    born <- min(born, 2050)
    age <- known_years - born
    counted <- which(age >= 0 & age <= c(110, 99, 99))
    sizes <- sapply(counted, function(k) {
      at <- age[k] + 1
      lived <- 1 - dying(rate(known_years[k]))[at] / 2
      exposure[at] * people_factors[at, k] / lived / surviving[at, known_years[k] - 2018]
    })
    if (length(counted) == 1) sizes else approx(known_years[counted], sizes, year, rule = 2)$y
  }

  without <- with <- 0 * ages
  out <- NULL
  for (year in years) {
    if (year <= until) {
      arrivals <- sapply(year - ages, size, year) * surviving[, year - 2018] - without
      without <- without + arrivals
      with <- with + arrivals
    }
    m <- rate(year)
    lower <- m * (1 - policy$averted(year))
    lived <- without * (1 - dying(m) / 2)
    lived_with <- with * (1 - dying(lower) / 2)
    out <- rbind(out, c(
      deaths_averted = sum(without * dying(m) - with * dying(lower)),
      life_years_gained = sum(lived_with - lived),
      people_reached = sum(lived_with * policy$reached(year)),
      baseline_people = sum(lived[51:90])
    ))
    without <- a_year_on(without, m)
    with <- a_year_on(with, lower)
  }
  out
}

table <- NULL
for (id in c("move", "hold")) {
  policy <- get(id)
  both <- data.frame(follow("Female", policy) + follow("Male", policy))
  both$cost <- mapply(policy$cost, years, both$people_reached)
  rows <- data.frame(scenario_id = id, calendar_year = years, signif(both, 7))
  table <- rbind(table, rows[years >= start & years <= until + 65, ])
}
write.csv(table, "tests/reference/policy.csv", row.names = FALSE)
