"""Timber in a standard fire: the reduced cross-section of EN 1995-1-2, and the accidental combination."""

import operator
from functools import reduce

from calc.core.formula import formula
from calc.core.maths import Expr, Min, Piecewise, constant

# Notional charring rates in mm/min (table 3.1), and the 20 % fractile over the 5 % one (table 2.1).
BETA_N = {"glulam": 0.7, "sawn": 0.8}
K_FI = {"glulam": 1.15, "sawn": 1.25}


@formula("d_char_n", "mm", "EN 1995-1-2 (3.2)")
def char_depth(beta_n: Expr, t: Expr) -> Expr:
    return beta_n * t


@formula("k_0", "", "EN 1995-1-2 tab. 4.1")
def heated_layer_factor(t: Expr) -> Expr:
    return Min(t / constant(20, "min"), 1)


@formula("d_ef", "mm", "EN 1995-1-2 (4.1)")
def effective_char_depth(d_char_n: Expr, k_0: Expr) -> Expr:
    return d_char_n + k_0 * constant(7, "mm")


@formula("h_fi", "mm", "EN 1995-1-2 4.2.2")
def charred_on_one_face(h: Expr, d_ef: Expr) -> Expr:
    return Piecewise((h - d_ef, h > d_ef), (0, True))


@formula("h_fi", "mm", "EN 1995-1-2 4.2.2")
def charred_on_both_faces(h: Expr, d_ef: Expr) -> Expr:
    return Piecewise((h - 2 * d_ef, h > 2 * d_ef), (0, True))


@formula("f_20", "MPa", "EN 1995-1-2 (2.4), (2.5)")
def fire_fractile(k_fi: Expr, f_k: Expr) -> Expr:
    """It takes the characteristic value's place in a design strength, which is then (2.1)."""
    return k_fi * f_k


@formula("E_d_fi", None, "EN 1995-1-2 (2.8)")
def effect_in_fire(E_d: Expr, eta_fi: Expr) -> Expr:
    return eta_fi * E_d


@formula("F_d_fi", None, "EN 1990 (6.11b)")
def load_in_fire(F_k: Expr, psi: Expr) -> Expr:
    return psi * F_k


@formula("p_d_fi", None, "EN 1990 (6.11b)")
def accidental_combination(*terms: Expr) -> Expr:
    """G_k, then psi and Q_k of each variable action."""
    G_k, *others = terms
    pairs = zip(others[::2], others[1::2], strict=False)
    return reduce(operator.add, (psi * Q_k for psi, Q_k in pairs), G_k)
