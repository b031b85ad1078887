# Attributable fractions by sex and age group, with bootstrap errors, by R's survey package.
# Rscript with_survey.R RESPONDENTS.csv RISKS.csv DRAWS
suppressPackageStartupMessages(library(survey))
args <- commandArgs(trailingOnly = TRUE)
set.seed(1)

start <- Sys.time()
people <- read.csv(args[1])
risks <- read.csv(args[2])
people$risk <- risks$relative_risk[findInterval(people$bmi, risks$bmi_from[-1]) + 1]
people$excess <- people$risk - 1
people$domain <- paste(people$sex, people$age %/% 10 * 10)
design <- svydesign(~psu, strata = ~stratum, weights = ~survey_weight, nest = TRUE, data = people)
replicates <- as.svrepdesign(design, type = "subbootstrap", replicates = as.integer(args[3]))
ratios <- svyby(~excess, ~domain, replicates, svyratio, denominator = ~risk)
seconds <- as.numeric(Sys.time() - start, units = "secs")

fractions <- sprintf('"%s": [%.15g, %.15g]', ratios$domain, coef(ratios), SE(ratios))
cat(sprintf('{"version": "%s", "seconds": %f, "fractions": {%s}}\n',
            packageVersion("survey"), seconds, paste(fractions, collapse = ", ")))
