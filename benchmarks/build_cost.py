"""Times the commands against F, the time that it takes to import the CAD kernel.

The cases alternate in one run, each in a fresh process. Memory is the peak sum over the command and its worker.
"""

import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from contextlib import suppress
from pathlib import Path

import psutil
from ratios import report

ROUNDS = 3
MOST_MEMORY_GB = 1.5
EXAMPLES = Path(__file__).parents[1] / "examples"
COMMAND = str(Path(sys.executable).with_name("anklecad"))
REFERENCE = "F: import cadquery"
BUILDS = {
    "frontal-module": 7,
    "cam-ankle": 7,
    "damper-ankle": 7,
    "damper-knee": 7,
    "differential-ankle": 7,
    "two-axis-ankle": 14,
}
TARGETS = {
    REFERENCE: None,
    "frontal-module: part pawl, as DXF": 0.5,
    "cam-ankle: check": None,
    "cam-ankle: part cam_plate, as DXF": 0.5,
    **{f"{name}: cold build": most for name, most in BUILDS.items()},
}


def measure(*command: str | Path) -> tuple[float, float]:
    """Wall time in seconds, and peak resident memory in GB."""
    start_s, peak_gb = time.perf_counter(), 0.0
    process = psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    family, looked_s = [process], 0.0
    while process.poll() is None:
        with suppress(psutil.Error):
            if time.perf_counter() > looked_s + 0.5:
                family, looked_s = [process, *process.children()], time.perf_counter()
            peak_gb = max(peak_gb, sum(member.memory_info().rss for member in family) / 1e9)
        time.sleep(0.02)
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed")
    return time.perf_counter() - start_s, peak_gb


def main() -> int:
    runs: dict[str, list[tuple[float, float]]] = defaultdict(list)
    frontal, cam = EXAMPLES / "frontal-module.toml", EXAMPLES / "cam-ankle.toml"
    for _ in range(ROUNDS):
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            results = (
                measure(sys.executable, "-c", "import cadquery"),
                measure(COMMAND, "part", frontal, "pawl", "-o", folder / "pawl.dxf"),
                measure(COMMAND, "check", cam),
                measure(COMMAND, "part", cam, "cam_plate", "-o", folder / "cam.dxf"),
                *(measure(COMMAND, "build", EXAMPLES / f"{each}.toml", "-o", folder / each) for each in BUILDS),
            )
        for case, result in zip(TARGETS, results, strict=True):
            runs[case].append(result)
    met = True
    for case, most in TARGETS.items():
        times_s, memories_gb = zip(*runs[case], strict=True)
        fits = max(memories_gb) <= MOST_MEMORY_GB * (2 if case.startswith("two-axis") else 1)
        memory = f"{max(memories_gb):.2f} GB{'' if fits else ' MISSED'}"
        met &= report(case, times_s, [time_s for time_s, _ in runs[REFERENCE]], most, memory)
        met &= fits
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
