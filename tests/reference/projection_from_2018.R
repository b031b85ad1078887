# A projection from other cycles than the paper's: transitions from 2009-2016, a start in 2018.
# Run from ../shared:  Rscript PATH/projection_from_2018.R > PATH/projection_from_2018.csv
source("reference/projection.R")
people <- read_nhanes()
deaths <- read_hmd()[year == 2017]
moves <- fit_transitions(people, seq(2009, 2015, 2))
rows <- function(quantity, year, age, value) data.table(quantity, year, age, value)

one_sex <- function(s) {
  m <- deaths[sex == s, deaths / exposure]
  grouped <- deaths[sex == s & age >= 40, sum(deaths) / sum(exposure), pmin(age %/% 5, 17)]$V1
  own <- people[eligible & sex == s]
  young <- with(own[cycle <= 2017 & age < 35], share_trend(w, cycle + 1, now))
  young_at_25 <- with(own[cycle <= 2015 & birth %in% 1968:1982 & !is.na(at25)],
                      share_trend(w, 1994 + 3 * ((birth - 1968) %/% 3), at25))
  now <- Reduce(function(before, year) {
    after <- advance_decade(before, s, moves, m)
    after[1:2, ] <- rowSums(before)[1:2] %o% young(year)
    after
  }, c(2028, 2038, 2048), population(people, 2017, s, "now"), accumulate = TRUE)
  at_25 <- Reduce(function(before, year) {
    older <- sapply(1:11, function(g) survive(before[g, ], GROUPS[g], 5, m, log_risk_25))
    rbind(young_at_25(year - 2.5), t(older))
  }, seq(2018, 2048, 5), population(people, c(2011, 2013), s, "at25"), accumulate = TRUE)[c(2, 4, 6, 8)]
  names(now) <- names(at_25) <- DECADES  # obesity_ratio() knows the base year as 2010
  change <- sapply(DECADES[-1], function(y) e40(grouped * obesity_ratio(now, at_25, y)) - e40(grouped))
  rbind(rows("stays_obese1", 0, c(27, 52, 72), sapply(c(27, 52, 72), function(a) transition_matrix(moves, a, s)[3, 3])),
        rows("obese2", 2048, GROUPS, prop.table(now[[4]], 1)[, 4]),
        rows("obese_at_25", 2048, GROUPS, prop.table(at_25[[4]], 1)[, 3]),
        rows("e40_change", DECADES[-1] + 8, 40, change))
}

# The design's standard error of one probability in the paper's fit, by the jackknife of PSUs.
jackknife <- function() {
  d <- people[cycle == 2007]
  weights <- weights(as.svrepdesign(svydesign(~SDMVPSU, strata = ~SDMVSTRA, weights = ~w, nest = TRUE, data = d)), "analysis")
  at <- function(own) transition_matrix(fit_transitions(copy(d)[, w := own], 2007), 52, "female")[2, 3]
  estimate <- at(d$w)
  dropped <- apply(weights, 2, function(own) d$SDMVSTRA[own == 0 & d$w > 0][1])
  size <- table(dropped)[as.character(dropped)]
  sqrt(sum((size - 1) / size * (apply(weights, 2, at) - estimate)^2))
}

out <- rbind(by_sex(one_sex), cbind(sex = "female", rows("jackknife_error", 2007, 52, jackknife())))
fwrite(out[, value := signif(value, 7)])
