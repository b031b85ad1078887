"""Measure lifegap's time and memory, and print the tables of docs/reference/performance.md."""

import argparse
import os
import platform
import tempfile
from pathlib import Path

import against_peers
import against_release
import at_scale
import world
from measuring import build
from simulated import survey, write_respondents, write_study

PARTS = ("peers", "scale", "shapes", "spark", "release")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--hmd", type=Path, help="a folder of HMD files, for one more shape")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the real files")
    parser.add_argument("--keep", type=Path, help="a folder that keeps the simulated files (2 GB)")
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that it runs")
    options = parser.parse_args()
    large = [100_000, 200_000] if options.quick else [5_000_000, 50_000_000]

    with tempfile.TemporaryDirectory() as scratch:
        folder = (options.keep or Path(scratch)).absolute()
        folder.mkdir(parents=True, exist_ok=True)
        print(f"{platform.platform()}, {os.cpu_count()} cores, Python {platform.python_version()}")
        small = survey(write_respondents(folder / "15000.parquet", 15_000))
        build(write_study(folder / "warm.toml", small))  # dbt compiles the models now, if at all
        if "peers" in options.only:
            sizes = [1_500] if options.quick else [15_000, 150_000, 500_000]
            against_peers.run(folder, sizes, most_rows_for_r=150_000)
        if "scale" in options.only:
            at_scale.scale(folder, large)
        if "shapes" in options.only:
            at_scale.shapes(folder, large[0], options.hmd)
        if "spark" in options.only:
            at_scale.spark(folder, large)
        if "release" in options.only:
            against_release.run(folder, options.shared, world.YEARS[: 4 if options.quick else None])


if __name__ == "__main__":
    main()
