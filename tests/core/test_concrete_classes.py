import math

import pytest
from pytest import approx

from calc.codes import concrete


@pytest.mark.parametrize("name", concrete.CLASSES)
def test_the_table_follows_the_relations_that_the_standard_gives_beside_it(name):
    values = {key: value.base for key, value in concrete.properties(name).items()}
    f_ck = values["f_ck"]
    f_ctm = 0.3 * f_ck ** (2 / 3) if f_ck <= 50 else 2.12 * math.log(1 + (f_ck + 8) / 10)
    assert (values["f_ctm"], values["f_ctk_0_05"]) == approx((f_ctm, 0.7 * f_ctm), abs=0.06)
    assert values["E_cm"] == approx(22_000 * ((f_ck + 8) / 10) ** 0.3, abs=550)
