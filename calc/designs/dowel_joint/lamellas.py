"""The timber that each dowel passes through, and its fit in the plates."""

from calc.codes import general, ril205
from calc.codes.en1995 import fasteners, spacings
from calc.core.calculation import Calculation
from calc.core.entries import Figure, Value
from calc.core.formula import formula
from calc.core.maths import Expr, constant
from calc.designs.dowel_joint.inputs import Inputs, embedded_length

# The yield modes assume timber against steel. The standard gives no figure; this is the usual saw cut.
SLOT_CLEARANCE = 2


@formula("t_1", "mm")
def outer_lamella(t_tot: Expr, n_p: Expr, t_s: Expr) -> Expr:
    return (t_tot - (n_p - 1) * t_s) / 2


@formula("t_1", "mm")
def half_of_timber(t_tot: Expr) -> Expr:
    return t_tot / 2


@formula(unit="mm")
def slot_fits(b_s: Expr, t: Expr) -> Expr:
    return b_s <= t + constant(SLOT_CLEARANCE, "mm")


def lamellas(case: Inputs, s: Calculation) -> None:
    s.section("lamellas")
    s.add(Figure("cross_section"))
    s.rule("dowel_thick_enough", spacings.dowel_thick_enough)
    s.rule("dowel_thin_enough", spacings.dowel_thin_enough)
    s.rule("slot_width", slot_fits)
    if case.plate_hole:
        s.rule("plate_hole", general.at_least, x=s.step(fasteners.widest_plate_hole), limit=case.plate_hole)
    else:
        s.state(Value("d_0", case.dowel_diameter.base, "mm"))
        s.note("holes_as_dowels")
    s.step(embedded_length)
    s.step(outer_lamella if case.has_inner_lamellas else half_of_timber, text="outer_lamella")
    if case.by_ril:
        s.rule("outer_lamella", ril205.outer_lamella_limit)
        if case.has_inner_lamellas:
            s.rule("inner_lamella", ril205.inner_lamella_limit)
