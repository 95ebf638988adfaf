"""A Jupyter kernel of this very interpreter, which can be kept warm from one case to the next."""

import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from queue import Empty
from typing import Any

import zmq
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import KernelManager
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyter_core.utils import ensure_event_loop, run_sync

from calc.display.markup import UNSEEN
from calc.publish.run.launcher import ForkServer, Needs, kernel_environment

_START_SECONDS = 120
_LAUNCHER = [sys.executable, "-m", "ipykernel_launcher"]
_OPTIONS = ["-f", "{connection_file}", "--HistoryManager.enabled=False"]
# Freezing the libraries' objects spares each reset a tenth of a second of garbage collection.
_PRELOAD = "import gc; gc.disable(); import calc.publish.run.preload; gc.freeze(); gc.enable(); del gc, calc"


class _ThisInterpreter(KernelSpecManager):
    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        command = [*_LAUNCHER, *_OPTIONS, f"--IPKernelApp.code_to_run={_PRELOAD}"]
        return KernelSpec(
            argv=command,
            language="python",
            display_name="calcsheet",
            metadata={"supported_encryption": "curve"},
        )


class _Forking(LocalProvisioner):
    server: ForkServer
    needs: Needs
    scratch: Path

    async def launch_kernel(self, cmd: list[str], **options: Any) -> Any:
        arguments = cmd[len(_LAUNCHER) : len(_LAUNCHER) + len(_OPTIONS)]
        forked = self.server.fork(
            arguments, Path(options["cwd"]), kernel_environment(self.scratch), self.needs
        )
        self.process, self.pid = forked, forked.pid  # type: ignore[assignment]
        return self.connection_info


def _loop_for_sockets() -> None:
    """A thread keeps its first event loop, and ZeroMQ warns of the kind that Windows makes by default."""
    ensure_event_loop(prefer_selector_loop=True)


class Kernel:
    """Starts in the background, forked from any `server`. It ends even if its parent is killed."""

    def __init__(
        self, folder: Path | None = None, server: ForkServer | None = None, needs: Needs | None = None
    ) -> None:
        _loop_for_sockets()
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
        else:
            # Over TCP any local user could listen.
            self.manager.transport_encryption = "required"
        if server:
            forking = _Forking(kernel_spec=self.manager.kernel_spec, parent=self.manager)
            forking.server, forking.needs, forking.scratch = server, needs or Needs(), scratch
            self.manager.provisioner = forking
        environment, silent = os.environ | kernel_environment(scratch), subprocess.DEVNULL
        self.manager.start_kernel(cwd=str(folder or scratch), env=environment, stdout=silent, stderr=silent)
        self._process = self.manager.provisioner.process  # type: ignore[union-attr]
        self._client: Any = None
        self._set_up = ""

    def spare_the_screen(self) -> None:
        """Let the sheet leave out its HTML, where the executed notebook is not kept."""
        self._set_up = f"__import__('os').environ['{UNSEEN}'] = '1'"

    def fresh_client(self) -> Any:
        """A client to a kernel whose namespace and history are empty. Use it from one thread."""
        if self._client is None:
            _loop_for_sockets()
            self._client = self.manager.client()
            self._client.context.setsockopt(zmq.RECONNECT_IVL, 10)
            self._client.start_channels(hb=False, control=False, stdin=False)
            self._client.allow_stdin = False
            run_sync(self._wait_until_heard)()
            if self._set_up:
                self._client.execute(self._set_up, silent=True)
        else:
            # No need to wait for the reply: the kernel takes requests in order.
            self._client.execute("get_ipython().reset(new_session=True)", silent=True)
        return self._client

    async def _wait_until_heard(self) -> None:
        """Until the kernel's broadcasts arrive. jupyter_client's own wait idles 0.2 s longer."""
        deadline = time.monotonic() + _START_SECONDS
        while self.is_alive and time.monotonic() < deadline:
            self._client.kernel_info()
            with contextlib.suppress(Empty):
                await self._client.shell_channel.get_msg(timeout=0.5)
                await self._client.iopub_channel.get_msg(timeout=0.02)
                return
        raise RuntimeError("the kernel did not start")

    def slow_work(self) -> tuple[float, str] | None:
        """How far the kernel has come with an analysis, and its name; None if it is doing none."""
        with contextlib.suppress(OSError, ValueError):
            done, _, name = Path(self._scratch.name, "progress").read_text(encoding="utf-8").partition(" ")
            return float(done), name
        return None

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
