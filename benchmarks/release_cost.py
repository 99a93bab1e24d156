"""Times today's commands against those of an earlier commit, in turns, with the same libraries.

Usage: python benchmarks/release_cost.py FOLDER, which holds that commit's files in a folder `anklecad`.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import psutil
from build_cost import COMMAND, EXAMPLES, MOST_MEMORY_GB, ROUNDS, measure
from ratios import report

FRONTAL, CAM = EXAMPLES / "frontal-module.toml", EXAMPLES / "cam-ankle.toml"
# A third tooth sizes half the parts anew. The backlash changes only the gears.
EDITS = {"lock.pawl_teeth=3": "[lock]\npawl_teeth = 3", "gears.backlash_mm=0.04": "[gears]\nbacklash_mm = 0.04"}
TARGETS = {
    "check": 1,
    "cold build": 0.8,
    "nothing changed": 0.8,
    **{f"--set {edit}": 0.75 for edit in EDITS},
    **{f"{edit} under --watch": 0.5 for edit in EDITS},
    "cam ankle, cold build": 0.8,
    "stress": 0.5,
}
STRESS_MEMORY_GB = 4
# A run of under a second can meet a slow spell of the machine whole.
SHORT_REPEATS = 10
Figures = tuple[float, float]


def measure_watch(command: list[str], out: Path, edit: str) -> Figures:
    """From the save to the end of the rebuild. The watch starts on an empty folder, so its kernel is loaded."""
    spec, text = out.with_suffix(".toml"), FRONTAL.read_text()
    spec.write_text(text)
    watching = [*command, "build", spec, "-o", out, "--watch"]
    with psutil.Popen(watching, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        waits = (line for line in process.stderr if line.startswith("Watching"))
        next(waits)
        start_s = time.perf_counter()
        spec.write_text(f"{text}\n{edit}\n")
        next(waits)
        time_s = time.perf_counter() - start_s
        memory_gb = sum(member.memory_info().rss for member in (process, *process.children())) / 1e9
        process.terminate()
    if edit.splitlines()[1] not in (out / "resolved.toml").read_text():
        sys.exit("the watched build missed the edit")
    return time_s, memory_gb


def one_round(command: list[str], folder: Path, with_stress: bool) -> Iterator[tuple[str, Figures]]:
    build, out = (*command, "build", FRONTAL, "-o"), folder / "out"
    yield "cold build", measure(*build, out)
    for _ in range(SHORT_REPEATS):
        yield "check", measure(*command, "check", FRONTAL)
        yield "nothing changed", measure(*build, out)
    for index, (name, edit) in enumerate(EDITS.items()):
        yield f"--set {name}", measure(*build, shutil.copytree(out, folder / f"set{index}"), "--set", name)
        yield f"{name} under --watch", measure_watch(command, folder / f"watch{index}", edit)
    yield "cam ankle, cold build", measure(*command, "build", CAM, "-o", folder / "cam")
    if with_stress:
        yield "stress", measure(*command, "stress", FRONTAL, "-o", folder / "stress")


def main(release: str) -> int:
    start = f"import sys; sys.path.insert(0, {release!r}); from anklecad.cli.main import main; main()"
    commands = {"then": [sys.executable, "-P", "-c", start], "now": [COMMAND]}
    runs: dict[tuple[str, str], list[Figures]] = defaultdict(list)
    for number in range(ROUNDS):
        with tempfile.TemporaryDirectory() as then, tempfile.TemporaryDirectory() as now:
            rounds = map(one_round, commands.values(), (Path(then), Path(now)), [number == 0] * 2)
            # Case by case, because a machine's speed drifts within a minute.
            for both in zip(*rounds, strict=True):
                for when, (case, figures) in zip(commands, both, strict=True):
                    runs[case, when].append(figures)
    met = True
    for case, most in TARGETS.items():
        (times_s, memories_gb), (then_s, _) = (zip(*runs[case, when], strict=True) for when in ("now", "then"))
        fits = max(memories_gb) <= (STRESS_MEMORY_GB if case == "stress" else MOST_MEMORY_GB)
        met &= report(case, times_s, then_s, most, f"{max(memories_gb):.2f} GB{'' if fits else ' MISSED'}") and fits
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main(str(Path(sys.argv[1]).resolve())))
