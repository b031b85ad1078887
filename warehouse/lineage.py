"""dbt's site of lineage and descriptions, for our models and a study's own."""

import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from lifegap.building.dbt import call_dbt
from lifegap.building.graph import project_files
from lifegap.building.own_project import NAME, OwnFiles, own_files, write_settings
from lifegap.building.provenance.record import read_record
from lifegap.ingest.errors import InputError
from lifegap.ingest.files.finder import FileFinder
from lifegap.messages import BuildError
from lifegap.models import PROJECT_DIR
from lifegap.results import catalog
from lifegap.results.database import open_warehouse, quote_name
from lifegap.whole_files import write_whole

_SOURCE = re.compile(r"""source\(\s*['"]lifegap['"]\s*,\s*['"](\w+)['"]\s*\)""")
_ALIAS = """{% macro generate_alias_name(alias=none, node=none) -%}
    {%- set name = (alias or node.name) | trim -%}
    {{ 'own_' ~ name if node.package_name != 'lifegap' and name in TAKEN else name }}
{%- endmacro %}"""
# Without compiling, `docs generate` does not write the manifest that it needs.
_COMMANDS = (("parse",), ("docs", "generate", "--static", "--no-compile"))


def _write_project(
    project: Path, tables: list[catalog.Relation], own_models: OwnFiles | None
) -> None:
    """Write a dbt project of the user's own models, with lifegap's models as a package.

    The user's sources become references to lifegap's models, so that the two graphs join up.
    """
    records = [table | {"data_tests": []} for table in catalog.models_in(catalog.RECORD_TABLES)]
    write_settings(project, {"tables": records})
    for file in (*project_files(), PROJECT_DIR / ".dbtignore"):
        copy = project / "dbt_packages" / "lifegap" / file.relative_to(PROJECT_DIR)
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, copy)
    marts = {file.stem for file in project_files() if file.suffix == ".sql"}

    def joined(found: re.Match[str]) -> str:
        return f"ref('lifegap', '{found[1]}')" if found[1] in marts else found[0]

    if own_models:
        own_models.write(project, lambda text: _SOURCE.sub(joined, text))
    # dbt allows no two models one table, and the user's may have a name that lifegap took later.
    names = {table.name for table in tables}
    if taken := sorted(mart for mart in marts if f"own_{mart}" in names):
        (project / "macros").mkdir(exist_ok=True)
        (project / "macros" / "_lifegap.sql").write_text(_ALIAS.replace("TAKEN", str(taken)))
    with duckdb.connect(project / f"{NAME}.duckdb") as db:  # dbt reads the columns' types from it
        db.execute("".join(catalog.definition(table, quote_name(table.name)) for table in tables))


def write_site(warehouse: Path, folder: Path) -> Path:
    """Write the site as one page, which holds no results, and return its path."""
    page = folder / "index.html"
    if folder.is_file() or (page.is_file() and b"dbt Docs" not in page.read_bytes()):
        raise InputError(folder, "it holds something else, which is not replaced", "Change --out.")
    with open_warehouse(warehouse) as db:
        record, tables = read_record(db), catalog.describe(db)
    own_models = None
    if record:
        request = record.request(warehouse)
        with FileFinder(request.base) as finder:
            own_models = own_files(finder, record.values("setting").get("models"), request.study)
    with TemporaryDirectory() as scratch:
        _write_project(project := Path(scratch), tables, own_models)
        for command in _COMMANDS:
            status, output = call_dbt(command, project, project)
            if status:
                reason = own_models.as_theirs(output) if own_models else output
                raise BuildError(f"dbt could not describe the models: {reason}")
        write_whole(page, (project / "target" / "static_index.html").read_text("utf-8"))
    return page
