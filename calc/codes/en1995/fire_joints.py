"""Dowelled joints in fire, by the simplified rules of EN 1995-1-2 6.2.1."""

from typing import NamedTuple

from calc.core.entries import Value
from calc.core.formula import formula
from calc.core.maths import Expr, Max, constant
from calc.core.units import to_base

TIMES, ADDED, PLUGS = "EN 1995-1-2 tab. 6.1", "EN 1995-1-2 6.2.1.1", "EN 1995-1-2 6.2.1.2"
PLATES, SCOPE = "EN 1995-1-2 6.2.1.3", "EN 1995-1-2 6.1"


def _unconfirmed(name: str, size: float, unit: str, text: str, clause: str) -> Value:
    return Value(name, to_base(size, unit), unit, text, clause, status="unconfirmed")


UNPROTECTED_TIME = Value("t_d_fi", to_base(20, "min"), "min", "unprotected_time", TIMES)
LONGEST_BARE = _unconfirmed("t_bare_max", 30, "min", "longest_bare", ADDED)
LONGEST = _unconfirmed("t_req_max", 60, "min", "longest_joint_fire", SCOPE)
HEAT_FLUX = _unconfirmed("k_flux", 1.5, "", "heat_flux", ADDED)
THINNEST_SIDE = _unconfirmed("t_1_fi_min", 45, "mm", "thinnest_side", TIMES)
THINNEST_PLATE = _unconfirmed("t_fi_min", 2, "mm", "thinnest_plate", PLATES)
THICKEST_IN_OPEN_SLOT = _unconfirmed("t_gap_max", 3, "mm", "thickest_in_open_slot", PLATES)


class EdgeLimits(NamedTuple):
    """A plate's least width with bare edges, and the depths beyond which its edges are protected."""

    width: Value
    strip: Value
    open_slot: Value


def edge_limits(t_req: Value) -> EdgeLimits:
    """The standard gives R30 and R60; any other time takes the next of them."""
    width, strip, open_slot = (200, 10, 20) if t_req.base <= to_base(30, "min") else (280, 30, 60)
    return EdgeLimits(
        _unconfirmed("b_st_min", width, "mm", "least_bare_width", PLATES),
        _unconfirmed("d_g_min", strip, "mm", "least_strip", PLATES),
        _unconfirmed("d_g_min", open_slot, "mm", "least_open_slot", PLATES),
    )


@formula("a_fi", "mm", "EN 1995-1-2 (6.1)")
def added_timber(beta_n: Expr, k_flux: Expr, t_req: Expr, t_d_fi: Expr) -> Expr:
    return Max(beta_n * k_flux * (t_req - t_d_fi), constant(0, "mm"))
