"""IMO's formula for the attained index, with every term (MEPC.350(78) 2.1)."""

from seemp_studio.working.notation import Math, row, symbol


def _product(written: str) -> Math:
    """Symbols apart by spaces. A leading Σ or Π is its operator."""
    parts: list[Math] = []
    for word in written.split():
        operator = [Math("mtext", word[0] + "\u00a0")] if word[0] in "ΣΠ" else []
        parts += [*([Math("mtext", "\u00a0·\u00a0")] if parts else []), *operator, symbol(word.lstrip("ΣΠ"))]
    return row(*parts)


def _fenced(*parts: Math) -> Math:
    return Math("mfenced", children=(row(*parts),))


def full_formula(name: str) -> list[Math]:
    """Three fractions over the one denominator, so that each fits a line."""
    plus, minus, times = Math("mo", "+"), Math("mo", "−"), Math("mtext", "\u00a0·\u00a0")
    work = _product("f_i f_c f_l Capacity f_w V_ref f_m")
    engines = row(
        _fenced(_product("Πf_j")), times, _fenced(_product("ΣP_ME(i) C_FME(i) SFC_ME(i)")),
        plus, _product("P_AE C_FAE SFC_AE"),
    )  # fmt: skip
    motors = row(
        _fenced(_product("Πf_j ΣP_PTI(i)"), minus, _product("Σf_eff(i) P_AEeff(i)")), times, _product("C_FAE SFC_AE")
    )
    saved = _product("Σf_eff(i) P_eff(i) C_FME SFC_ME")
    first, second, third = (Math("mfrac", children=(above, work)) for above in (engines, motors, saved))
    return [row(symbol(name), Math("mo", "="), first), row(plus, second), row(minus, third)]
