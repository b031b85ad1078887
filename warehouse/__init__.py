"""lifegap: a warehouse of the deaths and years of life expectancy that obesity costs."""

from lifegap.building import build
from lifegap.database import connect
from lifegap.ingest.errors import InputError
from lifegap.reporting import BuildError

__all__ = ["BuildError", "InputError", "build", "connect"]
