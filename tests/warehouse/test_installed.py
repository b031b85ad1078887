"""The package as users install it, run in a folder whose files have its modules' names."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv

import pandas as pd
import pytest

from lifegap import BuildError
from lifegap.building import dbt
from support import CHECKOUT, MORTALITY, REFERENCE, value, write


def call(*command, cwd=None):
    result = subprocess.run(list(map(str, command)), cwd=cwd, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the checkout as it stands, with nothing that git ignores."""
    copy = tmp_path_factory.mktemp("repository")
    for name in call("git", "ls-files", "-co", "--exclude-standard", cwd=CHECKOUT).splitlines():
        if (CHECKOUT / name).exists():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(CHECKOUT / name, copy / name)
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        call("git", *identity, *command, cwd=copy)
    return copy


def install(folder, target):
    """A new environment with lifegap in it. It borrows the dependencies, so it needs no network."""
    venv.create(folder, with_pip=False)
    (site,) = folder.glob("lib/python*/site-packages")
    write(site / "dependencies.pth", sysconfig.get_path("purelib"))
    options = ["--no-deps", "--no-build-isolation", "--no-index", "--ignore-installed"]
    call(folder / "bin/python", "-m", "pip", "install", *options, target)
    return folder / "bin"


@pytest.fixture
def project(tmp_path):
    for name in ("analysis", "ingest", "models", "warehouse"):
        write(tmp_path / "project" / f"{name}.py", "raise RuntimeError('the wrong module')")
    return tmp_path / "project"


@pytest.fixture(scope="module")
def programs(repository, tmp_path_factory):
    """Those of an environment into which a wheel is installed."""
    folder = tmp_path_factory.mktemp("wheel")
    call(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "dist", repository)
    (wheel,) = (folder / "dist").glob("*.whl")
    return install(folder / "env", wheel)


def test_a_wheel_runs_the_main_job_as_a_command(programs, project, built_in, repository):
    installed = set(programs.parent.rglob("*"))

    assert "high BMI (above 25) accounted for" in call(
        programs / "lifegap", "build", "--draws", 2, cwd=project
    )
    sql = "select sum(years_lost) from life_expectancy_lost"
    assert value(project / "lifegap.duckdb", sql) == pytest.approx(value(built_in, sql))
    assert set(programs.parent.rglob("*")) == installed
    (package,) = programs.parent.glob("lib/python*/site-packages/lifegap")
    parts = ("warehouse", "ingest", "analysis", "models", "macros", "tests/dbt")
    for name in call("git", "ls-files", *parts, cwd=repository).splitlines():
        assert (package / name.removeprefix("warehouse/")).exists(), name


def test_an_install_from_git_runs_it_from_python(repository, project, tmp_path):
    programs = install(tmp_path / "env", f"git+{repository.as_uri()}")
    script = """import lifegap, pandas
print(lifegap.__file__)
engine = lifegap.connect(lifegap.build(draws=2))
sql = "select * from life_expectancy_lost where risk_set = 'gbmc_2016'"
print(len(pandas.read_sql(sql, engine)))
"""
    write(project / "analysis.py", script)
    location, rows = call(programs / "python", "analysis.py", cwd=project).splitlines()
    assert location.startswith(str(tmp_path / "env"))
    assert rows == "36"


def test_python_3_14_is_told_what_dbt_needs(monkeypatch):
    monkeypatch.setattr(dbt, "version", lambda package: "3.14")
    dbt.check_dbt_can_start((3, 13))
    with pytest.raises(BuildError, match="pip install"):
        dbt.check_dbt_can_start((3, 14))


def test_a_nightly_run_from_postgresql_and_back(programs, project, postgres):
    pd.read_csv(REFERENCE / "simulated_respondents.csv").to_sql("people", postgres.engine)
    url = postgres.engine.url._replace(password=None).render_as_string()
    study = f"""draws = 5\nmodels = "ours"\n{MORTALITY}[[survey]]\nid = "s"\npopulation = "USA"
        bmi_measure = "measured"\nurl = "{url}"\ntable = "people"\npassword_env = "SECRET\""""
    write(project / "lifegap.toml", study)
    write(project / "ours/lost.sql", "select years_lost from {{ source('lifegap', 'headline') }}")
    write(project / "ours/tests/positive.sql", "from {{ ref('lost') }} where years_lost < 0")
    password = postgres.engine.url.password
    environment = os.environ | {"SECRET": password, "PGPASSWORD": password}

    def lifegap(*arguments):
        options = {"cwd": project, "env": environment, "capture_output": True, "text": True}
        return subprocess.run([programs / "lifegap", *arguments], **options)

    assert "with dbt" in lifegap("build").stderr
    assert lifegap("export", url, "--schema", "results", "--skip-empty").returncode == 0
    assert postgres("select count(*) from results.lost") == [(2,)]
    again = lifegap("build").stderr
    assert "up to date" in again and "dbt" not in again

    assert lifegap("docs").returncode == 0
    page = (project / "lifegap_docs/index.html").read_text("utf-8")
    assert '"model.own.lost": ["model.lifegap.headline"]' in page

    before = (project / "lifegap.duckdb").read_bytes()
    write(project / "ours/tests/positive.sql", "from {{ ref('lost') }}")
    failed = lifegap("build")
    assert (failed.returncode, "positive.sql" in failed.stderr) == (2, True)
    assert (project / "lifegap.duckdb").read_bytes() == before
