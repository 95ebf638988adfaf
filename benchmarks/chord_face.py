"""Solves the two reference joints with an empty cache, and prints the results and their cost.

python benchmarks/chord_face.py [thesis] [smaller]
"""

import os
import sys
import tempfile
import time
from itertools import pairwise
from pathlib import Path

import psutil

from calc.analysis.chord_face import Joint, analyse

# With CalculiX's stiffness in kN/mm, and its loads in kN at 1 % and 3 %.
JOINTS = {
    "thesis": (Joint(250, 250, 8, 20, 120, 120, 12, 70, 6, 355, 510), (73.6, 104.1, 138.1)),
    "smaller": (Joint(150, 150, 6, 12, 100, 100, 10, 60, 5, 355, 510), (105.3, 86.0, 102.0)),
}


def peak_megabytes():
    if sys.platform == "win32":
        return psutil.Process().memory_info().peak_wset / 1e6
    import resource

    return (
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    )


def kilonewtons(point):
    return f"{point.load / 1e3:.1f}" if point else "not reached"


def measure(name):
    joint, reference = JOINTS[name]
    with tempfile.TemporaryDirectory() as cache:
        os.environ["CALCSHEET_CACHE"] = cache
        reports, start = [], time.process_time()
        study = analyse(joint, lambda done: reports.append(time.perf_counter()))
        seconds = time.process_time() - start
        kept = sum(file.stat().st_size for file in Path(cache).glob("*/*"))
    silence = max(later - earlier for earlier, later in pairwise(reports))
    print(
        f"{name}: {seconds:.1f} s of processor time, {peak_megabytes():.0f} MB at most so far, "
        f"{kept / 1e3:.0f} kB cached, at most {silence:.1f} s between reports of progress"
    )
    for run in (study.main, study.second):
        figures = run.stiffness, run.at_1_percent.load, run.at_3_percent.load
        print(f"  {run.elements} elements, {run.toe_size:g} mm at the toe, {run.layers} layers")
        for label, ours, theirs in zip(("stiffness", "1 %", "3 %"), figures, reference, strict=True):
            print(f"    {label}: {ours / 1e3:.1f}, CalculiX {theirs} ({ours / 1e3 / theirs - 1:+.1%})")
        print(
            f"    first yield {kilonewtons(run.first_yield)}, "
            f"5 % strain {kilonewtons(run.at_5_percent_strain)}, "
            f"f_u {kilonewtons(run.at_f_u)}, out of balance {run.equilibrium.error:.0e}"
        )


if __name__ == "__main__":
    for name in sys.argv[1:] or JOINTS:
        measure(name)
