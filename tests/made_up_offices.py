"""One made-up population's mortality, laid out as statistical offices lay out theirs.

Each office gives its files by name, as text or as sheets of rows, and the keys that a study needs.
"""

import csv
import io

import numpy as np
import openpyxl

from support import write

AGES = range(101)
YEARS = (2018, 2019, 2020)
SEXES = ("male", "female")


def rate(sex, age, year=2019):
    level = {"male": 4e-5, "female": 2.8e-5}[sex] * 0.9 ** (year - 2019)
    return min(level * np.exp(0.097 * age) + 2e-4, 0.6)


def people(age, year=2019.5):
    return round(900_000 * np.exp(-((age / 82) ** 7)) * (1 + 0.2 * (year - 2019.5)))


def deaths(sex, age, year=2019):
    return round(rate(sex, age, year) * people(age, year + 0.5))


def qx(sex, age, year=2019):
    return 1.0 if age == 100 else round(1 / (1 / rate(sex, age, year) + 0.5), 8)


def ex(sex, age, year=2019):
    """By hand: those who die live half a year, and the oldest 1 / rate."""
    left = 1 / rate(sex, 100, year)
    for own in reversed(range(age, 100)):
        left = qx(sex, own, year) / 2 + (1 - qx(sex, own, year)) * (1 + left)
    return round(left, 4)


def text(rows, separator=","):
    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows(rows)
    return out.getvalue()


def comma(number):
    return f"{number:,.5f}".translate(str.maketrans(",.", ".,"))


def label(age, single, last):
    return (last if age == 100 else single).format(age)


def save(folder, files):
    for name, content in files.items():
        if isinstance(content, str):
            write(folder / name, content)
            continue
        book = openpyxl.Workbook(write_only=True)
        for title, rows in content.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(folder / name)
    return [folder / name for name in files]


def insee():
    names = [
        "Survivants à l'âge x",
        "Quotient de mortalité pour 100 000 survivants à l'âge x",
        "Espérance de vie à l'âge x",
    ]

    def sheet(year):
        rows = [
            [
                age,
                *(
                    v
                    for s in (*SEXES, "male")
                    for v in (9e4, qx(s, age, year) * 1e5, ex(s, age, year))
                ),
            ]
            for age in AGES
        ]
        sexes = ["Âge x", "Sexe masculin", None, None, "Sexe féminin", None, None, "Les deux sexes"]
        notes = [[], ["Champ : France métropolitaine"], ["Source : Insee, état civil, 2023"]]
        return [["Table de mortalité"], [], sexes, [None, *names * 3], *rows, *notes]

    return {"t68.xlsx": {f"{year - 1}-{year + 1}": sheet(year) for year in YEARS}}, {}


def ine():
    rows = [
        [word, label(age, "{} años", "100 y más años"), name, year, comma(value)]
        for word, sex in (("Ambos sexos", "male"), ("Hombres", "male"), ("Mujeres", "female"))
        for age in AGES
        for year in YEARS
        for name, value in {
            "Tasa de mortalidad": 1000 * rate(sex, age, year),
            "Riesgo de muerte": 1000 * qx(sex, age, year),
            "Defunciones teóricas": 1234.5,
            "Población estacionaria": 98765.4,
            "Esperanza de vida": ex(sex, age, year),
        }.items()
    ]
    header = ["Sexo", "Edad", "Funciones", "Periodo", "Total"]
    return {"27153.csv": text([header, *rows], ";")}, {"rate_per": 1000}


def ine_counts():
    def table(title, count):
        rows = [
            [
                word,
                label(age, "{} años", "100 y más años"),
                "Total Nacional",
                f"{count(sex, age):,}".replace(",", "."),
            ]
            for word, sex in (("Hombres", "male"), ("Mujeres", "female"))
            for age in AGES
        ]
        return text(
            [[title], [], ["Sexo", "Edad", "Provincias", "2019"], *rows, [], ["Fuente:"], ["INE"]],
            ";",
        )

    files = {
        "a.csv": table("Defunciones por edad", deaths),
        "b.csv": table("Población residente", lambda _, age: people(age)),
    }
    return files, {"decimal_mark": ","}


def istat():
    header = [
        "ITTER107",
        "Territorio",
        "TIPO_DATO15",
        "Funzioni biometriche",
        "SEXISTAT1",
        "Sesso",
        "ETA1",
        "Età e classi di età",
        "TIME",
        "Seleziona periodo",
        "Value",
        "Flag Codes",
    ]
    rows = [
        [
            "IT",
            "Italia",
            code,
            name,
            1 + SEXES.index(sex),
            word,
            f"Y{age}",
            f"{age} anni",
            2019,
            2019,
            value,
            "",
        ]
        for word, sex in (("maschi", "male"), ("femmine", "female"))
        for age in AGES
        for code, name, value in (
            ("SURVIVORS", "sopravviventi - lx", 90_000),
            ("DEATHS", "decessi - dx", 500),
            ("PROBDEATH", "probabilità di morte (per 1.000) - qx", 1000 * qx(sex, age)),
            ("LIFEXP", "speranza di vita - ex", ex(sex, age)),
        )
    ]
    return {"DCIS_MORTALITA1.csv": text([header, *rows], "|")}, {}


def cbs():
    header = [
        "Geslacht",
        "Leeftijd",
        "Perioden",
        "Sterftekans (kans)",
        "Overledenen (tafelbevolking) (aantal)",
        "Levensverwachting (jaren)",
    ]
    rows = [
        [
            word,
            label(age, "{} jaar", "100 jaar of ouder"),
            f"{year}*",
            comma(qx(sex, age, year)),
            7,
            comma(ex(sex, age, year)),
        ]
        for word, sex in (
            ("Totaal mannen en vrouwen", "male"),
            ("Mannen", "male"),
            ("Vrouwen", "female"),
        )
        for age in AGES
        for year in YEARS
    ]
    return {"37360ned.csv": text([header, *rows, ["Bron: CBS"]], ";")}, {}


def scb():
    """Outlined labels, under no headings; and deaths by marital status too."""

    def sheet(title, count, statuses):
        rows = [
            [
                status if first and age == 0 else None,
                label(age, "{} år", "100+ år") if first else None,
                word,
                *(count(sex, age, year) // part for year in YEARS),
            ]
            for status, part in statuses.items()
            for age in AGES
            for first, word, sex in ((True, "män", "male"), (False, "kvinnor", "female"))
        ]
        notes = [[], ["Senaste uppdatering:"], ["20240222 08:00"], [], ["Källa:"], ["SCB"]]
        return [[title], [], [None, None, None, *map(str, YEARS)], *rows, *notes]

    dead = sheet("Döda efter civilstånd, ålder, kön och år", deaths, {"ogifta": 3, "totalt": 1})
    living = sheet(
        "Folkmängd den 31 december", lambda _, age, year: people(age, year + 1), {"totalt": 1}
    )
    return {"a.xlsx": {"BE0101D9": dead}, "b.xlsx": {"BE0101N1": living}}, {}


def ssb():
    header = [
        "kjønn",
        "alder",
        *(
            f"{name} {year}"
            for name in (
                "Forventet gjenstående levetid (ex)",
                "Dødssannsynlighet for alder x (promille) (qx)",
                "Døde i alder x til x+1 (dx)",
            )
            for year in YEARS
        ),
    ]
    rows = [
        [
            word,
            f"{age:03} {age} år",
            *(ex(sex, age, y) for y in YEARS),
            *(1000 * qx(sex, age, y) for y in YEARS),
            1,
            2,
            "..",
        ]
        for word, sex in (("0 Begge kjønn", "male"), ("1 Menn", "male"), ("2 Kvinner", "female"))
        for age in AGES
    ]
    return {
        "07902.csv": text(
            [["07902: Dødelighetstabeller, etter kjønn, alder"], [], header, *rows], ";"
        )
    }, {}


def dst():
    """Each sex on a row of its own, and the people in wider groups than the deaths."""

    def table(title, rows):
        lines = [[title], ["Enhed: Antal"], [" ", " ", *YEARS]]
        for word, sex in (("Mænd", "male"), ("Kvinder", "female")):
            lines += [
                [word, "", "", "", ""],
                [" ", "Alder i alt", 9, 9, 9],
                *([" ", *row] for row in rows(sex)),
            ]
        return text(lines, ";")

    def dead(sex):
        return [
            [label(age, "{} år", "100 år og derover"), *(deaths(sex, age, y) for y in YEARS)]
            for age in AGES
        ]

    def living(_):
        groups = {f"{a}-{a + 4} år": range(a, a + 5) for a in range(0, 100, 5)} | {
            "100 år og derover": [100]
        }
        return [
            [name, *(sum(people(a, y) for a in ages) for y in YEARS)]
            for name, ages in groups.items()
        ]

    return {
        "DOD.csv": table("Døde efter køn, alder og tid", dead),
        "FOLK2.csv": table("Folketal 1. januar", living),
    }, {}


def statistics_finland():
    """Ages as columns."""
    header = [
        "Vuosi",
        "Sukupuoli",
        "Tiedot",
        "Yhteensä",
        *(label(age, "{}", "100 -") for age in AGES),
    ]
    rows = [
        [2019, word, name, 9, *values]
        for word, sex in (("Miehet", "male"), ("Naiset", "female"))
        for name, values in {
            "Kuolleet": [deaths(sex, a) for a in AGES],
            "Keskiväkiluku": map(people, AGES),
        }.items()
    ]
    return {"12ag.csv": text([header, *rows])}, {}


def statistics_canada():
    header = [
        "REF_DATE",
        "GEO",
        "DGUID",
        "Age group",
        "Sex",
        "Element",
        "UOM",
        "SCALAR_FACTOR",
        "VECTOR",
        "COORDINATE",
        "VALUE",
        "STATUS",
    ]
    rows = [
        [
            "2018/2020",
            "Canada",
            "2016A0",
            label(age, "{} years", "100 years and over"),
            word,
            name,
            "Number",
            "units ",
            f"v{age}{word}{len(name)}",
            f"1.{age}.1",
            value,
            "",
        ]
        for age in AGES
        for word, sex in (("Both sexes", "male"), ("Males", "male"), ("Females", "female"))
        for name, value in {
            "Number of survivors at age x (lx)": 90_000,
            "Number of deaths between age x and x+1 (dx)": 500,
            "Death probability between age x and x+1 (qx)": qx(sex, age),
            "Margin of error of the death probability (m.e.(qx))": 1e-4,
            "Life expectancy (in years) at age x (ex)": ex(sex, age),
            "Margin of error of the life expectancy (m.e.(ex))": 0.1,
        }.items()
    ]
    return {"13100114.csv": text([header, *rows])}, {}


def abs_australia():
    """Its last row is of age 100 alone, with a probability below 1."""
    rows = [
        [age, *(v for s in SEXES for v in (9e4, min(qx(s, age), 0.35), 9e4, ex(s, age)))]
        for age in AGES
    ]
    top = [["Australian Bureau of Statistics"], ["Table 1.9 Life Tables, Australia, 2018-2020"]]
    header = [
        [None, "Males", None, None, None, "Females"],
        ["Age", *["lx", "qx", "Lx", "ex"] * 2],
        [None, *["no.", "rate", "no.", "years"] * 2],
    ]
    sheets = {
        "Contents": [["Tables"], ["1.9", "Australia"]],
        "Table_1.9": [*top, *header, *rows, [], ["© Commonwealth of Australia 2021"]],
    }
    return {"3302055001DO001.xlsx": sheets}, {}


def eurostat_age(age):
    return {0: "Y_LT1", 100: "Y_OPEN"}.get(age, f"Y{age}")


def eurostat_tsv():
    """XX ends at 95 and has a figure withheld; YY lacks a year."""

    def table(count):
        lines = ["freq,unit,sex,age,geo\\TIME_PERIOD\t2018 \t2019 \t2020 "]
        for code, sex in (("F", "female"), ("M", "male"), ("T", "male")):
            for age in sorted(AGES, key=eurostat_age):
                own = [f"{count(sex, age, year)} " for year in YEARS]
                short = [": " if 95 <= age < 100 else ": c" if age == 60 else "5 "] * 3
                for geo, cells in (
                    ("XX", short),
                    ("YY", [": ", *own[1:]]),
                    ("ZZ", [*own[:2], own[2] + "p"]),
                ):
                    lines.append("\t".join([f"A,NR,{code},{eurostat_age(age)},{geo}", *cells]))
            lines += [f"A,NR,{code},{age},ZZ\t0 \t0 \t0 " for age in ("TOTAL", "UNK")]
        return "\n".join(lines) + "\n"

    return {
        "estat_demo_magec.tsv": table(deaths),
        "estat_demo_pjan.tsv": table(lambda _, age, year: people(age, year)),
    }, {}


def eurostat_sdmx():
    header = [
        "DATAFLOW",
        "LAST UPDATE",
        "freq",
        "indic_de",
        "sex",
        "age",
        "geo",
        "TIME_PERIOD",
        "OBS_VALUE",
        "OBS_FLAG",
    ]
    ages = {f"Y{age}:{age} years": age for age in range(1, 100)} | {
        "Y_LT1:Less than 1 year": 0,
        "Y_GE100:100 years or over": 100,
        "Y_GE85:85 years or over": 100,
    }
    rows = [
        [
            "ESTAT:DEMO_MLIFETABLE(1.0)",
            "01/05/24 23:00:00",
            "A:Annual",
            name,
            word,
            written,
            "ZZ",
            2019,
            figure(sex, age),
            "",
        ]
        for name, figure in {
            "DEATHRATE:Age specific death rate (Mx)": rate,
            "LIFEXP:Life expectancy at given exact age (ex)": ex,
            "PROBDEATH:Probability of dying between exact ages (qx)": qx,
            "PYLIVED:Person-years lived between exact age (Lx)": ex,
        }.items()
        for word, sex in (("F:Females", "female"), ("M:Males", "male"), ("T:Total", "male"))
        for written, age in ages.items()
    ]
    return {"linear.csv": text([header, *rows])}, {}


def oecd():
    header = [
        "STRUCTURE",
        "REF_AREA",
        "Reference area",
        "MEASURE",
        "Measure",
        "AGE",
        "Age",
        "SEX",
        "Sex",
        "DEATH_CAUSE",
        "Cause of death",
        "TIME_PERIOD",
        "Time period",
        "OBS_VALUE",
        "Observation value",
    ]
    rows = [
        [
            "DATAFLOW",
            "ZZ",
            "Zedland",
            name[:3].upper(),
            name,
            label(age, "Y{}", "Y_GE100"),
            label(age, "{} years", "100 years or over"),
            sex[0].upper(),
            sex.title(),
            code,
            cause,
            2019,
            "",
            value,
            "",
        ]
        for sex in SEXES
        for age in AGES
        for name, code, cause, value in (
            ("Deaths", "C00", "All cancers", 1),
            ("Deaths", "_T", "Total", deaths(sex, age)),
            ("Population", "_T", "Total", people(age)),
        )
    ]
    return {"OECD.CFE.csv": text([header, *rows])}, {}


def a_sheet_per_sex():
    def sheet(sex):
        return [
            ["Idade", "Óbitos", "População"],
            *([label(a, "{} anos", "100 e mais anos"), deaths(sex, a), people(a)] for a in AGES),
        ]

    return {
        "2019.xlsx": {"HM": sheet("male"), "Homens": sheet("male"), "Mulheres": sheet("female")}
    }, {"year": 2019}


def one_sex_below_the_other():
    rows = []
    for sex in SEXES:
        rows += [[f"{sex.title()}s", "", ""], ["Age", "Deaths", "Population"]]
        rows += [*([age, deaths(sex, age), people(age)] for age in AGES), ["", "", ""]]
    return {"t.csv": text([["Mortality in 2019", "", ""], *rows])}, {}


def sexes_in_the_names():
    header = ["age", "deaths", "deaths_m", "deaths_f", "population", "population_m", "population_f"]
    rows = [
        [age, 1, *(deaths(sex, age) for sex in SEXES), 1, people(age), people(age)] for age in AGES
    ]
    return {"t.csv": text([header, *rows])}, {"year": 2019}


def three_header_rows():
    header = [
        ["", "2018", "", "", "", "2019", "", "", ""],
        ["", *["Gestorbene", "", "Bevölkerung", ""] * 2],
        ["Alter", *["männlich", "weiblich"] * 4],
    ]
    rows = [
        [
            label(a, "{} bis unter " + f"{a + 1} Jahre", "100 Jahre und mehr"),
            *(
                v
                for y in YEARS[:2]
                for v in (*(deaths(s, a, y) for s in SEXES), *[people(a, y + 0.5)] * 2)
            ),
        ]
        for a in AGES
    ]
    return {"t.csv": text([*header, *rows, ["Insgesamt", *[9] * 8]], ";")}, {}


def statistics_canada_as_displayed():
    header = [
        ["Geography", "Canada", "", "", ""],
        ["Element", "Death probability between age x and x+1 (qx)", "", "", ""],
        ["Reference period", "2017 to 2019", "", "2018 to 2020", ""],
        ["Sex", *["Males", "Females"] * 2],
        ["Age group", "Number", "", "", ""],
    ]
    rows = [
        [
            label(age, "{} years", "100 years and over"),
            *(qx(sex, age, year) for year in YEARS[:2] for sex in SEXES),
        ]
        for age in AGES
    ]
    notes = [[], ["Footnotes:"], [1, "The tables are preliminary."], [], ["How to cite: Table 13"]]
    return {
        "t.csv": text(
            [["Life tables 1 2"], ["Release date: 2023-11-27"], [], *header, *rows, *notes]
        )
    }, {}


def eurostat_workbook():
    def sheet(sex):
        about = [
            ["Last updated:", "01/05/2024"],
            [],
            ["Demographic indicator", None, "Probability of dying between exact ages (qx)"],
            ["Sex", None, f"{sex}s"],
            [],
        ]
        rows = [
            [
                label(age, "{} years", "100 years or over"),
                qx(sex, age, 2018),
                None,
                qx(sex, age),
                "p",
            ]
            for age in AGES
        ]
        return [
            *about,
            ["TIME", "2018", None, "2019"],
            ["AGE (Labels)"],
            *rows,
            [],
            ["Special value"],
            [":", "not available"],
        ]

    return {
        "t.xlsx": {
            "Summary": [["Life table"]],
            "Sheet 1": sheet("male"),
            "Sheet 2": sheet("female"),
        }
    }, {}


def a_sheet_per_statistic():
    def sheet(count):
        rows = [[f"{age} years", *(count(sex, age) for sex in SEXES), 1] for age in AGES]
        return [["Year 2019"], ["Age", "Male", "Female", "Total"], *rows]

    return {
        "t.xlsx": {"Deaths": sheet(deaths), "Population": sheet(lambda _, age: people(age))}
    }, {}


OFFICES = [
    *(statistics_canada_as_displayed, eurostat_workbook, a_sheet_per_statistic),
    *(insee, ine, ine_counts, istat, cbs, scb, ssb, dst, statistics_finland, statistics_canada),
    *(abs_australia, eurostat_tsv, eurostat_sdmx, oecd),
    *(a_sheet_per_sex, one_sex_below_the_other, sexes_in_the_names, three_header_rows),
]
