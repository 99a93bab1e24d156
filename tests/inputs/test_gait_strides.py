"""A spoilt trial gives its clean strides, or is refused. An unusual gait gets through, with a warning."""

import re

import numpy as np
import pytest
from anklecad.inputs.gait import reference_stride
from anklecad.inputs.specs.gait import reference_names
from anklecad.workflow import InputError, check, gait
from hypothesis import given, settings
from hypothesis import strategies as st
from lab_files import ANGLE, HIP, KNEE, MOMENT, PERCENT, TIME_S, require_the_stride, rows_of, saved, walking

NAMES = ["ankle angle", "ankle moment"]
TIMES_S = np.arange(0, 8.2 * TIME_S, 0.01)
STRIDE, PHASE = np.divmod(100 * (TIMES_S - 0.3) / TIME_S, 100)
LONG_ANGLE, LONG_MOMENT = walking(ANGLE, TIMES_S, 0.3), walking(MOMENT, TIMES_S, 0.3)


def bump(at, width, percent=PERCENT):
    return np.exp(-(((percent - at) / width) ** 2))


def trial(folder, angle, moment, times_s=TIMES_S):
    return saved(folder, [["time", *NAMES], *rows_of(times_s, angle, moment)])


def cycle(folder, angle, moment, name="data.csv"):
    return saved(folder, [["stride time:", TIME_S], ["%", *NAMES], *rows_of(PERCENT, angle, moment)], name)


FAULTS = {
    "crossover": LONG_MOMENT + 1.6 * bump(55, 6, PHASE),
    "mild crossover": LONG_MOMENT + 0.6 * bump(55, 6, PHASE),
    "half on the plate": LONG_MOMENT / 2,
    "off the plate early": LONG_MOMENT * (PHASE < 40),
    "other foot's plate": LONG_MOMENT - 3 * bump(86, 7, PHASE),
    "other foot's plate, the same way": LONG_MOMENT + 3 * bump(86, 5, PHASE),
    "huge artefact": LONG_MOMENT - 25 * bump(30, 3, PHASE),
}


@pytest.mark.parametrize("fault", FAULTS)
@pytest.mark.parametrize(("spoilt", "factor"), [([2], 1), ([0, 1, 4, 5], -70)])
def test_spoilt_strides_are_left_out_and_counted(tmp_path, fault, spoilt, factor):
    moment = factor * np.where(np.isin(STRIDE, spoilt), FAULTS[fault], LONG_MOMENT)
    reading = gait(trial(tmp_path, LONG_ANGLE, moment), subject_mass_kg=70)
    require_the_stride(reading, 1, 0.06, 0.01)
    assert len(reading.strides) == 7 - len(spoilt)
    assert re.search("left out|more had gaps", " ".join(reading.inferred + reading.warnings))


def test_a_lone_step_between_two_wrong_plates(tmp_path):
    wrong = -3 * np.clip((PHASE - 75) / 20, 0, 1) * (PHASE < 97) * np.isin(STRIDE, [0, 1])
    require_the_stride(gait(trial(tmp_path, LONG_ANGLE, LONG_MOMENT * (STRIDE == 1) + wrong)), 1.5, 0.12, 0.01)


def test_a_stride_with_a_swapped_marker_is_left_out(tmp_path):
    reading = gait(trial(tmp_path, LONG_ANGLE + 20 * (STRIDE == 3) * bump(30, 9, PHASE), LONG_MOMENT))
    assert "1 of 7 whole strides is left out" in " ".join(reading.inferred)


@settings(max_examples=12)
@given(st.sampled_from(reference_names()), st.integers(0, 999), st.sampled_from([1, -1]), st.floats(0, 1))
def test_ordinary_variation_is_kept_and_the_heel_strike_found_whatever_the_dip(tmp_path_factory, name, seed, sign, dip):
    usual, random = reference_stride(name), np.random.default_rng(seed)
    strikes_s = np.cumsum(TIME_S * random.uniform(0.98, 1.02, 8))
    times_s = np.arange(strikes_s[0] + 0.7, strikes_s[-1] - 0.6, 0.01)
    stride, phase = np.divmod(100 * np.interp(times_s, strikes_s, range(8)), 100)
    moment = np.where(usual.moment_nm_per_kg < 0, dip, 1) * usual.moment_nm_per_kg
    loads = walking(moment, phase, 0, 100) * random.uniform(0.94, 1.06, 8)[stride.astype(int)]
    curves = sign * walking(usual.angle_rad, phase, 0, 100), -sign * loads + random.normal(0, 0.005, len(loads))
    reading = gait(trial(tmp_path_factory.mktemp("trial"), *curves, times_s))
    assert (len(reading.strides), reading.warnings) == (5, [])
    assert abs(reading.moment_nm_per_kg.argmax() - moment.argmax()) <= 3
    assert reading.angle_deg.min() == pytest.approx(np.degrees(usual.angle_rad.min()), abs=1)


def test_a_crossover_among_trials_is_left_out_and_a_build_repeats_the_doubt(tmp_path):
    moments = MOMENT + 1.5 * bump(55, 6), MOMENT
    files = [cycle(tmp_path, ANGLE, moment, f"{index}.csv") for index, moment in enumerate(moments)]
    require_the_stride(gait(files), 1e-4, 1e-5)
    report = check({"mechanism": "damper-ankle", "wearer": {"mass_kg": 70}, "gait": {"files": files}})
    (doubt,) = [entry for entry in report.checks if entry.id == "gait.files"]
    assert doubt.status == "warn" and "1 of 2 whole strides is left out" in doubt.message


def test_a_leg_whose_only_step_is_a_crossover_is_passed_over(tmp_path):
    header = ["%", *(f"{side} {name}" for side in ("right", "left") for name in NAMES)]
    path = saved(tmp_path, [header, *rows_of(PERCENT, ANGLE, MOMENT, ANGLE, MOMENT + 0.9 * bump(54, 6))])
    require_the_stride(reading := gait(path, stride_time_s=TIME_S), 1e-4, 1e-5)
    assert "left leg" in reading.warnings[0] and "gait.side" in reading.warnings[0]


@pytest.mark.parametrize("end_pct", [30, 45, 53])
@pytest.mark.parametrize("start_s", [0, 1.25])
def test_a_trial_that_ends_in_its_only_stance_is_refused(tmp_path, start_s, end_pct):
    kept = (start_s <= TIMES_S) & (100 + end_pct > 100 * STRIDE + PHASE)
    path = trial(tmp_path, LONG_ANGLE[kept], (LONG_MOMENT * (STRIDE == 1))[kept], TIMES_S[kept])
    with pytest.raises(InputError, match=r"no stance is whole|no stretch without gaps"):
        gait(path, stride_time_s=TIME_S)


def faster(curve, times):
    return walking(curve, PERCENT * times, 0, 100)


@pytest.mark.parametrize(
    ("angle", "moment", "words"),
    [
        (ANGLE, MOMENT + 1.7 * bump(54, 6), "both feet on one plate"),
        (ANGLE, MOMENT * (PERCENT < 44), "ends at a stroke"),
        (ANGLE, MOMENT * (PERCENT > 35), "begins at a stroke"),
        (ANGLE, MOMENT + bump(90, 7), "loaded where it should swing"),
        (ANGLE, MOMENT + 0.8 * bump(78, 4), "loaded 2 times"),
        (ANGLE, 2.4 * bump(53, 6), "as a power is"),
        (ANGLE, np.sin(PERCENT / 16) + 0.3, "no stance and swing"),
        (KNEE, MOMENT, "shape of a knee's"),
        (HIP, MOMENT, "shape of a hip's"),
        (walking(ANGLE, PERCENT, 50, 100), MOMENT, "another trial's or leg's"),
        (np.random.default_rng(0).normal(0, 5, 101), MOMENT, "does not go with the load"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_stride_is_refused_until_the_offered_keys_state_it(tmp_path, angle, moment, words):
    with pytest.raises(InputError, match=words) as refusal:
        gait(path := cycle(tmp_path, angle, moment))
    reading = gait(path, overrides=re.findall(r'gait\.\w+ = (?:".+?"|-?\d+)', str(refusal.value)))
    assert reading.moment_nm_per_kg.max() == pytest.approx(moment.max(), abs=0.01)
    assert words in reading.warnings[0]


STANCE = np.clip(np.sin(np.pi * PERCENT / 62), 0, None)
UNUSUAL = {
    "running": (22 * bump(20, 11) - 22 * bump(43, 9) + 2, 2.9 * bump(20, 9)),
    "on the toes": (-14 + 9 * STANCE**0.5 - 9 * bump(63, 6), 1.1 * bump(14, 9) + 1.2 * bump(45, 11) + 0.3 * STANCE),
    "down stairs": (-22 + 50 * np.clip(np.sin(np.pi * PERCENT / 85), 0, None), bump(13, 8) + bump(50, 13) + STANCE / 4),
    "up stairs": (18 - 6 * bump(35, 15) - 36 * bump(64, 8), 0.6 * bump(17, 11) + 1.3 * bump(53, 9)),
    "a stiff prosthesis": (6 * MOMENT, MOMENT),
    "a late, high peak": (ANGLE, MOMENT + 0.8 * bump(55, 6)),
    "weak and slow": (faster(ANGLE, 0.9) / 2, 0.4 * faster(MOMENT, 0.85)),
}


@pytest.mark.parametrize("name", UNUSUAL)
@pytest.mark.parametrize("is_timed", [False, True])
def test_an_unusual_gait_gets_through_with_a_warning(tmp_path, name, is_timed):
    angle, moment = UNUSUAL[name]
    curves = [walking(curve, TIMES_S, 0.3) for curve in (angle, moment)]
    reading = gait(trial(tmp_path, *curves) if is_timed else cycle(tmp_path, angle, moment))
    assert reading.moment_nm_per_kg.max() == pytest.approx(moment.max(), abs=0.02)
    assert (reading.angle_deg.min(), reading.angle_deg.max()) == pytest.approx((angle.min(), angle.max()), abs=0.5)
    assert "does not look like level walking" in " ".join(reading.warnings)
