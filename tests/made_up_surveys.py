"""Writers of small files in the containers and layouts of real surveys, and ways to read them."""

import tomllib

import numpy as np
import pandas as pd
import pyarrow as pa
import pyreadstat

import lifegap
from lifegap.ingest.files.finder import FileFinder
from lifegap.ingest.respondents.pooling import SurveyRows
from lifegap.study.survey import Survey
from support import write

SHARE_COUNTRIES = [11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 23, 25, 28, 29]


def read(folder, path, keys="", population=None):
    """The respondents that a [[survey]] with those keys gives."""
    survey = Survey.model_validate({"id": "own", "path": path, **tomllib.loads(keys)})
    with FileFinder(folder) as finder:
        rows = SurveyRows(finder, survey)
        people = pa.concat_tables(rows.read(population)[0]).to_pandas()
        rows.domains.finish(path)
    return people


def read_text(folder, content, keys="", name="people.csv"):
    write(folder / name, content)
    return read(folder, name, keys)


def load(folder, keys, top="", **options):
    """A database with the raw schema of a study of one [[survey]]."""
    write(
        folder / "lifegap.toml", f"risk_sets = 'gbmc_2016'\n{top}\n[[survey]]\nid = 'own'\n{keys}"
    )
    out = folder / "dev.duckdb"
    return lifegap.build(folder / "lifegap.toml", out=out, load_only=True, **options)


def filled(column):
    return [None if pd.isna(value) else value for value in column]


def write_stata(path, frame, **options):
    path.parent.mkdir(parents=True, exist_ok=True)
    pyreadstat.write_dta(frame, path, **options)


def fixed_width(frame, positions, width=0, line_end="\r\n"):
    """Each column's texts, right-aligned between its first and last position."""
    width = max(width, *(last for _, last in positions.values()))
    lines = np.full((len(frame), width + len(line_end)), ord(" "), np.uint8)
    lines[:, width:] = list(line_end.encode())
    for name, (first, last) in positions.items():
        texts = "".join(str(text).rjust(last - first + 1) for text in frame[name])
        lines[:, first - 1 : last] = np.frombuffer(texts.encode(), np.uint8).reshape(len(frame), -1)
    return lines.tobytes()


def write_share(folder, wave, countries=SHARE_COUNTRIES, each=160):
    """A wave's modules, and everyone in one frame. Even-numbered countries release no design."""
    random = np.random.default_rng(wave)
    count = len(countries) * each
    number, country = np.tile(np.arange(each), len(countries)), np.repeat(countries, each)
    people = pd.DataFrame(
        {
            "mergeid": [
                f"C{c}-{n + wave * each // 2:06}-01" for c, n in zip(country, number, strict=True)
            ],
            "country": country,
            "gender": 1 + number % 2,
            "age_int": 50 + number // 2 % 40,
            "ph013_": random.normal(170, 8, count).round(),
            "ph012_": random.normal(78, 12, count).round(),
            "ph054_": np.where(number % 31 == 0, 3, 1),
            f"cciw_w{wave}": random.uniform(500, 3000, count),
            f"dw_w{wave}": 1.0,
            "stratum1": np.where(country % 2, 1 + number % 3, np.nan),
            "psu": np.where(country % 2, 1 + number % 5, np.nan),
        }
    )
    people["bmi"] = people["ph012_"] / (people["ph013_"] / 100) ** 2
    people.loc[number == 1, ["ph012_", "bmi"]] = [-2, -2]
    people.loc[number == 2, "ph013_"] /= 100
    modules = {
        "cv_r": ["gender", "age_int"],
        "ph": ["ph012_", "ph013_", "ph054_"],
        "gv_health": ["bmi"],
        "gv_weights": [f"dw_w{wave}", f"cciw_w{wave}", "stratum1", "psu"],
        "gv_imputations": ["bmi"],
    }
    for module, columns in modules.items():
        rows = people[["mergeid", "country", *columns]].sample(frac=1, random_state=len(module))
        if module == "cv_r":  # it also lists those who were not interviewed
            rows = pd.concat([rows, rows.head(3).assign(mergeid=["x1", "x2", "x3"])])
        labels = {"gender": {1: "Male", 2: "Female"}, "ph012_": {-1: "Don't know", -2: "Refusal"}}
        labels = {name: own for name, own in labels.items() if name in rows}
        path = folder / f"sharew{wave}_rel9-0-0_{module}.dta"
        write_stata(path, rows, variable_value_labels=labels)
    return people


def write_elsa(folder, count=400):
    """Wave 2's nurse and core files, and everyone in one frame."""
    random, number = np.random.default_rng(2), np.arange(count)
    people = pd.DataFrame(
        {
            "idauniq": 100_001 + number,
            "sex": 1 + number % 2,
            "confage": np.where(number < 4, 99, 50 + number // 2 % 40),
            "BMIVAL": np.where(number % 17 == 5, -1, random.normal(28, 4, count)),
            "bmi": 55.0,
            "w2wtnur": random.uniform(0.5, 2, count),
            "astratif": number % 7,
            "hseclst": 1000 + number % 21,
        }
    )
    write_stata(folder / "wave_2_nurse_data_v2.dta", people.drop(columns=["astratif", "hseclst"]))
    write_stata(
        folder / "wave_2_core_data_v4.dta", people[["idauniq", "astratif", "hseclst"]][::-1]
    )
    return people
