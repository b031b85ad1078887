"""Print how often each kind of 95% interval holds the truth: docs/methods/coverage.md."""

import argparse
import logging
import tempfile
from pathlib import Path

from interval_coverage import abroad, cohorts, collapsed, projections, surveys

PARTS = ("surveys", "cohorts", "projections", "collapsed")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--designs", nargs="+", choices=surveys.DESIGNS, default=[*surveys.DESIGNS])
    parser.add_argument("--samples", type=int, default=200, help="simulated samples of each kind")
    parser.add_argument("--shared", type=Path, default=Path("../shared"), help="the real files")
    options = parser.parse_args()
    logging.disable(logging.WARNING)  # small samples are meant to be unreliable

    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        if "surveys" in options.only:
            surveys.run(folder, options.samples, options.designs)
        if "cohorts" in options.only:
            cohorts.run(folder, options.samples // 2)
        if "projections" in options.only:
            projections.run(options.samples)
        if "collapsed" in options.only and options.shared.is_dir():
            collapsed.run(folder, options.shared.absolute())
            abroad.run(folder, options.shared.absolute())
        elif "collapsed" in options.only:
            print(
                f"\nCollapsed tables are skipped: they need the real surveys in {options.shared}."
            )


if __name__ == "__main__":
    main()
