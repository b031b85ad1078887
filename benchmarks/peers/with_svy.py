"""Attributable fractions by sex and age group, with bootstrap errors, by svy.

python with_svy.py RESPONDENTS.csv|.parquet RISKS.csv DRAWS
"""

import json
import sys
import time

import polars as pl
import svy


def main(respondents: str, risks: str, draws: str) -> None:
    start = time.perf_counter()
    risk = pl.lit(1.0)
    for bmi_from, ratio in pl.read_csv(risks).select("bmi_from", "relative_risk").rows()[1:]:
        risk = pl.when(pl.col("bmi") >= bmi_from).then(ratio).otherwise(risk)
    read = pl.read_parquet if respondents.endswith(".parquet") else pl.read_csv
    people = read(respondents).with_columns(
        risk=risk, excess=risk - 1, domain=pl.format("{} {}", "sex", pl.col("age") // 10 * 10)
    )
    design = svy.Design(stratum="stratum", psu="psu", wgt="survey_weight")
    sample = svy.Sample(people, design).weighting.create_bs_wgts(int(draws), rstate=1)
    ratios = sample.estimation.ratio("excess", "risk", by="domain", method="replication")
    fractions = {row.by_level[0]: [row.est, row.se] for row in ratios.estimates}
    seconds = time.perf_counter() - start
    print(json.dumps({"version": svy.__version__, "seconds": seconds, "fractions": fractions}))


if __name__ == "__main__":
    main(*sys.argv[1:])
