# Three made-up people as a SAS data set, which Python cannot write.
# From the checkout: Rscript tests/reference/containers.R
people <- data.frame(sex = c("female", "male", "male"), age = c(55, 66, 76), bmi = c(27.5, NA, 21.25),
                     survey_weight = c(1200.5, 900, 19000), stratum = c(1, 1, 2), psu = c(1, 2, 1),
                     is_proxy = c(0, 1, 0))
path <- "tests/reference/three_people.sas7bdat"
suppressWarnings(haven::write_sas(people, path))
system2("gzip", c("-9nf", path))
