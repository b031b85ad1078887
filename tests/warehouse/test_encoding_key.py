"""An entry's `encoding` reaches the files that it names."""

from support import build, query, write

CITY = "Łódź"
STUDY = f"""
[[mortality]]
path = "deaths.csv"
encoding = "windows-1250"

[[survey]]
id = "city"
format = "bmi_table"
path = "shares.csv"
encoding = "windows-1250"
population = "{CITY}"
bmi_measure = "measured"
mortality_year = 2006

[[risk_set]]
path = "risks.csv"
encoding = "windows-1250"
"""
RATES = {"50-59": 0.01, "60-69": 0.02, "70-79": 0.05, "80+": 0.15}
FILES = {
    "deaths.csv": "region,year,sex,age,death_rate\n"
    + "".join(f"{CITY},2006,{sex},{age},{rate}\n" for sex in "fm" for age, rate in RATES.items()),
    "shares.csv": "population,sex,age_start,age_end,bmi_from,bmi_below,share\n"
    f"{CITY},f,50,,30,,0.25\nKraków,f,50,,30,,0.2\n",
    "risks.csv": f"risk_set,bmi_from,bmi_below,relative_risk\n{CITY},,30,1\n{CITY},30,,1.5\n",
}


def test_polish_names_in_windows_1250(tmp_path):
    for name, text in FILES.items():
        write(tmp_path / name, text, "windows-1250")
    database = build(tmp_path, STUDY, load_only=True)
    assert set(query(database, "from raw.mortality")["population"]) == {CITY}
    assert query(database, "from raw.published_shares")["share"].tolist() == [0.25]
    assert CITY in set(query(database, "from raw.risk_sets")["risk_set"])
