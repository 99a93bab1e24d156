"""Puts seeded random specs through `check`, and the first that pass through `build`.

None may crash or hang. What passes `check` must pass `build`, and its resolved spec must give the same parts. A spec is
a default design for a random wearer and process, with up to four values of its own.

Usage: python benchmarks/any_spec.py [CHECKS [BUILDS [FIRST_SEED]]]
"""

import random
import signal
import sys
import tempfile
import time
import traceback
from collections import Counter
from collections.abc import Callable
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from anklecad.inputs.catalogue import load_catalogue
from anklecad.inputs.specs.gait import reference_names
from anklecad.workflow import InputError, build, check
from anklecad.workflow.mechanisms import MECHANISMS
from joblib import Parallel, delayed

CHECK_S, BUILD_S = 60, 600
CHOICES = {
    "drive.layout": ["folded", "inline", "none"],
    "foot.kind": ["leaf", "none"],
    "damper.law": ["harmonic", "cycloidal", "4-5-6-7", "modified-sine", "modified-trapezoid"],
    "process.dxf": ["r12"],
    "process.general_tolerance": ["f"],
}
# These have no value in a default design.
RANGES = {"wearer.stature_mm": (1500, 1950), "wearer.residual_limb_mm": (100, 200), "pose.angle_deg": (0, 8)}


@cache
def usual_values(mechanism: str, method: str, mass_kg: int) -> dict[str, Any]:
    spec = check({"mechanism": mechanism, "wearer": {"mass_kg": mass_kg}, "process": {"method": method}}).spec
    tables = {name: table for name, table in spec.items() if isinstance(table, dict) and name not in ("wearer", "gait")}
    values = {f"{name}.{key}": value for name, table in tables.items() for key, value in table.items()}
    return {key: value for key, value in values.items() if key != "process.method" and not isinstance(value, list)}


def spec_of(seed: int) -> dict[str, Any]:
    choose = random.Random(seed)
    mechanism, method = choose.choice(list(MECHANISMS)), choose.choices(["cnc", "fdm", "sla"], [6, 2, 1])[0]
    mass_kg = round(choose.uniform(40, 125), 1)
    reference = "comfortable" if mechanism == "damper-knee" else choose.choice(reference_names())
    spec = {"wearer": {"mass_kg": mass_kg}, "process": {"method": method}, "gait": {"reference": reference}}
    usual = usual_values(mechanism, method, min((55, 85, 115), key=lambda kg: abs(kg - mass_kg))) | RANGES
    for key in choose.sample(sorted(usual), choose.randint(0, 4)):
        section, name = key.split(".")
        spec.setdefault(section, {})[name] = other_value(choose, key, usual[key])
    return {"mechanism": mechanism, **spec}


def other_value(choose: random.Random, key: str, usual: Any) -> Any:
    if key in RANGES:
        return round(choose.uniform(*usual), 1)
    if isinstance(usual, str):
        tables = (table for table in vars(load_catalogue()).values() if isinstance(table, dict) and usual in table)
        return choose.choice(CHOICES.get(key) or list(next(tables, [usual])))
    if isinstance(usual, bool):
        return choose.random() < 0.5
    value = usual * choose.uniform(0.8, 1.25)
    return round(value) if isinstance(usual, int) else float(f"{value:.3g}")


def checked(spec: dict[str, Any]) -> str:
    return check(spec).status


def built(spec: dict[str, Any]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        report = build(spec, folder)
        if failures := [f"{each.id}: {each.message}" for each in report.checks if each.status == "fail"]:
            return f"FAULT: it passes check, but fails {failures[0]}"
        changes = build(Path(folder) / "resolved.toml", folder).changes
        if parts := changes["parts"] + changes["removed_parts"]:
            return f"FAULT: its resolved spec changes {parts}"
        return report.status


def tried(work: Callable[[dict[str, Any]], str], seed: int, limit_s: int) -> tuple[int, dict[str, Any], str, float]:
    def hung(*_: object) -> None:
        raise TimeoutError(f"it takes over {limit_s} s")

    spec, start_s = spec_of(seed), time.perf_counter()
    signal.signal(signal.SIGALRM, hung), signal.alarm(limit_s)
    try:
        outcome = work(spec)
    except InputError as error:
        outcome = "refused" if work is checked else f"FAULT: it passes check, but is refused: {error}"
    except Exception as error:
        outcome = f"FAULT: {error!r} at {traceback.extract_tb(error.__traceback__)[-1]}"
    signal.alarm(0)
    return seed, spec, outcome, time.perf_counter() - start_s


def run(work: Callable[[dict[str, Any]], str], seeds: list[int], limit_s: int) -> dict[int, str]:
    outcomes, slowest_s = {}, 0.0
    for seed, spec, outcome, time_s in Parallel(-1, return_as="generator")(
        delayed(tried)(work, s, limit_s) for s in seeds
    ):
        outcomes[seed], slowest_s = outcome.partition(":")[0], max(slowest_s, time_s)
        if outcome.startswith("FAULT"):
            print(seed, spec, outcome, flush=True)
    print(
        f"{len(seeds):,} {work.__name__}: {dict(Counter(outcomes.values()))}, in at most {slowest_s:.0f} s", flush=True
    )
    return outcomes


def main(checks: int = 10_000, builds: int = 300, first_seed: int = 0) -> int:
    sized = run(checked, list(range(first_seed, first_seed + checks)), CHECK_S)
    made = run(built, [seed for seed, status in sized.items() if status in ("pass", "warn")][:builds], BUILD_S)
    return int("FAULT" in [*sized.values(), *made.values()])


if __name__ == "__main__":
    # Under its own name, so that the workers can import it.
    sys.exit(import_module("any_spec").main(*map(int, sys.argv[1:])))
