"""One stride of ankle angle and moment: a shipped reference, or what was read from a lab's files."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .specs.gait import REFERENCE_FOLDER

SAMPLES = 100
GRAVITY_M_PER_S2 = 9.81
# Walking loads the leg with a little more than the body's weight.
PEAK_WEIGHT_N_PER_KG = 1.2 * GRAVITY_M_PER_S2

Values = NDArray[np.float64]
PEAK_FRONTAL_NM_PER_KG = 0.27


@dataclass(frozen=True)
class Stride:
    """Evenly spaced samples from heel strike; the sample at 100 % is the first of the next stride."""

    angle_rad: NDArray[np.float64]
    moment_nm_per_kg: NDArray[np.float64]
    time_s: float
    knee_rad: Values | None = None
    hip_rad: Values | None = None
    inversion_rad: Values | None = None

    @property
    def step_s(self) -> float:
        return self.time_s / len(self.angle_rad)

    @cached_property
    def speed_rad_per_s(self) -> NDArray[np.float64]:
        return (np.roll(self.angle_rad, -1) - np.roll(self.angle_rad, 1)) / (2 * self.step_s)


@dataclass(frozen=True)
class GaitReading:
    """The mean stride of a lab's files. Each curve has 101 values from heel strike.

    Dorsiflexion, flexion, inversion and the plantarflexor moment are positive.
    """

    angle_deg: Values
    moment_nm_per_kg: Values
    stride_time_s: float
    other_angles_deg: dict[str, Values]
    """Those of knee_angle_deg, hip_angle_deg and inversion_angle_deg that the files have."""
    side: str | None
    subject_mass_kg: float | None
    strides: list[tuple[Values, Values]]
    """The angle and the moment of each stride in the mean."""
    inferred: list[str]
    warnings: list[str]

    def stride(self) -> Stride:
        others = {
            f"{key.partition('_')[0]}_rad": np.radians(values[:SAMPLES])
            for key, values in self.other_angles_deg.items()
        }
        return Stride(
            np.radians(self.angle_deg[:SAMPLES]), self.moment_nm_per_kg[:SAMPLES], self.stride_time_s, **others
        )

    def as_dict(self) -> dict[str, Any]:
        """What `anklecad gait --json` prints."""
        curves = {"angle_deg": self.angle_deg, "moment_nm_per_kg": self.moment_nm_per_kg, **self.other_angles_deg}
        return {key: (values.round(9) + 0.0).tolist() for key, values in curves.items()} | {
            "stride_time_s": self.stride_time_s,
            "side": self.side,
            "subject_mass_kg": self.subject_mass_kg,
            "strides": len(self.strides),
            "inferred": self.inferred,
            "warnings": self.warnings,
        }


@dataclass(frozen=True)
class Walk:
    """One activity of the wearer's."""

    name: str
    share: float
    """Of all the weights."""
    stride: Stride
    reading: GaitReading | None


def heaviest(walks: Sequence[Walk]) -> Walk:
    return max(walks, key=lambda walk: walk.stride.moment_nm_per_kg.max())


def reference_stride(name: str, stride_time_s: float | None = None) -> Stride:
    text = (REFERENCE_FOLDER / f"{name}.csv").read_text(encoding="utf-8")
    rows = [line.split(",")[1:] for line in text.splitlines() if line[:1].isdigit()]
    angle_deg, moment, *knee_and_hip_deg = np.array(rows[:SAMPLES], float).T.copy()
    time_s = stride_time_s or float(re.findall(r"stride_time_s: (\S+)", text)[0])
    return Stride(np.radians(angle_deg), moment, time_s, *map(np.radians, knee_and_hip_deg))
