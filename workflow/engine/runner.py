"""Does a build's jobs: from the cache where it can, and otherwise in the worker and in this process, side by side."""

import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from typing import Self

from ...verification.jobs import Job, Jobs, Work, digest
from .cache import Cache, decoded, encoded
from .worker import Worker, leave_worker, take_worker

_POLL_S = 0.05
# The thread that feeds the worker must not wait long for its turn.
_SWITCH_S = 0.0005


class Runner(Jobs):
    """Use it in a `with` block. The CAD kernel runs in the worker, if there can be one."""

    def __init__(self, cache: Cache, time_limit_s: float) -> None:
        self._cache, self._limit_s, self._worker = cache, time_limit_s, take_worker()
        self._jobs: dict[str, Job] = {}
        self._kernel_queue: deque[tuple[Job, Work]] = deque()
        self._queue: deque[tuple[Job, Work]] = deque()
        self._own_queue: deque[tuple[Job, Work]] = deque()
        self._changed = threading.Condition()
        self._closed = self._worker_is_busy = False
        self._error: Exception | None = None
        self.worked: list[Job] = []
        """The jobs that the cache did not have."""
        self.lost: list[Job] = []
        """Those on which the kernel hung or crashed. They are tried again in the next build."""

    def __enter__(self) -> Self:
        self._switch_s = sys.getswitchinterval()
        sys.setswitchinterval(_SWITCH_S)
        threading.Thread(target=self._feed, daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        sys.setswitchinterval(self._switch_s)
        with self._changed:
            self._closed = True
            self._changed.notify_all()
            if self._worker_is_busy:
                self._worker.stop()
            else:
                leave_worker(self._worker)

    def submit(self, name: str, inputs: object, plan: Callable[[], Work], needs_kernel: bool = False) -> Job:
        if (key := digest(inputs)) in self._jobs:
            return self._jobs[key]
        job = self._jobs[key] = Job(name, key, needs_kernel)
        if key in self._cache.found:
            self._finish(job, self._cache.found[key])
            return job
        self.worked.append(job)
        self._start(job, plan)
        return job

    def hurry(self, job: Job) -> Job:
        return self._move(job, self._queue)

    def keep_here(self, job: Job) -> Job:
        return self._move(job, self._own_queue)

    def _start(self, job: Job, plan: Callable[[], Work]) -> None:
        work = plan()
        with self._changed:
            (self._kernel_queue if job.needs_kernel else self._queue).append((job, work))
            self._changed.notify_all()

    def _move(self, job: Job, queue: deque[tuple[Job, Work]]) -> Job:
        with self._changed:
            if entry := next((entry for entry in self._queue if entry[0] is job), None):
                self._queue.remove(entry)
                queue.appendleft(entry)
        return job

    def finishing(self, jobs: Sequence[Job]) -> Iterator[Job]:
        """While it waits, this thread does jobs that need no kernel."""
        waiting = list(jobs)
        while waiting:
            for job in [job for job in waiting if job.done]:
                waiting.remove(job)
                yield job
            with self._changed:
                if not waiting or any(job.done for job in waiting):
                    continue
                if self._error and any(job.needs_kernel for job in waiting):
                    raise self._error
                queue = self._own_queue or (self._worker.is_absent and self._kernel_queue) or self._queue
                if not queue:
                    self._changed.wait(_POLL_S)
                    continue
                job, work = queue.popleft()
            self._finish(job, encoded(work()))

    def _finish(self, job: Job, payload: bytes) -> None:
        # Fresh results pass through their encoding too, so they cannot differ from cached ones.
        value = decoded(payload)
        with self._changed:
            self._cache.kept[job.key] = payload
            job.value, job.done = value, True
            self._changed.notify_all()

    def _feed(self) -> None:
        try:
            while entry := self._next_for_worker():
                self._hand_over(*entry)
        except Exception as error:
            self._error = error

    def _next_for_worker(self) -> tuple[Job, Work] | None:
        with self._changed:
            while not self._closed:
                if self._worker.load_fault:
                    raise RuntimeError(f"the CAD kernel could not be loaded: {self._worker.load_fault}")
                if not self._worker.loaded.is_set():
                    self._changed.wait(_POLL_S / 5)
                elif self._worker.is_absent:
                    break
                elif not self._worker.is_alive:
                    self._worker = Worker()
                elif queue := self._kernel_queue or self._queue:
                    self._worker_is_busy = True
                    return queue.popleft()
                else:
                    self._changed.wait(_POLL_S)
        return None

    def _hand_over(self, job: Job, work: Work) -> None:
        try:
            payload, fault = self._worker.run(work, self._limit_s), None
        # Work that cannot be pickled ends here too.
        except Exception as error:
            payload, fault = b"", error
        with self._changed:
            self._worker_is_busy = False
            if not fault:
                self._finish(job, payload)
            elif job.needs_kernel:
                self.lost.append(job)
                job.value, job.done = {"fault": str(fault)}, True
            else:
                self._own_queue.append((job, work))
            self._changed.notify_all()
