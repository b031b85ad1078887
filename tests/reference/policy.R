# Writes policy.csv: the policy of tests/models/test_policies.py, one person-count at a time.
# Run from the checkout:  Rscript tests/reference/policy.R
hmd <- function(kind, sex) {
  rows <- read.table(sprintf("../shared/data/hmd/USA.%s_1x1.txt", kind), skip = 2, header = TRUE)
  rows[rows$Year == 2019, sex]
}
ages <- 0:110
years <- 2019:2060
start <- 2026; stop <- 2045; phase_in <- 8; lag <- 4; uptake <- 0.3; decline <- 0.01

# The shares of BMI 22, 27 and 35 in each decade from 50, and their relative risks.
shares <- rbind(c(3, 3, 4), c(3, 4, 3), c(4, 4, 2), c(5, 4, 1)) / 10
risks <- c(1, 1.2, 2)
by_age <- function(by_decade) c(rep(0, 50), rep(by_decade, each = 10), rep(0, 21))
fraction <- by_age(uptake * shares[, 3] * (risks[3] - risks[1]) / (shares %*% risks))
eligible <- by_age(shares[, 3])

reach <- function(year) if (year < start || year >= stop) 0 else min(1, (year - start + 1) / phase_in)
effect <- function(year) {
  total <- 0
  for (joined in 2019:year) {
    total <- total + (reach(joined) - reach(joined - 1)) * min(1, (year - joined + 1) / (lag + 1))
  }
  total
}

follow <- function(sex, with_policy) {
  exposure <- hmd("Exposures", sex)
  rate <- hmd("Deaths", sex) / exposure
  alive <- exposure * (1 + rate / 2)
  out <- NULL
  for (year in years) {
    m <- rate * (1 - decline)^(year - 2019) * (1 - with_policy * fraction * effect(year))
    died <- alive * m / (1 + m / 2)
    died[111] <- alive[111]
    lived <- alive - died / 2
    out <- rbind(out, c(sum(died), sum(lived), sum(lived * eligible) * uptake * reach(year)))
    alive <- c(alive[1], (alive - died)[-111])
  }
  out
}

without <- follow("Female", 0) + follow("Male", 0)
with <- follow("Female", 1) + follow("Male", 1)
table <- data.frame(
  calendar_year = years,
  deaths_averted = without[, 1] - with[, 1],
  life_years_gained = with[, 2] - without[, 2],
  people_reached = with[, 3],
  cost = 3000 * with[, 3] + 5e6 * (years >= start & years < stop)
)
write.csv(signif(table[years >= start, ], 8), "tests/reference/policy.csv", row.names = FALSE)
