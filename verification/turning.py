"""How near two parts can ever come while one only turns about an axis of the other, or slides along it.

Such a motion keeps each point's distance from the axis. So no two facets come closer than their boxes in radius and
height do, and one comparison stands for every pose.
"""

import math

import numpy as np

from ..geometry.frames import moved
from ..geometry.outline import Floats
from ..geometry.sight import axes_along
from .movers import Mover

_EXACT_MM, _LEAST_TURN, _LEAST_SLIDE_MM = 1e-7, 1e-3, 3.0
# Boxes grow to a grid this fine, so that all the facets round one ring become one box.
_GRID_MM = 1e-4
# With more, following the poses is quicker: for whether two parts cross, and for how near they come.
_MOST_CROSSING_PAIRS, _MOST_PAIRS = 400_000, 2_500_000


def least_gap_mm(first: Mover, second: Mover, at_most_mm: float) -> float:
    """A width that the gap of the two shrunk meshes is never under. Zero for any other motion."""
    gaps_mm = facet_gaps_mm(first, second, at_most_mm, _MOST_CROSSING_PAIRS)
    return float(gaps_mm[0].min()) if gaps_mm else 0.0


def facet_gaps_mm(first: Mover, second: Mover, at_most_mm: float, most_pairs: int = _MOST_PAIRS) -> list[Floats] | None:
    """The same for each facet of each of the two. None for any other motion."""
    if not (first.rigid and second.rigid):
        return None
    seen = second.inverses @ first.frames
    if (found := _axis_of(seen @ np.linalg.inv(seen[0]), second.probe.corners.mean(axis=0))) is None:
        return None
    frame, slides_mm = found
    ours, theirs = _boxes(first, frame @ seen[0]), _boxes(second, frame)
    ours += np.array([0, slides_mm.min(), 0, slides_mm.max()])[:, None]
    near = [_within(ours, theirs, at_most_mm)]
    near.append(_within(theirs, ours[:, near[0]], at_most_mm))
    (ours, our_numbers), (theirs, their_numbers) = _distinct(ours[:, near[0]]), _distinct(theirs[:, near[1]])
    if ours.shape[1] * theirs.shape[1] > most_pairs:
        return None
    squares, gaps_mm = (
        _squared_gaps(ours[:, :, None], theirs[:, None]),
        [np.full(len(n), at_most_mm, float) for n in near],
    )
    for own_mm, marked, numbers, axis in zip(gaps_mm, near, (our_numbers, their_numbers), (1, 0), strict=True):
        own_mm[marked] = np.sqrt(squares.min(axis=axis, initial=at_most_mm**2))[numbers]
    return gaps_mm


def _axis_of(motion: Floats, middle_mm: Floats) -> tuple[Floats, Floats] | None:
    """The frame in which the axis is Z, and each pose's slide along it. A plain slide gets one through the middle."""
    spins = motion[:, [2, 0, 1], [1, 2, 0]] - motion[:, [1, 2, 0], [2, 0, 1]]
    sizes = np.linalg.norm(spins, axis=1)
    frame, slides_mm = np.eye(4), np.linalg.norm(motion[:, :3, 3], axis=1)
    if sizes.max() >= _LEAST_TURN:
        frame[:3, :3] = axes_along(spins[sizes.argmax()] / sizes.max())
        turned = frame @ motion[sizes.argmax()] @ frame.T
        frame[:2, 3] = np.linalg.solve(turned[:2, :2] - np.eye(2), turned[:2, 3])
    elif slides_mm.max() >= _LEAST_SLIDE_MM:
        frame[:3, :3] = axes_along(motion[slides_mm.argmax(), :3, 3] / slides_mm.max())
        frame[:2, 3] = -frame[:2, :3] @ middle_mm
    else:
        return None
    along = frame @ motion @ np.linalg.inv(frame)
    # A tilt counts as what it moves a point a metre away.
    strays_mm = max(1000 * np.abs(along[:, :2, 2]).max(), np.abs(along[:, :2, 3]).max())
    return (frame, along[:, 2, 3]) if strays_mm < _EXACT_MM else None


def _boxes(mover: Mover, frame: Floats) -> Floats:
    """Four rows, for each facet: its least radius and height, and its greatest."""
    points = moved(mover.probe.vertices, frame)
    corners, heights_mm = (points[:, 0] + 1j * points[:, 1])[mover.probe.faces.T], points[mover.probe.faces.T, 2]
    sides = np.roll(corners, -1, axis=0) - corners
    products = -corners * sides.conj()
    nearest = corners + sides * (products.real / (np.abs(sides) ** 2).clip(1e-30)).clip(0, 1)
    is_pierced = (products.imag > 0).all(axis=0) | (products.imag < 0).all(axis=0)
    least_mm = np.where(is_pierced, 0, np.abs(nearest).min(axis=0))
    return np.array([least_mm, heights_mm.min(axis=0), np.abs(corners).max(axis=0), heights_mm.max(axis=0)])


def _within(boxes: Floats, others: Floats, reach_mm: float) -> np.ndarray:
    whole = np.r_[others[:2].min(axis=1, initial=math.inf), others[2:].max(axis=1, initial=-math.inf)]
    return _squared_gaps(boxes, whole[:, None]) < reach_mm**2


def _distinct(boxes: Floats) -> tuple[Floats, np.ndarray]:
    """With the number that each of the given ones has among them."""
    cells = np.r_[np.floor(boxes[:2] / _GRID_MM), np.ceil(boxes[2:] / _GRID_MM)]
    cells = cells[:, order := np.lexsort(cells)]
    is_new, numbers = np.diff(cells, prepend=np.nan).any(axis=0), np.empty(len(order), int)
    numbers[order] = np.cumsum(is_new) - 1
    return _GRID_MM * cells[:, is_new], numbers


def _squared_gaps(boxes: Floats, others: Floats) -> Floats:
    across, along = (np.maximum(boxes[i] - others[i + 2], others[i] - boxes[i + 2]).clip(0) for i in (0, 1))
    return across**2 + along**2
