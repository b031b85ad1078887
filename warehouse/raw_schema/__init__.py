"""The raw schema: everything that the dbt models read. models/sources/ describes each table.

The study's settings are tables too, so none of a user's text passes through Jinja.
"""

from importlib import import_module
from pkgutil import iter_modules

from lifegap.raw_schema.tables import SCHEMA as SCHEMA
from lifegap.raw_schema.tables import metadata as metadata

for _module in iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
