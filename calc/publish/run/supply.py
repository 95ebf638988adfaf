"""A run's kernels. The first is under way while the command is still loading its own libraries."""

from pathlib import Path
from typing import TYPE_CHECKING

from calc.publish.run import launcher
from calc.publish.run.launcher import ForkServer, Needs

if TYPE_CHECKING:
    from calc.publish.run.kernel import Kernel


class KernelSupply:
    def __init__(self) -> None:
        self._spare: list[Kernel] = []
        self._server = ForkServer() if launcher.CAN_FORK else None
        if not self._server:
            self._spare.append(self.start())

    def start(self, folder: Path | None = None, needs: Needs | None = None) -> "Kernel":
        """A kernel that has run nothing, in `folder` if that matters. The caller closes it."""
        from calc.publish.run.kernel import Kernel

        if folder is None:
            try:
                return self._spare.pop()
            except IndexError:
                pass
        return Kernel(folder, self._server, needs)

    def close(self) -> None:
        for each in (*self._spare, *([self._server] if self._server else ())):
            each.close()
