"""What the worker process runs. It takes jobs from its parent alone, and ends when the parent does."""

import faulthandler
import gc
import os
import pickle
import sys

from .cache import encoded
from .stand_ins import load_without
from .worker import GREETING, receive, send

# If the parent is killed while a job hangs, nobody else would end this process.
_GRACE_S = 10
# CadQuery's viewer, DXF writer and constraint solvers take half of its loading, and no job calls on them.
_IDLE_LIBRARIES = ("vtk", "vtkmodules", "ezdxf", "casadi", "nlopt")


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    # The kernel prints on standard output.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    replies.write(GREETING)
    replies.flush()
    gc.disable()
    if sys.platform == "linux":
        # Few of the kernel's functions are ever called, so each is looked up only then.
        sys.setdlopenflags(os.RTLD_LAZY)
    try:
        load_without(_IDLE_LIBRARIES, sys.argv[1], __package__)
    except Exception as error:
        send(replies, f"-{type(error).__name__}: {error}".encode())
        return
    gc.freeze()
    gc.set_threshold(200_000)
    gc.enable()
    send(replies, b"+")
    while True:
        request = receive(sys.stdin.buffer)
        try:
            work, limit_s = pickle.loads(request)
            faulthandler.dump_traceback_later(limit_s + _GRACE_S, exit=True)
            reply = b"+" + encoded(work())
        except Exception as error:
            reply = f"-{type(error).__name__}: {error}".encode()
        faulthandler.cancel_dump_traceback_later()
        send(replies, reply)


if __name__ == "__main__":
    main()
