"""The docs' code runs, and their names and figures are the product's."""

import re
import tomllib

import pytest

from lifegap import study
from lifegap.ingest.mortality import files
from support import CHECKOUT, build, query, refusal, value, write

MANUAL = "".join(file.read_text("utf-8") for file in CHECKOUT.glob("docs/**/*.md"))


def page(name):
    return (CHECKOUT / name).read_text("utf-8")


def blocks(name, language):
    return re.findall(rf"```{language}\n(.*?)```", page(name), re.DOTALL)


@pytest.mark.parametrize("sql", blocks("docs/guides/recipes.md", "sql"), ids=lambda sql: sql[:40])
def test_a_recipe_answers(built_in, sql):
    assert len(query(built_in, sql).dropna())


def test_the_example_study_is_valid_and_every_key_is_documented():
    (example,) = blocks("docs/reference/study-file.md", "toml")
    assert len(study.Study.model_validate(tomllib.loads(example)).survey) == 2
    documented = set(re.findall(r"^(?:\| |#.*?)`\W*(\w+)", MANUAL, re.MULTILINE))
    keys = {key for one in (study.Study, *study.SECTIONS.values()) for key in one.model_fields}
    assert not keys - documented - {"risk_set"}


def test_every_table_is_documented_by_columns_that_it_has(built_in):
    columns = query(built_in, "from duckdb_columns() where not internal").groupby("table_name")
    for table, own in columns:
        rows = re.findall(rf"^\| `{table}` \|(.*\|.*)\|$", MANUAL, re.MULTILINE)
        named = [set(re.findall(r"`(\w+)`", row)) for row in rows]
        assert any(names and names <= set(own["column_name"]) for names in named), table


def test_the_worked_source_builds_and_names_a_bad_cell(tmp_path, monkeypatch):
    guide, reader = "docs/guides/add-a-source.md", {}
    (rates,), (code,), (own,) = (blocks(guide, language) for language in ("csv", "python", "toml"))
    exec(code, reader)
    monkeypatch.setattr(files, "PUBLISHERS", [*files.PUBLISHERS, reader["recognise"]])
    write(tmp_path / "shares.csv", blocks("docs/guides/published-tables.md", "csv")[0])
    write(tmp_path / "rates.csv", rates)
    built = build(tmp_path, own, draws=0)
    sql = """select 1000 * sum(death_rate * person_years) / sum(person_years) from life_tables
             where population = 'Ruritania' and sex = 'male' and age between 60 and 69"""
    assert value(built, sql) == pytest.approx(12.9)
    write(tmp_path / "rates.csv", rates.replace("7.4", "-7.4"))
    assert "line 4, column 'Women': '-7.4' is not a death rate" in refusal(build, tmp_path, own)


def anchors(file):
    headings = re.findall(r"^#+ (.*)", file.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere_and_the_readme_to_every_page():
    pages = set(CHECKOUT.glob("docs/**/*.md"))
    for file in (CHECKOUT / "README.md", *pages):
        for path, anchor in re.findall(r"]\((?!http)([^)#]*)#?([^)]*)\)", file.read_text("utf-8")):
            target = file.parent / path if path else file
            assert target.exists() and (not anchor or anchor in anchors(target)), (
                file,
                path,
                anchor,
            )
    paths = [file.relative_to(CHECKOUT).as_posix() for file in pages]
    assert not [path for path in paths if f"({path})" not in page("README.md")]


@pytest.mark.parametrize("file", sorted(CHECKOUT.glob("examples/*.toml")), ids=lambda f: f.name)
def test_an_example_is_a_valid_study(file):
    assert study.Study.model_validate(tomllib.loads(file.read_text("utf-8"))).mortality


@pytest.mark.parametrize(
    "guide",
    [
        *("getting-started", "surveys", "presets", "databases", "published-tables"),
        *("mortality", "causes", "illness"),
    ],
)
def test_a_guide_to_inputs_opens_with_a_whole_study(guide):
    keys = tomllib.loads(blocks(f"docs/guides/{guide}.md", "toml")[0])
    example = study.Study.model_validate(keys)
    assert example.mortality and example.survey


def test_the_readmes_answer_is_the_products(built_in_run):
    (answer,) = blocks("README.md", "text")
    assert built_in_run[1].stdout.startswith(answer)


def years_lost(warehouse, risk_set, measure):
    own = f"risk_set = '{risk_set}' and bmi_measure = '{measure}'"
    return value(warehouse, f"select years_lost from life_expectancy_lost where {own} order by sex")


@pytest.mark.parametrize("risk_set", ["gbmc_2016", "mehta_chang_2010"])
def test_the_readmes_result(us, risk_set):
    women, men = years_lost(us, risk_set, "measured")
    assert re.search(rf"`{risk_set}`.*\| {women:.2f} \| {men:.2f} \|", page("README.md"))


@pytest.mark.parametrize("risk_set", ["psc_2009_per_5", "gbmc_2016", "mehta_chang_2010"])
def test_the_correction_stands_beside_table_5(us, risk_set):
    women, men = years_lost(us, risk_set, "corrected") - years_lost(us, risk_set, "self_reported")
    assert f"| `{risk_set}` | {women:+.2f} | {men:+.2f} |" in page("docs/methods/validation.md")


def test_the_methods_example_is_the_products(us):
    own = "bmi_measure = 'measured' and sex = 'female' and age_start = 60"
    classes = "floor(least(greatest(bmi_from, 20), 35) / 5)"
    by_class = f"from bmi_distribution where {own} group by {classes} order by {classes}"
    shares = value(us, f"select sum(share) {by_class}")
    fraction = value(
        us,
        "select attributable_fraction from attributable_fractions "
        f"where {own} and risk_set = 'mehta_chang_2010'",
    )
    method = page("docs/methods/method.md")
    assert " | ".join(f"{share:.4f}" for share in shares) in method
    assert f"/ {1 / (1 - fraction):.3f} = {fraction:.3f}" in method
