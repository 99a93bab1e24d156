"""Sizing keeps what is given, fills in the rest, and finds a design for every wearer."""

import math

import numpy as np
import pytest
from anklecad.inputs.catalogue import load_catalogue
from anklecad.inputs.gait import reference_stride
from anklecad.inputs.specs.gait import reference_names
from anklecad.workflow import InputError, check
from anklecad.workflow.calls import load
from anklecad.workflow.mechanisms import size
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import Point
from support import CAM_ANKLE, failed, require_kept_and_resolved, slow


def sized(*overrides):
    return check(CAM_ANKLE, overrides=overrides)


def missed(report):
    return [entry.id for entry in report.checks if entry.status != "pass"]


@pytest.fixture(scope="module")
def cubic():
    return sized("spring.degree=3")


@pytest.fixture(scope="module")
def default():
    return sized()


@pytest.mark.parametrize("reference", reference_names())
@pytest.mark.parametrize("mass_kg", [40, 125])
def test_the_lightest_and_the_heaviest_wearer_pass(reference, mass_kg):
    assert missed(sized(f"wearer.mass_kg={mass_kg}", f"gait.reference={reference}")) == ["catalogue.verified"]


@settings(max_examples=6)
@given(st.floats(40, 125), st.sampled_from(reference_names()))
def test_any_wearer_gets_a_rising_curve_and_no_warning_but_of_the_catalogue(mass_kg, reference):
    report = sized(f"wearer.mass_kg={mass_kg}", f"gait.reference={reference}")
    assert missed(report) == ["catalogue.verified"]
    assert np.diff(report.results["torque_curve"]["torque_nm"]).min() > 0


@settings(max_examples=6)
@given(
    st.fixed_dictionaries(
        {},
        optional={
            "cam.prime_radius_mm": st.floats(22, 120),
            "cam.roller_radius_mm": st.floats(8, 18),
            "cam.offset_mm": st.floats(-15, 20),
            "cam.width_mm": st.floats(5, 20),
            "cam.dorsiflexion_deg": st.floats(10, 30),
            "cam.plantarflexion_deg": st.floats(10, 35),
            "spring.rate_n_per_mm": st.floats(200, 1500),
            "spring.preload_mm": st.floats(5, 9),
        },
    )
)
def test_given_values_are_kept_and_the_resolved_spec_gives_the_same_design(values):
    require_kept_and_resolved(CAM_ANKLE, values)


@pytest.mark.parametrize("stiffness_nm_per_rad", [114, *map(slow, (171, 229, 285)), 342])
def test_a_linear_spring_gets_the_larger_cam_that_it_needs(stiffness_nm_per_rad):
    assert failed(sized(f"spring.torque_coefficients=[0,{stiffness_nm_per_rad}]")) == []


def test_sizing_makes_room_for_a_small_cam_that_is_given():
    given = "wearer.mass_kg=91 cam.prime_radius_mm=33 cam.offset_mm=3 cam.plantarflexion_deg=16 cam.dorsiflexion_deg=22"
    assert failed(check(CAM_ANKLE, overrides=given.split())) == []


def test_a_cam_too_large_for_any_lever_still_resolves_to_a_spec_that_opens():
    report = sized("cam.prime_radius_mm=200", "cam.offset_mm=60", "spring.rate_n_per_mm=10")
    assert check(report.spec).spec == report.spec


def test_a_smaller_cam_than_the_sized_one_misses_something(default):
    smaller = check(default.spec, overrides=[f"cam.prime_radius_mm={default.spec['cam']['prime_radius_mm'] - 5}"])
    misses = [sum(entry.status != "pass" for entry in report.checks) for report in (default, smaller)]
    assert misses[1] > misses[0]


def test_the_savings_are_those_of_the_reference_table(cubic):
    actuator = cubic.results["actuator"]
    assert actuator["no_spring"]["peak_torque_nm"] == pytest.approx(85 * 1.4025, abs=0.01)
    for rival, objective in (("no_spring", 0.2529 + 2.7525 + 1.4025), ("linear_spring", 1.6263)):
        saving_pct = actuator[f"saving_against_{rival}_pct"]["objective"]
        assert saving_pct == pytest.approx(100 * (1 - 1.5871 / objective), abs=0.02)


def test_the_free_polynomial_is_a_spec_key_away():
    assert sized("spring.constrained=false").results["torque_curve"]["torque_nm"][0] == pytest.approx(95, abs=0.5)


def test_a_flexible_frame_stiffens_the_cam_and_leaves_the_joint_as_wanted(cubic):
    report = sized("spring.degree=3", "spring.frame_stiffness_nm_per_rad=3000")
    joint, cam = report.results["torque_curve"], report.results["cam_curve"]
    assert joint == cubic.results["torque_curve"]
    energy_j = report.spec["spring"]["rate_n_per_mm"] * np.square(cam["deflection_mm"]) / 2000
    torque_nm = np.gradient(energy_j, np.radians(cam["angle_deg"]), edge_order=2)
    assert torque_nm == pytest.approx(joint["torque_nm"], abs=0.1)
    assert cam["angle_deg"] + np.degrees(torque_nm / 3000) == pytest.approx(joint["angle_deg"], abs=0.01)


@pytest.mark.parametrize(
    ("reference", "least", "shifted_line"),
    [
        ("comfortable", 0.146, 0.330),
        ("treadmill_slow", 0.144, 0.305),
        ("treadmill_normal", 0.152, 0.368),
        ("treadmill_fast", 0.183, 0.401),
    ],
)
def test_the_spline_nears_the_best_rising_curve_and_beats_a_line_when_misaligned(reference, least, shifted_line):
    results, stride = sized(f"gait.reference={reference}").results, reference_stride(reference)
    curve = results["torque_curve"]

    def left(shift_deg):
        spring_nm = np.interp(np.degrees(stride.angle_rad) + shift_deg, curve["angle_deg"], curve["torque_nm"])
        return np.sqrt(np.mean((spring_nm / 85 - stride.moment_nm_per_kg) ** 2))

    assert left(0) <= 1.45 * least
    assert max(left(-2), left(2)) < shifted_line
    assert abs(np.interp(0, curve["torque_nm"], curve["angle_deg"])) < 2 > abs(results["rest_angle_deg"])
    best_nm = np.polyval(results["torque_coefficients"][::-1], np.radians(curve["angle_deg"]))
    assert best_nm == pytest.approx(curve["torque_nm"], abs=0.04 * max(curve["torque_nm"]))
    energy = results["drive"]["stride_energy"]
    assert energy["with_spring"]["battery_j"] < energy["linear_spring"]["battery_j"] < energy["no_spring"]["battery_j"]


def test_a_passive_ankle_rests_at_neutral_and_has_no_drive():
    report = sized("drive.layout=none")
    curve = report.results["torque_curve"]
    assert np.interp(0, curve["angle_deg"], curve["torque_nm"]) == pytest.approx(0, abs=1e-3)
    assert (report.results["drive"], missed(report)) == (None, ["catalogue.verified"])
    assert not [entry for entry in report.checks if entry.id.startswith("drive.")]
    assert check(report.spec).as_dict() == report.as_dict()


def test_the_cam_makes_up_for_the_foot_unless_the_spec_sets_its_own_curve(default, cubic):
    foot, spec = default.results["foot"], default.spec["foot"]
    # A cantilever of even width, from the clamp's edge to the ball.
    ball_mm, inertia_mm4 = 0.47 * spec["length_mm"], 64 * spec["thickness_mm"] ** 3 / 12
    stiffness = 3 * 135_000 * inertia_mm4 / (ball_mm - 26) ** 3 * ball_mm**2 / 1000
    assert (
        foot["stiffness_nm_per_rad"]
        == pytest.approx(stiffness, rel=1e-3)
        == default.results["series_stiffness_nm_per_rad"]
    )
    assert 28 <= foot["forefoot_stiffness_n_per_mm"] <= 76 and 27 <= foot["heel_stiffness_n_per_mm"] <= 68
    for report in (default, sized("spring.degree=3", "foot.kind=leaf")):
        joint, cam = report.results["torque_curve"], report.results["cam_curve"]
        worn_deg = cam["angle_deg"] + np.degrees(np.array(cam["torque_nm"]) / stiffness)
        assert np.interp(joint["angle_deg"][2:], worn_deg, cam["torque_nm"]) == pytest.approx(
            joint["torque_nm"][2:], abs=0.5
        )
    assert (cubic.spec["foot"]["compensated"], cubic.results["series_stiffness_nm_per_rad"]) == (False, None)


def test_the_battery_pays_for_the_joints_work_its_losses_and_the_heat():
    report, stride = sized("foot.kind=none"), reference_stride("comfortable")
    drive, motor = report.results["drive"], load_catalogue().motors[report.spec["drive"]["motor"]]
    energy, step_s = drive["stride_energy"]["with_spring"], stride.time_s / 100
    current_a = np.array(drive["motor_torque_mnm"]) / motor.torque_constant_mnm_per_a
    assert energy["heat_j"] == pytest.approx((current_a**2).sum() * motor.resistance_ohm * step_s, rel=1e-4)
    curve = report.results["torque_curve"]
    spring_nm = np.interp(np.degrees(stride.angle_rad), curve["angle_deg"], curve["torque_nm"])
    joint_j = (spring_nm - 85 * stride.moment_nm_per_kg) * stride.speed_rad_per_s * step_s
    shaft_j = np.where(joint_j > 0, joint_j / (0.9 * 0.95), joint_j * 0.9 * 0.95).sum() + drive["guide_loss_j"]
    assert energy["battery_j"] - energy["heat_j"] == pytest.approx(shaft_j, rel=0.06)


def test_the_rotor_is_spun_up_by_the_motor():
    """With ten times its inertia, the torque changes by that inertia times the acceleration."""
    report = sized("spring.degree=3")
    row = load_catalogue().motors[report.spec["drive"]["motor"]]
    heavy = check(report.spec, overrides=[f'catalogue.motors."{row.name}".rotor_g_cm2={row.rotor_g_cm2 + 100}'])
    speed = np.array(report.results["drive"]["motor_speed_rpm"]) * math.tau / 60
    acceleration = (np.roll(speed, -1) - np.roll(speed, 1)) / (reference_stride("comfortable").time_s / 50)
    added_mnm = np.subtract(*(each.results["drive"]["motor_torque_mnm"] for each in (heavy, report)))
    assert added_mnm == pytest.approx(1000 * 100e-7 * acceleration, abs=0.01)


@pytest.mark.parametrize(
    ("overrides", "words"),
    [
        (["drive.layout=sideways"], "folded.*inline.*none"),
        (["drive.layout=none", "drive.lever_mm=60"], 'lever_mm does not apply to the layout "none"'),
        (["drive.layout=folded", "drive.coupling=SOHM-16C"], "coupling does not apply"),
        (["drive.coupling=SOHM-16C", "drive.screw_teeth=40"], "screw_teeth does not apply.*drive.coupling"),
        (["foot.kind=none", "foot.length_mm=260"], "length_mm does not apply"),
        (["foot.length_mm=26"], "from 180 to 340"),
        (["foot.material=carbon"], "not in the catalogue"),
        (["spring.degree=3", "foot.kind=leaf", "foot.material=G10", "foot.thickness_mm=3"], "foot.thickness_mm"),
        (["wearer.stature_mm=175"], "from 1000 to 2300"),
        (["catalogue.ball_screws.SFU1204.nose_thread_mm=20"], "one of the two sets"),
    ],
)
def test_a_contradiction_is_refused(overrides, words):
    with pytest.raises(InputError, match=words):
        sized(*overrides)


def test_a_large_roller_stays_clear_of_the_link_at_the_end_of_the_ramp():
    spec = {"mechanism": "cam-ankle", "wearer": {"mass_kg": 79.1}, "gait": {"reference": "treadmill_fast"}}
    design = size(load(spec, ["cam.roller_radius_mm=17.5"])).design
    end_rad = math.radians(design.layout.unloaded_deg)
    centre = (design.layout.housing.rest + 1j * design.track.lift_mm(end_rad)) * np.exp(-1j * end_rad)
    assert design.profiles.link.outer.polygon().distance(Point(centre.real, centre.imag)) > 17.5 + 0.19


def test_prongs_that_a_tall_drive_lengthens_still_last():
    assert missed(sized("wearer.mass_kg=82")) == ["catalogue.verified"]
