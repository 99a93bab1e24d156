"""Whether a part can leave its place along a straight line. The answer is exact for the meshes: no pose is skipped.

The volume that it sweeps is bounded by its own surface and by walls that rise from its silhouette. Another part is in
the way if it crosses one of those walls, or lies wholly in front of it.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..geometry.frames import is_rigid
from ..geometry.outline import Floats
from ..geometry.sight import axes_along, depths_at
from ..geometry.triangles import Triangles
from .bodies import Probe, loose_surface, surfaces_cross

Standing = tuple[Probe, Floats]

# Parts that only meet on a face do not hinder each other.
_TOUCH_MM, _ALONG = 1e-3, 1e-6


@dataclass(frozen=True)
class Leg:
    label: str
    moving: Floats
    standing: Floats
    """The frames of the two parts, in their places."""
    way: Floats


def may_meet(moving: Sequence[Standing], standing: Sequence[Standing], way: Floats) -> list[list[int]]:
    """The pairs, by their indices, that bounding boxes cannot rule out."""
    axes = axes_along(way)
    (low, high), (other_low, other_high) = (
        [
            np.array([end(probe.place(probe.corners, frame) @ axes.T, axis=0) for probe, frame in side]).reshape(-1, 3)
            for end in (np.min, np.max)
        ]
        for side in (moving, standing)
    )
    high[:, 2] = np.inf
    return np.argwhere(
        (np.minimum(high[:, None], other_high) - np.maximum(low[:, None], other_low) > _TOUCH_MM).all(2)
    ).tolist()


def blocked_legs(moving: Probe, standing: Probe, legs: Sequence[Leg]) -> list[str]:
    # Either may be taken as the one that moves, and the lighter mesh has fewer walls.
    if len(moving.faces) > len(standing.faces):
        return [leg.label for leg in legs if _strikes(standing, leg.standing, moving, leg.moving, -leg.way)]
    return [leg.label for leg in legs if _strikes(moving, leg.moving, standing, leg.standing, leg.way)]


def _strikes(moving: Probe, frame: Floats, standing: Probe, standing_frame: Floats, way: Floats) -> bool:
    axes, points = axes_along(way), moving.place(moving.vertices, frame)
    seen, obstacle = points @ axes.T, standing.place(standing.vertices, standing_frame) @ axes.T
    facets, low, high = seen[moving.faces], obstacle.min(axis=0), obstacle.max(axis=0)
    if (depths_at(facets, obstacle[0]) < obstacle[0, 2]).any():
        return True
    # By the true mesh: shrinking tilts the facets of a face that lies along the way, and each would raise a wall.
    leads = Triangles(moving.place(moving.mesh.vertices, frame), moving.faces).normals @ way > _ALONG
    edges, sides = moving.edges
    edges = edges[leads[sides[:, 0]] != leads[sides[:, 1]]]
    edges = edges[(seen[edges].min(axis=1) < high).all(axis=1) & (seen[edges].max(axis=1) > low)[:, :2].all(axis=1)]
    if not len(edges):
        return False
    feet = points[edges]
    tops = feet + (high[2] + 1 - seen[edges][:, :, 2].min(axis=1))[:, None, None] * way
    corners = np.concatenate([feet, tops], axis=1).reshape(-1, 3)
    walls = (4 * np.arange(len(edges))[:, None] + [0, 1, 3, 0, 3, 2]).reshape(-1, 3)
    return surfaces_cross(loose_surface(corners, walls), standing.surface_at(standing_frame, is_rigid(standing_frame)))
