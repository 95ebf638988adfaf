"""The one place where a sheet obtains its finite-element study."""

from functools import lru_cache, partial
from typing import cast

from calc.analysis import chord_face
from calc.analysis.chord_face import Joint, Study
from calc.designs.fin_plate.inputs import Inputs
from calc.designs.result import Result
from calc.errors import InputError
from calc.support.patience import NotYetCalculated, slowly

_KEY = "chord_face_analysis"


def joint_of(result: Result) -> Joint:
    case = cast(Inputs, result.case)
    return Joint(
        h=case.chord.h,
        b=case.chord.b,
        t=case.chord.t,
        outer_radius=case.chord.outer_radius,
        plate_height=case.plate_height.base,
        plate_length=case.plate_length.base,
        plate_thickness=case.plate_thickness.base,
        lever_arm=case.lever_arm.base,
        weld_throat=case.weld_throat.base,
        f_y=result["f_y"].base,
        f_u=result["f_u"].base,
    )


def study_of(result: Result) -> Study:
    return obtain(joint_of(result))


# A search asks for the same joint many times, and the cache on disk may not be writable.
@lru_cache(maxsize=8)
def obtain(joint: Joint) -> Study:
    # Without the solver, the advice to install it comes at once.
    is_quick = chord_face.is_cached(joint) or not chord_face.is_available()
    try:
        return slowly(_KEY, is_quick, partial(chord_face.analyse, joint))
    except NotYetCalculated:
        raise
    except InputError as error:
        raise error.at(_KEY) from None
