"""The libraries that only some commands need."""

from importlib.metadata import PackageNotFoundError, version

from ..inputs.errors import InputError

_EXTRAS = {
    "fem": ("stress needs the finite-element solver", ("ngsolve", "netgen-mesher", "meshio")),
    "sim": ("simulate needs MuJoCo", ("mujoco",)),
    "cluster": ("--scheduler needs Dask", ("distributed",)),
}


def versions_of(extra: str) -> list[str]:
    need, libraries = _EXTRAS[extra]
    try:
        return [version(name) for name in libraries]
    except PackageNotFoundError:
        raise InputError(
            f"{need}, which is not installed. Install the extra `{extra}`: in a clone of anklecad, run "
            f'pip install ".[{extra}]"; or, anywhere, pip install {" ".join(libraries)}'
        ) from None
