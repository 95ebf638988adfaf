"""What differs on Windows, brought about here."""

import asyncio
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from types import SimpleNamespace

import jupyter_core.utils
import pytest
import zmq
from nbformat.v4 import new_code_cell, new_notebook

from calc import InputError
from calc.publish.run.execution import execute
from calc.publish.run.kernel import Kernel

pytestmark = pytest.mark.slow


def printed_by(kernel):
    return execute(new_notebook(cells=[new_code_cell("print(6 * 7)")]), {}, kernel).cells[0].outputs[0].text


def test_over_tcp_only_the_holder_of_the_key_hears_the_kernel(tmp_path, monkeypatch):
    (deep := tmp_path / ("x" * 90)).mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(deep))
    with closing(Kernel()) as kernel, zmq.Context() as context, context.socket(zmq.SUB) as keyless:
        assert (kernel.manager.transport, kernel.manager.ip) == ("tcp", "127.0.0.1")
        keyless.subscribe(b"")
        keyless.setsockopt(zmq.RECONNECT_IVL, 10)
        keyless.setsockopt(zmq.LINGER, 0)
        keyless.connect(f"tcp://127.0.0.1:{kernel.manager.iopub_port}")
        assert printed_by(kernel) == printed_by(kernel) == "42\n"
        assert not keyless.poll(200)


def test_every_thread_gets_a_loop_that_suits_zeromq(monkeypatch):
    class Selector(asyncio.SelectorEventLoop):
        pass

    windows = SimpleNamespace(platform="win32", version_info=sys.version_info)
    policy = SimpleNamespace(new_event_loop=Selector)
    monkeypatch.setattr(jupyter_core.utils, "sys", windows)
    monkeypatch.setattr(asyncio, "WindowsSelectorEventLoopPolicy", lambda: policy, raising=False)

    def loop_after(action):
        return action(), type(jupyter_core.utils.ensure_event_loop())

    with ThreadPoolExecutor(1) as starter, ThreadPoolExecutor(1) as worker:
        kernel, first = starter.submit(loop_after, Kernel).result()
        printed, second = worker.submit(loop_after, lambda: printed_by(kernel)).result()
        kernel.close()
    assert (printed, first, second) == ("42\n", Selector, Selector)


def test_a_cells_time_limit_stands_still_during_an_analysis():
    slow = "import time\nfrom calc.support.patience import slowly\nslowly('F', 0, lambda _: time.sleep(4))"
    with closing(Kernel()) as kernel:
        assert execute(new_notebook(cells=[new_code_cell(f"{slow} or 7")]), {}, kernel, 2).cells[0].outputs
        with pytest.raises(InputError, match="more than 2 s"):
            execute(new_notebook(cells=[new_code_cell(f"{slow}\ntime.sleep(30)")]), {}, kernel, 2)
