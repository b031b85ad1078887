"""A cohort with known hazards and cohort effects, written as NHIS files are laid out.

The truth is in closed form here, and uses none of lifegap's code. The benchmark uses it too.
"""

import numpy as np
import pandas as pd
from scipy.special import expit

from lifegap import shipped

LAST_YEAR = 2006
AGES = np.arange(40, 85)
STANDARD_DEATHS = np.round(1000 * np.exp(0.06 * (AGES - 40)))
GROUPS = [("white", "female"), ("white", "male"), ("black", "female"), ("black", "male")]
GROUP_SHARES = np.array([324_131, 290_383, 61_344, 41_710]) / 717_568  # as in the paper

# By class, from normal weight up: log H = LEVEL + SHAPE log((age - 40) / 20) + SELECTION s + ...,
# where s is (age at survey - 60) / 10.
LEVEL = -2.3 + np.array([0, 0.05, 0.25, 0.55])
SHAPE = 2.2 + np.array([0, 0.05, 0.2, 0.35])
SELECTION = -0.05 + np.array([0, -0.03, -0.08, -0.15])
# By class, from overweight up: the logit's intercept, its slopes in a = (age - 25) / 10 and in a
# squared, its rise from one five-year birth cohort to the next, and the height of a wave across
# cohorts. A rise alone would equal one over periods plus a slope in age, and could not be known.
PREVALENCE = np.array(
    [[-1.0, 0.2, -0.02, 0.0, 0.1], [-2.7, 0.55, -0.06, 0.04, 0.2], [-3.2, 0.7, -0.09, 0.06, 0.3]]
)
_BMI_RANGES = np.array([[19.2, 24.4], [25.6, 29.4], [30.6, 34.4], [35.6, 45]])


def true_prevalence(ages, birth_cohorts):
    a, steps = (ages - 25) / 10, (birth_cohorts - 1940) / 5
    return expit(np.column_stack([np.ones(len(a)), a, a**2, steps, np.sin(steps)]) @ PREVALENCE.T)


def true_ratios(ages):
    """By age and class, for people surveyed five years before."""
    time, s = (ages[:, None] - 40) / 20, (ages[:, None] - 5 - 60) / 10
    hazards = np.exp(LEVEL + SELECTION * s) * SHAPE * time**SHAPE
    return hazards[:, 1:] / hazards[:, :1]


def true_fractions():
    """By class and in total: the deaths of 2000 that go if the class had the normal's hazard."""
    excess = true_prevalence(AGES, (2000 - AGES) // 5 * 5) * (true_ratios(AGES + 0.5) - 1)
    by_age = excess / (1 + excess.sum(axis=1, keepdims=True))
    by_class = np.average(by_age, axis=0, weights=STANDARD_DEATHS)
    return np.append(by_class, by_class.sum())


def _reported_pounds(bmi, inches, ages, sexes):
    """The weight that people report, such that the published equations correct it to `bmi`."""
    table = pd.read_csv(shipped.DATA / "misreporting_coefficients.csv", comment="#")
    table = table.set_index(["quantity", "sex", "age_start"])
    keys = pd.MultiIndex.from_arrays([sexes, np.where(ages >= 50, 50, 18)])

    def quadratic(quantity):
        own = {name: one.to_numpy() for name, one in table.loc[quantity].reindex(keys).items()}
        constant = own["constant"] + own["age"] * ages + own["age_squared"] * ages**2
        return own["reported_squared"], own["reported"], constant

    a, b, c = quadratic("height_m")
    kilograms = bmi * (a * (inches * 0.0254) ** 2 + b * inches * 0.0254 + c) ** 2
    a, b, c = quadratic("weight_kg")
    return np.round((np.sqrt(b**2 - 4 * a * (c - kilograms)) - b) / (2 * a) / 0.45359237)


def simulate(size, years, seed, group_shares=GROUP_SHARES):
    """One row per respondent, under IPUMS's names and codes, with the true BMI beside them."""
    rng = np.random.default_rng(seed)
    year = np.sort(rng.choice(list(years), size))
    age = rng.integers(np.maximum(25, 40 - (LAST_YEAR - year)), 85)
    group = rng.choice(4, size, p=group_shares)
    is_male, cohort = group % 2 == 1, (year - age) // 5 * 5
    beyond = np.cumsum(true_prevalence(age, cohort)[:, ::-1], axis=1)
    level = (rng.random(size)[:, None] < beyond).sum(axis=1)
    education, marital, income, region = rng.integers(0, 4, (4, size))

    risk = LEVEL[level] + SELECTION[level] * (age - 60) / 10
    risk += 0.3 * is_male + 0.2 * (group > 1) - 0.03 * (np.clip(cohort, 1905, 1965) - 1940) / 5
    risk += -0.1 * education + 0.05 * marital - 0.08 * income + 0.02 * region
    exact_age, date = age + rng.random(size), year + rng.random(size)
    behind = np.exp(risk) * (np.maximum(exact_age - 40, 0) / 20) ** SHAPE[level]
    death_age = 40 + 20 * ((behind + rng.exponential(size=size)) / np.exp(risk)) ** (
        1 / SHAPE[level]
    )
    death = date + death_age - exact_age
    is_linked = rng.random(size) > 0.02
    is_dead = is_linked & (death < LAST_YEAR + 1)

    bmi = rng.uniform(*_BMI_RANGES[level].T)
    inches = np.round(np.clip(rng.normal(0, 2.5, size), -5, 5) + np.where(is_male, 70, 64))
    pounds = _reported_pounds(bmi, inches, age, np.where(is_male, "male", "female"))
    weight = is_linked * np.round(rng.lognormal(8, 0.4, size))
    columns = {
        "YEAR": year,
        "QUARTER": date % 1 * 4 + 1,
        "STRATA": rng.integers(1, 151, size),
        "PSU": rng.integers(1, 3, size),
        "SEX": 2 - is_male,
        "AGE": age,
        "RACEA": np.where(group > 1, 200, 100),
        "HISPETH": np.full(size, 10),
        "EDUCREC2": np.array([41, 42, 51, 54])[education],
        "MARSTAT": np.array([11, 30, 50, 20])[marital],
        "POVERTY": np.array([12, 22, 35, 99])[income],
        "REGION": region + 1,
        "HEIGHT": inches,
        "WEIGHT": pounds,
        "BMI": np.round(100 * pounds * 0.45359237 / (inches * 0.0254) ** 2) * (year >= 1997),
        "MORTELIG": np.where(is_linked, 1, 3),
        "MORTSTAT": np.where(is_linked, 2 - is_dead, 9),
        "MORTDODY": np.where(is_dead, death, 9999),
        "MORTDODQ": np.where(is_dead, death % 1 * 4 + 1, 9),
        # Sample adults are a part of all persons, so the wrong weight would be too small.
        "MORTWT": np.where(year < 1997, weight, weight // 3),
        "MORTWTSA": weight * (year >= 1997),
    }
    return pd.DataFrame(columns).astype(int).assign(true_bmi=bmi)


def _fixed_width(path, columns):
    """Write zero-padded fields, and give each one's name with its first and last position."""
    fields, parts, first = [], [], 1
    for name, (values, width) in columns.items():
        places = 10 ** np.arange(width - 1, -1, -1)
        parts.append((np.asarray(values)[:, None] // places % 10 + ord("0")).astype(np.uint8))
        fields.append((name, first, first + width - 1))
        first += width
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(np.hstack([*parts, np.full((len(parts[0]), 1), 10, np.uint8)]).tobytes())
    return fields


def write_ipums(folder, people):
    """nhis_00001.dat and its DDI codebook."""
    given = people.drop(columns="true_bmi")
    columns = {name: (own, len(str(own.max())) + 1) for name, own in given.items()}
    variables = "".join(
        f'<var ID="{name}" dcml="{2 * (name == "BMI")}" files="F1" name="{name}">'
        f'<location EndPos="{last}" StartPos="{first}" width="{last - first + 1}"/></var>\n'
        for name, first, last in _fixed_width(folder / "nhis_00001.dat", columns)
    )
    (folder / "nhis_00001.xml").write_text(
        '<?xml version="1.0" encoding="UTF-8"?>\n<codeBook xmlns="ddi:codebook:2_5" version="2.5">'
        f"<dataDscr>\n{variables}</dataDscr></codeBook>\n"
    )


def _write_with_program(path, columns):
    fields = "\n".join(
        f"      {name} {'$' * (name in ('HHX', 'FMX', 'FPX', 'PX'))} {first} - {last}"
        + " .2" * (name == "BMI")
        for name, first, last in _fixed_width(path, columns)
    )
    program = f"DATA NHIS.{path.stem};\n   INFILE ASCIIDAT PAD;\n   INPUT\n{fields};\nRUN;\n"
    path.with_name(f"{path.stem.upper()}.sas").write_text(program)


def linked_lines(year, own):
    lines = []
    for number, row in enumerate(own.itertuples(), 1):
        status = {1: "100100", 2: "0   ..", 9: ".   .."}[row.MORTSTAT]
        date = f"{row.MORTDODQ}{row.MORTDODY}" if row.MORTSTAT == 1 else ".   ."
        weights = f"{row.MORTWT or '.':>8}{row.MORTWTSA or '.':>8}"
        lines.append(f"{year}{number:06}0102{row.MORTELIG}{status}{date}{weights}  .  .\r\n")
    return lines


def write_nchs(folder, people, has_households=False):
    """For each year from 1997: samadult, personsx and familyxx, and the linked mortality file.

    With `has_households`, the design, the quarter and the region are in househld alone.
    """
    for year, own in people.groupby("YEAR"):
        same = np.ones(len(own), int)
        family = {"SRVY_YR": (own.YEAR, 4), "HHX": (same.cumsum(), 6), "FMX": (same, 2)}
        person = family | {"FPX" if year >= 2004 else "PX": (2 * same, 2)}
        education = own.EDUCREC2.map({41: 11, 42: 14, 51: 15, 54: 18})
        income = own.POVERTY.map({12: 2, 22: 5, 35: 12, 99: 99})
        adult = {
            "INTV_QRT": (own.QUARTER, 1),
            "WTFA_SA": (np.maximum(own.MORTWTSA - 50, 1), 6),
            "STRATUM": (own.STRATA, 3),
            "PSU": (own.PSU, 1),
            "SEX": (own.SEX, 1),
            "AGE_P": (own.AGE, 2),
            "HISPAN_I": (12 * same, 2),
            "RACERPI2" if year >= 2003 else "RACERP_I": (own.RACEA // 100, 2),
            "R_MARITL": (own.MARSTAT.map({11: 1, 30: 5, 50: 7, 20: 4}), 1),
            "REGION": (own.REGION, 1),
            "AHEIGHT": (own.HEIGHT, 2),
            "AWEIGHTP": (own.WEIGHT, 3),
            "BMI": (own.BMI, 4),
        }
        place = folder / str(year)
        if has_households:
            household = {name: family[name] for name in ("SRVY_YR", "HHX")} | {"WTFA_HH": (same, 6)}
            moved = {name: adult.pop(name) for name in ("INTV_QRT", "REGION", "STRATUM", "PSU")}
            _write_with_program(place / "househld.dat", household | moved)
        if year >= 2004:
            _write_with_program(place / "personsx.dat", person | {"EDUC1": (education, 2)})
            _write_with_program(place / "familyxx.dat", family | {"RAT_CAT": (income, 2)})
        else:
            adult |= {"EDUC": (education, 2), "RAT_CAT": (income, 2)}
        _write_with_program(place / "samadult.dat", person | adult)
        linked = folder / f"NHIS_{year}_MORT_2019_PUBLIC.dat"
        linked.write_bytes("".join(linked_lines(year, own)).encode())


def write_standard_deaths(path):
    rows = [
        {"year": 2000, "race": race, "sex": sex, "age": age, "deaths": deaths}
        for race, sex in GROUPS
        for age, deaths in zip(AGES, STANDARD_DEATHS, strict=True)
    ]
    pd.DataFrame(rows).to_csv(path, index=False)


def against_truth(connection, cohort_id):
    """The model with the interaction beside the truth, with gaps in standard errors."""
    where = "where cohort_id = ? and model = 'interaction'"
    ratios = connection.execute(
        f"""select race, sex, 'hazard_ratio' as quantity, age, bmi_from, hazard_ratio as estimate,
            standard_error, lower_95, upper_95 from age_varying_hazard_ratios
            {where} and age in (50, 60, 70, 80)""",
        [cohort_id],
    ).df()
    classes = ((ratios["bmi_from"] - 25) // 5).astype(int)
    ratios["truth"] = true_ratios(ratios["age"].to_numpy(float))[ratios.index, classes]
    fractions = connection.execute(
        f"""select race, sex, 'fraction' as quantity, bmi_from, attributable_fraction as estimate,
            standard_error, lower_95, upper_95 from cohort_attributable_fractions {where}""",
        [cohort_id],
    ).df()
    fractions["truth"] = true_fractions()[
        ((fractions["bmi_from"].fillna(40) - 25) // 5).astype(int)
    ]
    rows = pd.concat([ratios, fractions], ignore_index=True)
    return rows.assign(
        z=(rows["estimate"] - rows["truth"]) / (rows["upper_95"] - rows["lower_95"]) * 2 * 1.96,
        is_covered=rows["truth"].between(rows["lower_95"], rows["upper_95"]),
    )
