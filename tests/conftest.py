import gc
import os
import shutil

# Two test processes fill two cores, and further threads would only spin. It must be set before numpy loads.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from anklecad.workflow import build
from filelock import FileLock
from hypothesis import settings
from sharing import Sharing

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=15)
settings.load_profile("seeded")
# As the command does: the libraries hold millions of objects, and the usual threshold walks them again and again.
gc.set_threshold(200_000)


def pytest_collection_modifyitems(items):
    """The files that build come first, so that neither process is left alone with a long one at the end."""
    items.sort(key=lambda item: not {"assemblies", "exports", "workflow"} & set(item.path.parts[-3:]))


@pytest.fixture(scope="session")
def shared(tmp_path_factory):
    """A folder that both test processes see."""
    base = tmp_path_factory.getbasetemp()
    return base.parent if "PYTEST_XDIST_WORKER" in os.environ else base


@pytest.fixture(scope="session", autouse=True)
def sharing(shared):
    with pytest.MonkeyPatch.context() as patch:
        yield Sharing(shared / "jobs", patch)


@pytest.fixture(autouse=True)
def _unshared_when_patched(request, sharing):
    sharing.is_on = "monkeypatch" not in request.fixturenames
    yield
    sharing.is_on = True


@pytest.fixture(scope="session")
def built(tmp_path_factory, shared):
    """Gives a new folder and its report. Each example is built afresh once in a run, and changes start from that."""

    def build_copy(spec, *overrides, start=()):
        """`start` has the overrides of another first build, for changes that would leave nothing of the example."""
        first = shared / "-".join([spec.stem, *start[:1]])
        with FileLock(f"{first}.lock"):
            build(spec, first, overrides=start)
        folder = shutil.copytree(first, tmp_path_factory.mktemp("built") / "out")
        return folder, build(spec, folder, overrides=[*start, *overrides])

    return build_copy
