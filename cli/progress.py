"""Progress on standard error: a bar on a terminal; elsewhere, one line for each step."""

import sys
from typing import TYPE_CHECKING, Self

if TYPE_CHECKING:
    from rich.progress import Progress


class ProgressDisplay:
    def __init__(self) -> None:
        self._shown = set[str]()
        self._bar: Progress | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()

    def __call__(self, step: str, share: float) -> None:
        if sys.stderr.isatty() and share < 1:
            self._bar = self._bar or self._started()
            self._bar.update(self._bar.task_ids[0], description=step, completed=share)
        elif step not in self._shown:
            print(step, file=sys.stderr, flush=True)
        self._shown.add(step)

    def clear(self) -> None:
        """Takes the bar away, until the next build."""
        self._shown.clear()
        if self._bar:
            self._bar.stop()
            self._bar = None

    def _started(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

        columns = (TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn())
        bar = Progress(*columns, console=Console(stderr=True), transient=True)
        bar.add_task("", total=1)
        bar.start()
        return bar
