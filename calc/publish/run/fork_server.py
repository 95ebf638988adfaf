"""A process that loads the libraries once and forks a kernel for each request. It runs no notebook itself.

Requests and answers are lines of JSON on its standard streams. It ends when its input closes, and its
kernels end with it.
"""

import gc
import json
import os
import signal
import sys
from typing import Any, NoReturn


def _become_kernel(request: dict[str, Any], server: int) -> NoReturn:
    try:
        os.setsid()
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        nowhere = os.open(os.devnull, os.O_RDWR)
        for stream in range(3):
            os.dup2(nowhere, stream)
        os.chdir(request["folder"])
        # As in any kernel, modules beside the notebook come after Python's own and before installed ones.
        installed = (place for place, path in enumerate(sys.path) if path.endswith("-packages"))
        sys.path.insert(next(installed, 0), "")
        os.environ.update(request["environment"])
        # Python reseeds its own generator in a fork; NumPy does not.
        if "numpy.random" in sys.modules:
            sys.modules["numpy.random"].seed()
        from ipykernel.kernelapp import launch_new_instance

        sys.argv = ["ipykernel_launcher", *request["arguments"], f"--IPKernelApp.parent_handle={server}"]
        gc.enable()
        launch_new_instance()
    finally:
        os._exit(0)


def serve() -> None:
    gc.disable()
    # A library that prints as it loads must not be taken for an answer.
    answers = os.fdopen(os.dup(1), "wb", buffering=0)
    os.dup2(2, 1)
    # Kernels are reaped at once, and nobody's Ctrl-C is meant for this process.
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    os.environ.setdefault("MPLBACKEND", "module://matplotlib_inline.backend_inline")
    # Nobody will attach a debugger, and ipykernel does without.
    sys.modules["debugpy"] = None  # type: ignore[assignment]
    import ipykernel.kernelapp  # noqa: F401

    from calc.publish.run import preload

    rehearsed = set()
    for line in sys.stdin.buffer:
        request = json.loads(line)
        preload.load_libraries(request["libraries"])
        if request["rehearse"] is not None and request["rehearse"] not in rehearsed:
            rehearsed.add(request["rehearse"])
            preload.rehearse(request["rehearse"])
        gc.freeze()
        server = os.getpid()
        if not (kernel := os.fork()):
            answers.close()
            _become_kernel(request, server)
        answers.write(b"%d\n" % kernel)


if __name__ == "__main__":
    serve()
