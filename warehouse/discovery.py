"""Finding the modules of a folder, so that adding a report section or a paper is adding a file."""

import pkgutil
from importlib import import_module
from types import ModuleType


def modules_in_order(package: ModuleType) -> list[ModuleType]:
    """The package's modules by their `ORDER`. A name that starts with _ is a helper's."""
    names = [found.name for found in pkgutil.iter_modules(package.__path__)]
    modules = [import_module(f"{package.__name__}.{name}") for name in names if name[0] != "_"]
    return sorted(modules, key=lambda module: (module.ORDER, module.__name__))
