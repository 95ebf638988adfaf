"""A Jupyter kernel of this very interpreter, which can be kept warm from one case to the next."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import KernelManager
from jupyter_core.utils import run_sync

_START_SECONDS = 120


class _ThisInterpreter(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        # Freezing the libraries' objects spares each reset a tenth of a second of garbage collection.
        preload = "import gc; gc.disable(); import calc.publish.run.preload; gc.freeze(); gc.enable()"
        options = ["--HistoryManager.enabled=False", f"--IPKernelApp.code_to_run={preload}"]
        return KernelSpec(argv=command + options, language="python", display_name="calcsheet")


class Kernel:
    """Starts in the background. It watches its parent, so it ends even if that is killed."""

    def __init__(self, folder: Path | None = None) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="calcsheet-", ignore_cleanup_errors=True)
        scratch = Path(self._scratch.name)
        self.manager = KernelManager(
            kernel_spec_manager=_ThisInterpreter(),
            client_class="jupyter_client.asynchronous.AsyncKernelClient",
            connection_file=str(scratch / "kernel.json"),
        )
        # A socket's path has about a hundred bytes at most.
        if os.name == "posix" and len(os.fsencode(scratch)) < 90:
            self.manager.transport, self.manager.ip = "ipc", str(scratch / "k")
        # An empty profile keeps the user's start-up scripts out of the calculation.
        environment = {**os.environ, "IPYTHONDIR": str(scratch), "OPENBLAS_NUM_THREADS": "1"}
        silent = subprocess.DEVNULL
        self.manager.start_kernel(cwd=str(folder or scratch), env=environment, stdout=silent, stderr=silent)
        self._process = self.manager.provisioner.process  # type: ignore[union-attr]
        self._client: Any = None

    def fresh_client(self) -> Any:
        """A client to a kernel whose namespace and history are empty. Use it from one thread."""
        if self._client is None:
            self._client = self.manager.client()
            self._client.start_channels(hb=False, control=False, stdin=False)
            self._client.allow_stdin = False
            run_sync(self._client.wait_for_ready)(timeout=_START_SECONDS)
        # No need to wait for the reply: the kernel takes requests in order.
        self._client.execute("get_ipython().reset(new_session=True)", silent=True)
        return self._client

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def kill(self) -> None:
        """Safe from any thread."""
        with contextlib.suppress(OSError):
            self._process.kill()
            self._process.wait()

    def close(self) -> None:
        """Safe to call twice."""
        self.kill()
        if self._client is not None:
            self._client.stop_channels()
            self._client = None
        self.manager.cleanup_resources()
        self._scratch.cleanup()
