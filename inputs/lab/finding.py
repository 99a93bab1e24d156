"""Gathers the signals of all the files, and settles by their numbers what their labels leave open."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..rows import LARGEST_DATA_BYTES
from ..specs.gait import SUBJECT_MASS_RANGE_KG, Source
from ..text import LARGEST_FILE_BYTES, first_bytes
from ..units import words_of
from .axes import is_monotonic
from .from_c3d import c3d_signals, is_c3d
from .from_gcd import gcd_signals, is_gcd
from .from_tables import Namer, table_signals
from .log import Log, setting
from .scales import MOST_LOAD_NM_PER_KG
from .shapes import are_alike, quantity_of
from .signals import ROLES, TITLES, Name, Rank, Signal, is_foreign, name_in

_MOST_CANDIDATES = 6
_WIDEST_ANGLE_DEG = 60
_PLACE = re.compile(r"\b(block|column|group) \d+\b")


def signals_in(paths: Sequence[Path], source: Source, log: Log) -> list[Signal]:
    given = {role: words_of(label) for role in ROLES if (label := getattr(source, f"{role}_column"))}
    signals, headings = [], []
    for path in paths:
        first_bytes(path, LARGEST_DATA_BYTES)
    for path in paths:
        found, labels = _read(path, partial(_name, given))
        # In a file that names its joints, a curve with none is no joint's.
        if any(signal.name.rank <= Rank.NAMED and signal.name.role not in given for signal in found):
            found = [signal for signal in found if signal.name.rank % Rank.MISFILED != Rank.JOINTLESS]
        signals += _without_derived(_with_mass_of_copy(found), given)
        headings += labels
        if not found:
            log.infer(f"Nothing is used from {path.name}")
    if "moment" not in given and not any(s.name.role == "moment" and s.name.rank < Rank.MISFILED for s in signals):
        signals = _with_moments_by_shape(signals, log)
    for role in ROLES:
        if (role in given or role in ("angle", "moment")) and not any(s.name.role == role for s in signals):
            raise InputError(
                f"{', '.join(map(str, paths[:3]))}: no {TITLES[role]} was found. {_held(headings)} "
                + _remedy(role, paths, source)
            )
    return signals


def _read(path: Path, namer: Namer) -> tuple[list[Signal], list[str]]:
    start = first_bytes(path, LARGEST_DATA_BYTES)
    return (c3d_signals if is_c3d(start) else gcd_signals if is_gcd(start) else table_signals)(path, namer)


def _name(given: dict[str, str], label: str, hint: str) -> Name | None:
    """A column that the spec names takes its role, and is the only kind that has it."""
    name, words = name_in(label, hint), words_of(label) if given else ""
    for role in sorted(given, key=lambda role: -len(given[role])):
        if f" {given[role]} " not in f" {words} " or not (named := name_in(label, hint, role)):
            continue
        # The name of a coordinate is part of its moment's, and of its velocity's.
        meant = name_in(given[role], hint)
        if not (meant and name and name.role == "moment" != meant.role):
            rank = Rank.OWN if words == given[role] else Rank.PLAIN if meant and not name else Rank.NAMED
            return replace(named, rank=rank + Rank.MISFILED * (named.rank >= Rank.MISFILED))
    return None if name and name.role in given else name


def _with_mass_of_copy(signals: list[Signal]) -> list[Signal]:
    """A moment's copy per kilogram is no second moment, and it tells the mass."""
    moments = [signal for signal in signals if signal.name.role == "moment"]
    wholes = {(s.name.side, s.name.axis, s.name.words, s.name.repeat): s for s in moments if not _is_per_kg(s)}
    changed: dict[int, Signal | None] = {}
    for copy in filter(_is_per_kg, moments):
        words = tuple(word for word in copy.name.words if not word.startswith("norm"))
        whole = wholes.get((copy.name.side, copy.name.axis, words, copy.name.repeat))
        if whole and len(whole.values) == len(copy.values):
            large, small = np.nan_to_num([whole.values, copy.values])
            mass_kg = float(large @ small / (small @ small or 1))
            is_copy = np.abs(large - mass_kg * small).max() < 0.01 * np.abs(large).max()
            if is_copy and SUBJECT_MASS_RANGE_KG[0] <= mass_kg <= SUBJECT_MASS_RANGE_KG[1]:
                origin = replace(whole.origin, mass_kg=round(mass_kg, 2))
                changed |= {id(copy): None, id(whole): replace(whole, origin=origin)}
    return [kept for signal in signals if (kept := changed.get(id(signal), signal))]


def _is_per_kg(signal: Signal) -> bool:
    return bool(re.search(r"\bnorm\w*$|\bkg$", words_of(signal.label)))


def _without_derived(signals: list[Signal], given: dict[str, str]) -> list[Signal]:
    """A simulator names a muscle's share of a joint's moment, and much else, by adding to the joint's own name."""
    whole = {(signal.name.role, signal.label) for signal in signals}

    def is_derived(signal: Signal) -> bool:
        steps = signal.label.split(".")[:6]
        parts = (".".join(steps[a:b]) for a in range(len(steps)) for b in range(a + 1, len(steps) + 1))
        is_numbered = steps[-1][:1].isdigit()
        return not is_numbered and any(part != signal.label and (signal.name.role, part) in whole for part in parts)

    return [signal for signal in signals if signal.name.role in given or not is_derived(signal)]


def _with_moments_by_shape(signals: list[Signal], log: Log) -> list[Signal]:
    """Papers stack an angle, a moment and a power under one name."""
    namesakes, changed = defaultdict(list), dict[int, Signal | None]()
    for signal in signals:
        if signal.name.role == "angle" and not signal.name.unit and signal.name.rank < Rank.MISFILED:
            namesakes[signal.name.side, _PLACE.sub("", words_of(signal.label)).strip()].append(signal)
    for found in (found for found in namesakes.values() if len(found) > 1):
        kinds = {kind: list[Signal]() for kind in ("angle", "moment", "other")}
        for signal in found:
            kinds[quantity_of(signal.values)].append(signal)
        angles, moments = kinds["angle"], kinds["moment"]
        if not angles:
            # A passive foot's angle has the shape of its moment. In degrees and N·m/kg, it is much the larger.
            angles = [signal for signal in moments if MOST_LOAD_NM_PER_KG < _span(signal) < _WIDEST_ANGLE_DEG]
            moments = [signal for signal in moments if _span(signal) < MOST_LOAD_NM_PER_KG]
        if not angles or not moments:
            continue
        if are_alike([angles[0].values, moments[0].values]) and _span(angles[0]) < 2 * _span(moments[0]):
            continue
        if not changed:
            log.infer(
                f"By their size and shape, the curves like {angles[0].described} are taken for the angle, "
                f"and those like {moments[0].described} for the moment",
                "moment_column",
            )
        changed |= dict.fromkeys(map(id, found)) | {id(signal): signal for signal in angles}
        changed |= {id(signal): replace(signal, name=replace(signal.name, role="moment")) for signal in moments}
    return [kept for signal in signals if (kept := changed.get(id(signal), signal))]


def _span(signal: Signal) -> float:
    return np.nanmax(signal.values) - np.nanmin(signal.values)


def _held(headings: Sequence[str]) -> str:
    known = list(dict.fromkeys(label[-40:] for label in headings))
    return f"Its headings include: {', '.join(known[:12])}." if known else "It has no table of numbers."


def _remedy(role: str, paths: Sequence[Path], source: Source) -> str:
    if label := getattr(source, f"{role}_column"):
        return f"Correct gait.{role}_column, which is {label!r}."
    labels = list(dict.fromkeys(signal.label for signal in _unnamed(paths) if _could_be(role, signal)))
    if not labels:
        return f"Add the file that has it, or name its column in gait.{role}_column."
    listed = " or ".join(setting(f"{role}_column", label) for label in labels[:_MOST_CANDIDATES])
    return f"Add the file that has it; or, since by size and shape it may be in these, add {listed}."


def _unnamed(paths: Sequence[Path]) -> Iterator[Signal]:
    """Of the first few small files, every curve whose label has no meaning for the ankle."""

    def any_name(label: str, hint: str) -> Name | None:
        name = name_in(label, hint, "angle")
        return name and replace(name, rank=Rank.JOINTLESS) if _is_open(label, hint) else None

    for path in paths[:3]:
        with suppress(InputError):
            yield from _read(path, any_name)[0] if path.stat().st_size < LARGEST_FILE_BYTES else ()


def _is_open(label: str, hint: str) -> bool:
    name = name_in(label, hint)
    return not is_foreign(label) and (name.rank > Rank.PLAIN if name else not name_in(label))


def _could_be(role: str, signal: Signal) -> bool:
    is_sized = role == "moment" or 8 < _span(signal) < _WIDEST_ANGLE_DEG or 0.14 < _span(signal) < 1.1
    return is_sized and quantity_of(signal.values) == role and not is_monotonic(signal.values)
