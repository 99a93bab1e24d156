"""Solves an assembly's load cases, each in a process with a time limit, and keeps what has not changed."""

import os
from collections.abc import Callable, Mapping
from concurrent.futures import Future, ThreadPoolExecutor, as_completed
from dataclasses import dataclass, field, replace
from functools import partial
from queue import SimpleQueue
from threading import Lock
from typing import Any

from ...analysis.checks import RUNNING_CLEARANCE_MM
from ...assemblies.load_cases import Body, LoadCase
from ...assemblies.model import Assembly
from ...exports.step import part_step
from ...inputs.catalogue_rows import Material
from ...verification.fem.verdicts import case_checks, loose_fits_check, proof_stances, rows_of, solver_checks
from ...verification.jobs import Work, digest
from ...verification.solids import Solid
from ..engine.cache import LASTING, Cache, decoded, encoded
from ..engine.worker import SOLVER, Worker, WorkerError
from ..extras import versions_of
from . import Products
from .solving import solved_case

# Each may take a gigabyte or so.
_MOST_PROCESSES = 2
# Without processes, the solver takes one case at a time.
_ALONE = Lock()


@dataclass
class Stressing:
    cache: Cache
    time_limit_s: float
    with_proof: bool
    solved: list[str] = field(default_factory=list)
    """The cases that the cache did not have."""
    lost: list[str] = field(default_factory=list)
    """Those on which the solver hung or crashed. They are tried again the next time."""
    pictures: dict[str, bytes] = field(default_factory=dict)

    def run(
        self,
        assembly: Assembly,
        solids: Mapping[str, Solid],
        mass_kg: float,
        results: Mapping[str, Any],
        progress: Callable[[float], None],
    ) -> Products:
        cases = list(assembly.load_cases(assembly, proof_stances(mass_kg) if self.with_proof else []))
        made = Products()
        if hand_load := results.get("hand_load"):
            cases = [_for_a_print(case, hand_load["share_of_wearer_load"]) for case in cases if case.cycle != "proof"]
            made.checks.append(loose_fits_check([case.name for case in cases if len(case.parts) > 1]))
            cases = [case for case in cases if len(case.parts) <= 1]
        rows = {part.name: part.row for part in assembly.parts if isinstance(part.row, Material)}
        materials, works = {case.name: {**case.bought, **rows} for case in cases}, {}
        for case in cases:
            if case.parts and all(name in solids for name, _ in case.parts):
                bodies = [
                    Body(
                        name,
                        part_step(solids[name]),
                        frame,
                        1000 * materials[case.name][name].modulus_gpa,
                        within=case.within,
                        half=case.half,
                    )
                    for name, frame in case.parts
                ]
                works[case.name] = partial(solved_case, bodies, case.loads, case.supports)
        found, listed, faults = self._solve(works, progress), [], []
        least_mm = (results["least_clearance"] or {}).get("clearance_mm", 0)
        for case in cases:
            if "fault" in (result := found.get(case.name, {"fault": "a part could not be drawn"})):
                faults.append(f"{case.name} ({result['fault']})")
                continue
            listed += (own := rows_of(case, result, materials[case.name]))
            made.checks += case_checks(own, case.travel_mm or max(least_mm, RUNNING_CLEARANCE_MM))
            made.files[own[0]["file"]], self.pictures[case.name] = result["vtu"], result["picture"]
        made.checks += solver_checks(listed, faults)
        made.results["load_cases"] = listed
        return made

    def _solve(self, works: Mapping[str, partial[Any]], progress: Callable[[float], None]) -> dict[str, Any]:
        keys = {name: LASTING + digest((work, versions_of("fem")))[len(LASTING) :] for name, work in works.items()}
        payloads = {name: self.cache.found[key] for name, key in keys.items() if key in self.cache.found}
        self.solved, faults = [name for name in works if name not in payloads], {}
        # The largest first, so that both processes end together.
        sizes = {name: sum(len(body.step) for body in work.args[0]) for name, work in works.items()}
        with _Pool(min(_MOST_PROCESSES, os.cpu_count() or 1, len(self.solved)), self.time_limit_s) as pool:
            started = {pool.submit(works[name]): name for name in sorted(self.solved, key=lambda name: -sizes[name])}
            for index, future in enumerate(as_completed(started), 1):
                try:
                    payloads[started[future]] = future.result()
                except WorkerError as error:
                    faults[started[future]] = {"fault": str(error)}
                progress(index / len(started))
        self.lost = list(faults)
        self.cache.kept |= {keys[name]: payload for name, payload in payloads.items()}
        return {name: decoded(payload) for name, payload in payloads.items()} | faults


class _Pool:
    """Leaving it ends its processes at once, so that Ctrl-C does not wait for a case."""

    def __init__(self, count: int, time_limit_s: float) -> None:
        self._workers, self._limit_s, self._closed = [Worker(SOLVER) for _ in range(count)], time_limit_s, False
        self._threads, self._idle = ThreadPoolExecutor(max(count, 1)), SimpleQueue[int]()
        for index in range(count):
            self._idle.put(index)

    def __enter__(self) -> "_Pool":
        return self

    def __exit__(self, *_: object) -> None:
        self._closed = True
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.stop()

    def submit(self, work: Work) -> Future[bytes]:
        return self._threads.submit(self._run, work)

    def _run(self, work: Work) -> bytes:
        index = self._idle.get()
        try:
            if not (self._workers[index].is_alive or self._closed):
                self._workers[index] = Worker(SOLVER)
            (worker := self._workers[index]).loaded.wait()
            if worker.load_fault:
                raise WorkerError(f"the solver could not be loaded: {worker.load_fault}")
            if not worker.is_absent:
                return worker.run(work, self._limit_s)
            with _ALONE:
                return encoded(work())
        finally:
            self._idle.put(index)


def _for_a_print(case: LoadCase, share: float) -> LoadCase:
    what = f"{case.what}; for this print, {100 * share:.2g} % of that"
    return replace(case, what=what, loads=[load.scaled(share) for load in case.loads], cycle="once")
