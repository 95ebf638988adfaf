"""Where kernels' processes come from. It imports little, so that it can be started before anything else."""

import contextlib
import json
import os
import subprocess
import sys
import threading
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from calc.support.patience import PROGRESS_FILE

# macOS's system libraries do not survive a fork, and Windows has none.
CAN_FORK = sys.platform == "linux"
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}


class Needs(NamedTuple):
    """What is worth loading once for many kernels: the libraries that a notebook imports, and its kind."""

    libraries: Collection[str] = ()
    rehearse: str | None = None


class Forked:
    """A forked kernel, with as much of Popen as jupyter_client uses."""

    stdin = stdout = stderr = None

    def __init__(self, pid: int) -> None:
        import psutil

        self.pid, self._gone = pid, psutil.Error
        self._process = None
        with contextlib.suppress(self._gone):
            self._process = psutil.Process(pid)

    def poll(self) -> int | None:
        with contextlib.suppress(self._gone):
            if (process := self._process) and process.is_running() and process.status() != "zombie":
                return None
        return 0

    def kill(self) -> None:
        process, self._process = self._process, None
        with contextlib.suppress(self._gone):
            if process:
                process.kill()

    def wait(self) -> int:
        """Its own parent collects it."""
        return 0


class ForkServer:
    """Starts in the background; safe to use from several threads."""

    def __init__(self) -> None:
        self._turn = threading.Lock()
        self._process = self._start()

    @staticmethod
    def _start() -> "subprocess.Popen[bytes]":
        # -P: a file in the working folder must not stand in for a library.
        command = [sys.executable, "-P", "-m", "calc.publish.run.fork_server"]
        pipes: dict[str, Any] = {
            "stdin": subprocess.PIPE,
            "stdout": subprocess.PIPE,
            "stderr": subprocess.DEVNULL,
        }
        return subprocess.Popen(command, env=os.environ | _ONE_THREAD, start_new_session=True, **pipes)

    def fork(
        self, arguments: Sequence[str], folder: Path, environment: Mapping[str, str], needs: Needs
    ) -> Forked:
        request = {
            "arguments": arguments,
            "folder": str(folder.resolve()),
            "environment": environment,
            "libraries": list(needs.libraries),
            "rehearse": needs.rehearse,
        }
        with self._turn:
            assert self._process.stdin and self._process.stdout
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
            answer = self._process.stdout.readline()
        if not answer:
            raise RuntimeError("no kernel could be started")
        return Forked(int(answer))

    def close(self) -> None:
        self._process.kill()
        with contextlib.suppress(OSError):
            self._process.communicate()


def kernel_environment(scratch: Path) -> dict[str, str]:
    # An empty profile keeps the user's start-up scripts out of the calculation.
    return {"IPYTHONDIR": str(scratch), PROGRESS_FILE: str(scratch / "progress"), **_ONE_THREAD}
