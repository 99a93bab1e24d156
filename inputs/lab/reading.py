"""From a lab's files to one mean stride, with an account of what was inferred."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..gait import GaitReading
from ..specs.gait import STRIDE_TIME_RANGE_S, Source
from .agreement import agreeing
from .choosing import leg_of, sides_of
from .cycle import Curves, Cycle
from .finding import signals_in
from .log import Log
from .pairing import Paired, strides_of, trials_of
from .scales import NoStrideError
from .signals import ROLES, Signal
from .signs import signs_of
from .walking import misfit, oddities, require_a_gait, warn_of_doubts

# The left leg is taken only if its peak is this much the larger, so that a symmetric gait always gives the right.
_LARGER = 1.05
# A peak so much above the other leg's may be that of both feet.
_LOPSIDED = 1.25
# Of the whole strides: leaving out more is a doubt.
_MOST_LEFT_OUT = 0.2


@dataclass(frozen=True)
class _Leg:
    reading: GaitReading
    left_out: int
    is_odd: bool

    @property
    def peak_nm_per_kg(self) -> float:
        return self.reading.moment_nm_per_kg.max()


def read_gait(paths: Sequence[Path], source: Source) -> GaitReading:
    found = Log()
    signals = signals_in(paths, source, found)
    try:
        legs, faults = [], []
        for side in sides_of(signals, source):
            try:
                legs.append(_read_leg(signals, side, source))
            except InputError as error:
                faults.append((side, error))
        if not legs:
            raise faults[0][1]
    except InputError as error:
        raise error.about(", ".join(map(str, paths[:3])) + (" and more" if len(paths) > 3 else "")) from None
    reading, why = _of_two(*legs) if len(legs) > 1 else (legs[0].reading, "the only one in the files")
    if faults:
        why = f"since for the {faults[0][0]} one {str(faults[0][1]).partition('. ')[0]}"
    if reading.side and not source.side:
        reading.inferred.insert(0, f"The {reading.side} leg is read, {why} (gait.side).")
    reading.inferred.extend(found.inferred)
    reading.warnings.extend(found.warnings)
    return reading


def _of_two(right: _Leg, left: _Leg) -> tuple[GaitReading, str]:
    """The more loaded leg, unless the other is more like walking; and why."""
    more, less = (left, right) if left.peak_nm_per_kg > _LARGER * right.peak_nm_per_kg else (right, left)
    is_lopsided = more.peak_nm_per_kg > _LOPSIDED * less.peak_nm_per_kg
    fits_worse = misfit(more.reading.moment_nm_per_kg) > misfit(less.reading.moment_nm_per_kg) + 0.1
    if fits_worse and not less.is_odd and (is_lopsided or more.is_odd):
        less.reading.warnings.append(
            f"The {more.reading.side} leg, whose moment peaks at {more.peak_nm_per_kg:.2f} N·m/kg, is less like "
            f"walking than the {less.reading.side} one, and is passed over. Confirm the leg in gait.side."
        )
        return less.reading, "being the more like walking"
    other = f", and on the {less.reading.side} {less.left_out} strides are left out" if less.left_out else ""
    return more.reading, f"of two; the left is taken if its peak moment is clearly the larger{other}"


def _read_leg(signals: Sequence[Signal], side: str | None, source: Source) -> _Leg:
    log, masses_kg, faults = Log(), [], []
    leg, by_file = leg_of(signals, side, source, log), defaultdict(list)
    for trial in trials_of(leg):
        try:
            found, mass_kg = strides_of(trial, side, source, log)
        except NoStrideError as error:
            faults.append((trial["moment"].origin.name, error))
            continue
        by_file[trial["angle"].origin.name].append((trial, found))
        masses_kg += [mass_kg] if mass_kg else []
    if not by_file:
        raise faults[0][1]
    for name, error in dict(faults).items():
        count = sum(name == other for other, _ in faults)
        log.warn(f"Trials in {name} that are skipped: {count}, because {str(error).partition('. ')[0]}.")
    cycles, left_out = _agreed(list(by_file.values()), source, log)
    if len(set(masses_kg)) > 1:
        log.warn("The files give different masses, so they may be of different subjects. Their mean is taken per kg.")
    mean, offset_deg = _mean(cycles), source.angle_offset_deg or 0
    mean["angle"] = mean["angle"] + offset_deg
    if np.ptp(mean["angle"]) < 2 or np.ptp(mean["angle"]) > 120:
        raise InputError(
            f"the ankle angle spans {np.ptp(mean['angle']):.3g}°. Set gait.angle_unit or gait.angle_column."
        )
    require_a_gait(mean, source, log)
    time_s = _stride_time_s(cycles, source, log)
    warn_of_doubts(mean, time_s, source.angle_offset_deg, log)
    reading = GaitReading(
        mean["angle"],
        mean["moment"],
        time_s,
        {f"{role}_angle_deg": mean[role] for role in ROLES[2:] if role in mean},
        leg["angle"][0].name.side or leg["moment"][0].name.side,
        float(np.mean(masses_kg)) if masses_kg else None,
        [(cycle.curves["angle"] + offset_deg, cycle.curves["moment"]) for cycle in cycles],
        log.inferred,
        log.warnings,
    )
    return _Leg(reading, left_out, bool(oddities(mean, time_s)))


def _agreed(files: list[list[tuple[Paired, list[Cycle]]]], source: Source, log: Log) -> tuple[list[Cycle], int]:
    """The strides that agree, with anklecad's signs; and how many do not. Each file has one sign for a curve."""
    kept, whole = [], sum(len(cycles) for trials in files for _, cycles in trials)
    for trials in files:
        cycles = [cycle for _, found in trials for cycle in agreeing(found, of_one_trial=True)]
        cycles = agreeing(cycles, of_one_trial=False) if len(trials) > 1 else cycles
        labels = {role: signal.label for trial, _ in trials for role, signal in trial.items()}
        signs = signs_of(_mean(cycles), labels, source, log)
        kept += [replace(c, curves={role: signs[role] * values for role, values in c.curves.items()}) for c in cycles]
    kept = agreeing(kept, of_one_trial=False) if len(files) > 1 else kept
    if (count := sum(map(len, files))) > 1:
        log.infer(f"The strides of {count} trials are averaged; to weigh activities, list them apart", "activities")
    if left_out := whole - len(kept):
        said = (
            f"{left_out} of {whole} whole strides {'is' if left_out == 1 else 'are'} left out for being unlike the "
            "rest and unlike walking, as a crossover step or an artefact is"
        )
        if left_out > _MOST_LEFT_OUT * whole:
            log.warn(f"{said}. Check the plot. To choose the strides yourself, set gait.heel_strikes_s or gait.select.")
        else:
            log.infer(said, "heel_strikes_s")
    return kept, left_out


def _mean(cycles: Sequence[Cycle]) -> Curves:
    roles = [role for role in ROLES if any(role in cycle.curves for cycle in cycles)]
    return {role: np.mean([cycle.curves[role] for cycle in cycles if role in cycle.curves], axis=0) for role in roles}


def _stride_time_s(cycles: Sequence[Cycle], source: Source, log: Log) -> float:
    if source.stride_time_s:
        return source.stride_time_s
    if not (times_s := [cycle.time_s for cycle in cycles if cycle.time_s]):
        raise InputError(
            "the stride time is not in the files. Give it with --stride-time or gait.stride_time_s; or, for frames "
            "that are not normalised, give gait.rate_hz."
        )
    time_s = round(float(np.mean(times_s)), 9)
    if not STRIDE_TIME_RANGE_S[0] <= time_s <= STRIDE_TIME_RANGE_S[1]:
        raise InputError(
            f"the stride time comes to {time_s:.3g} s, outside {STRIDE_TIME_RANGE_S[0]:g} to "
            f"{STRIDE_TIME_RANGE_S[1]:g}. Give it with --stride-time or gait.stride_time_s, or correct the frame rate "
            "in gait.rate_hz."
        )
    log.infer(f"The stride takes {time_s:.4g} s, by the files", "stride_time_s")
    return time_s
