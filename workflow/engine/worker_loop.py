"""What the worker process runs. It takes jobs from its parent alone, and ends when the parent does."""

import faulthandler
import gc
import importlib
import os
import pickle
import sys
from types import ModuleType

from .cache import encoded
from .worker import GREETING, receive, send

# If the parent is killed while a job hangs, nobody else would end this process.
_GRACE_S = 10


def main() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    # The kernel prints on standard output.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    replies.write(GREETING)
    replies.flush()
    gc.disable()
    # The kernel's viewer would import all of VTK, which takes a third of the loading. Nothing is shown here.
    sys.modules["vtk"] = ModuleType("vtk")
    try:
        importlib.import_module(sys.argv[1], __package__)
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
