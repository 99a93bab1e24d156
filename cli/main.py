"""The entry point. It imports the rest late, so that even an early Ctrl-C ends it quietly."""

import atexit
import gc
import io
import os
import sys
from contextlib import suppress

INTERRUPTED = 130


def main() -> None:
    # The libraries hold millions of objects, and the usual threshold would walk them again and again.
    gc.set_threshold(200_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # An old console cannot show every unit sign.
            stream.reconfigure(errors="replace")
    try:
        from .commands import run

        run()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)


def command() -> None:
    """`main` in a process of its own, which ends without taking the libraries' objects apart one by one."""
    # The matrices are too small for threads, and pydantic would search every installed package for plug-ins.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    statuses: list[int] = []
    # The first to be registered is the last to run, so the workers have been stopped by then.
    atexit.register(_leave, statuses)
    try:
        main()
    except SystemExit as end:
        statuses += [end.code] if isinstance(end.code, int) else []
        raise


def _leave(statuses: list[int]) -> None:
    """After any mishap, it leaves the exit to Python."""
    with suppress(OSError, ValueError, AttributeError, IndexError):
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(statuses[0])
