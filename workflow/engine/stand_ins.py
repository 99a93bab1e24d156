"""Loads a module without the libraries that it imports for features that are never used."""

import sys
from collections.abc import Collection
from contextlib import suppress
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType


class _Anything(type):
    def __getattr__(cls, name: str) -> type:
        return _member(name)


class _Hollow(ModuleType):
    def __getattr__(self, name: str) -> type:
        return _member(name)


def _member(name: str) -> type:
    if name.startswith("__"):
        raise AttributeError(name)
    return _Anything(name, (), {})


class _Finder(MetaPathFinder, Loader):
    def __init__(self, libraries: Collection[str]) -> None:
        self._libraries = set(libraries) - sys.modules.keys()

    def find_spec(self, fullname: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(fullname, self, is_package=True) if fullname.split(".")[0] in self._libraries else None

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        return _Hollow(spec.name)

    def exec_module(self, module: ModuleType) -> None:
        pass


def load_without(libraries: Collection[str], module: str, package: str | None = None) -> ModuleType:
    """To the module, each name in these libraries is an empty class. A later import gets the real ones."""
    sys.meta_path.insert(0, finder := _Finder(libraries))
    # A version that needs more of them while it loads gets the real ones below.
    with suppress(Exception):
        import_module(module, package)
    sys.meta_path.remove(finder)
    for name in [name for name, loaded in sys.modules.items() if isinstance(loaded, _Hollow)]:
        del sys.modules[name]
    return import_module(module, package)
