"""`lifegap build`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from lifegap.building.given import GivenStudy
from lifegap.building.run import Build
from lifegap.building.runner import DATABASE_NAME
from lifegap.commands.country import country_study, with_smoking
from lifegap.commands.terminal import say, shown_progress
from lifegap.ingest.errors import InputError, quoted
from lifegap.models import PROJECT_DIR
from lifegap.results.database import DEFAULT_PATH, open_warehouse


def build(
    study: Annotated[
        Path | None,
        typer.Argument(help="A study file. Default: lifegap.toml, or else the built-in study."),
    ] = None,
    country: Annotated[
        list[str] | None,
        typer.Option(
            help="In place of a study: a country's name or ISO code, a region of the UN's, or all. "
            "May be repeated. Without --data, the UN's, NCD-RisC's and WHO's files are "
            "downloaded, once."
        ),
    ] = None,
    years: Annotated[
        str | None,
        typer.Option(
            help="With --country: 2010, 2000-2022, 2000,2010 or all. Years past the data are "
            "forecast. Default: the last observed."
        ),
    ] = None,
    factor: Annotated[
        str | None,
        typer.Option(help="With --country: smoking, to estimate it too, from lung cancer."),
    ] = None,
    data: Annotated[
        Path | None,
        typer.Option(help="The folder that the study's paths start from. Default: its own."),
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help=f"The warehouse to write. Default: {DEFAULT_PATH}.")
    ] = None,
    draws: Annotated[int | None, typer.Option(help="Bootstrap draws; 0 for none.")] = None,
    seed: Annotated[int | None, typer.Option(help="The seed of the draws.")] = None,
    threads: Annotated[
        int | None, typer.Option(min=1, help="The most threads to use. Default: one per core.")
    ] = None,
    memory_limit: Annotated[
        str | None, typer.Option(help="DuckDB's memory, such as 4GB. Past it, it uses the disk.")
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Build even if nothing has changed.")
    ] = False,
    details: Annotated[
        bool,
        typer.Option("--details", help="Also print the tables and notes behind the answer."),
    ] = False,
    load_only: Annotated[
        bool, typer.Option("--load-only", help=f"Only load {DATABASE_NAME}, for plain dbt.")
    ] = False,
) -> None:
    """Build a study's warehouse, unless nothing has changed, and print a short answer."""
    overrides = {"draws": draws, "seed": seed, "threads": threads, "memory_limit": memory_limit}
    if country and study:
        raise InputError("--country", "it stands in place of a study", "Give one or the other.")
    if years and not country:
        raise InputError("--years", "it goes with --country", "In a study, give a survey `years`.")
    if factor and not country:
        raise InputError("--factor", "it goes with --country", "In a study, add a [[factor]].")
    if factor not in (None, "smoking"):
        remedy = "Give smoking, or write a study with a [[factor]] of your own."
        raise InputError("--factor", f"{quoted(factor)} is not a factor that is ready made", remedy)
    if country:
        keys, folder = country_study(country, years, data)
        keys = with_smoking(keys, folder) if factor else keys
        job = Build(GivenStudy(keys, "--country"), folder, out, overrides, load_only)
    else:
        job = Build(study, data, out, overrides, load_only)
    with shown_progress() as progress:
        is_built = job.run(force, progress)
    path = job.target
    if load_only:
        is_default = path.resolve() == PROJECT_DIR / DATABASE_NAME
        setting = "" if is_default else f" with LIFEGAP_DEV_DB={path.absolute()}"
        say(f"Loaded {path}. In the checkout, run `dbt build`{setting}")
    elif is_built:
        try:
            _print_answer(path, details)
        finally:  # the warehouse is there, even if its answer cannot be printed
            hint = "For more, add --details or run `lifegap report`."
            say(f"Wrote {path}. {'Its table `notes` lists the caveats.' if details else hint}")
    elif details:
        _print_answer(path, details)
    else:
        say("To print its results again, add --details.")


def _print_answer(path: Path, has_details: bool) -> None:
    from lifegap.report.terminal.answer import write_answer
    from lifegap.report.terminal.details import write_details

    with open_warehouse(path) as db:
        write_answer(db, sys.stdout)
        if has_details:
            print()
            write_details(db, sys.stdout)
    sys.stdout.flush()
