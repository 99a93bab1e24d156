"""One instance through the poses of a stage, and how two of them move past each other."""

from copy import copy
from functools import cached_property

import fcl
import numpy as np

from ..geometry.frames import is_rigid, moved
from ..geometry.outline import Floats, directions
from .bodies import Probe, loose_surface, placed_tree, surfaces_cross, tree_of

_FEW_FACETS = 1200


class Mover:
    def __init__(self, name: str, body: str, probe: Probe, frames: Floats) -> None:
        self.name, self.body, self.probe, self.frames = name, body, probe, frames
        self.corners = probe.place(probe.corners, frames)
        self.low, self.high = self.corners.min(axis=1), self.corners.max(axis=1)
        self._surfaces: dict[tuple[int, bool], fcl.CollisionObject] = {}
        self._patch: fcl.BVHModel | None = None

    def only(self, facets: np.ndarray) -> "Mover":
        """Its surface is then the marked facets alone, if they are few. Its volume stays whole."""
        if not self.rigid or np.count_nonzero(facets) > min(_FEW_FACETS, len(facets) / 2):
            return self
        mover, corners = copy(self), self.probe.vertices[self.probe.faces[facets].ravel()]
        mover._patch = tree_of(corners, np.arange(len(corners)).reshape(-1, 3))
        return mover

    @property
    def roughness_mm(self) -> float:
        return 0.0 if self._patch else self.probe.roughness_mm

    @cached_property
    def rigid(self) -> bool:
        return not self.probe.bends and is_rigid(self.frames)

    @cached_property
    def stray_mm(self) -> float:
        """Between two poses it may leave their boxes by as much as it moves."""
        return float(np.abs(np.diff(self.corners, axis=0)).max())

    @property
    def reach(self) -> tuple[Floats, Floats]:
        return self.low.min(axis=0) - self.stray_mm, self.high.max(axis=0) + self.stray_mm

    @cached_property
    def inverses(self) -> Floats:
        return np.linalg.inv(self.frames)

    def surface(self, pose: int, rough: bool = False) -> fcl.CollisionObject:
        if self._patch:
            return placed_tree(self._patch, self.frames[pose])
        if (pose, rough) not in self._surfaces:
            self._surfaces[pose, rough] = self.probe.surface_at(self.frames[pose], self.rigid, rough)
        return self._surfaces[pose, rough]

    def crosses(self, other: "Mover", pose: int) -> bool:
        """A flexible part needs a new search tree at each pose, so it gets one of only its facets within reach."""
        surfaces = []
        for mover, box in ((self, other), (other, self)):
            if mover.rigid:
                surfaces.append(mover.surface(pose))
                continue
            points = mover.probe.place(mover.probe.vertices, mover.frames[pose])
            outside = np.c_[points < box.low[pose], points > box.high[pose]][mover.probe.faces.T]
            if not len(facets := points[mover.probe.faces[~outside.all(axis=0).any(axis=1)]]):
                return False
            surfaces.append(
                loose_surface(facets.reshape(-1, 3), np.arange(3 * len(facets)).reshape(-1, 3))
                if 3 * len(facets) < len(points)
                else mover.surface(pose)
            )
        return surfaces_cross(*surfaces)

    def steps_past_mm(self, other: "Mover") -> Floats:
        """The furthest that any of its points moves in each step, seen from the other."""
        if other.rigid:
            return _longest_steps_mm(moved(self.corners, other.inverses))
        return _longest_steps_mm(self.corners) + _longest_steps_mm(other.corners)

    def gaps_to_reach_mm(self, other: "Mover") -> Floats:
        """From each of its facets to the box that the other sweeps. They never come closer than that."""
        if not self.rigid:
            return np.zeros(len(self.probe.faces))
        seen = moved(other.corners, self.inverses).reshape(-1, 3)
        return gaps_between_mm(*self.probe.facet_boxes, seen.min(axis=0), seen.max(axis=0))

    def facet_steps_mm(self, other: "Mover", facets: np.ndarray) -> Floats:
        """Like `steps_past_mm`, for some of its facets only."""
        if not (self.rigid and other.rigid and facets.any()):
            return self.steps_past_mm(other)
        corners = _prism_round(self.probe.vertices[self.probe.faces[facets].ravel()])
        return _longest_steps_mm(moved(corners, other.inverses @ self.frames))

    def may_hold(self, other: "Mover") -> bool:
        """Whether the other could lie wholly inside it at the start."""
        points = other.probe.place(other.probe.extremes, other.frames[0])
        return bool((points >= self.low[0]).all() and (points <= self.high[0]).all())


def blind_step_mm(first: Mover, second: Mover, at_most_mm: float) -> float:
    """So short that neither can pass through the other."""
    return min(first.probe.thickness_mm / 2, second.probe.thickness_mm / 2, at_most_mm)


def box_gaps_mm(first: Mover, second: Mover) -> Floats:
    return gaps_between_mm(first.low, first.high, second.low, second.high)


def steps_mm(first: Mover, second: Mover) -> Floats:
    return np.minimum(first.steps_past_mm(second), second.steps_past_mm(first))


def gaps_between_mm(low: Floats, high: Floats, other_low: Floats, other_high: Floats) -> Floats:
    apart_mm = np.maximum(np.maximum(low - other_high, other_low - high), 0)
    return np.sqrt(np.einsum("...i,...i", apart_mm, apart_mm))


def _prism_round(points: Floats) -> Floats:
    """The corners of a twelve-sided prism along Z that holds the points."""
    normals = directions(np.linspace(0, 2 * np.pi, 12, endpoint=False))
    reach = (np.array([normals.real, normals.imag]).T @ points[:, :2].T).max(axis=1)
    # Where each side meets the next, which is turned by 30°.
    corners = normals * (reach + 1j * (np.roll(reach, -1) - reach * np.cos(np.pi / 6)) / np.sin(np.pi / 6))
    return np.array([(c.real, c.imag, z_mm) for c in corners for z_mm in (points[:, 2].min(), points[:, 2].max())])


def _longest_steps_mm(points: Floats) -> Floats:
    return np.linalg.norm(np.diff(points, axis=0), axis=2).max(axis=1)
