"""Auxiliary power and the electric power table."""

from typing import Any

from seemp_studio.model.fields import Option, Section, choice, fraction, integer, number, part, rows, text


class AuxiliaryMethod(Option):
    FORMULA = "formula", "Formula from the main engine power"
    TABLE = "table", "Electric power table"
    MONITORED = "monitored", "Annual average at sea, from monitoring"
    APPROXIMATE = "approximate", "Approximation from gross tonnage"
    STATED = "stated", "Value from a validated document"


class LoadGroup(Option):
    A = "A", "A Hull, deck, navigation and safety"
    B = "B", "B Propulsion service auxiliaries"
    C = "C", "C Auxiliary and main engine services"
    D = "D", "D Ship's general services"
    E = "E", "E Engine-room ventilation"
    F = "F", "F Air conditioning"
    G = "G", "G Galleys, refrigeration and laundries"
    H = "H", "H Accommodation services"
    I = "I", "I Lighting and sockets"  # noqa: E741
    L = "L", "L Entertainment"
    M = "M", "M Miscellaneous"
    N = "N", "N Cargo loads"


class Load(Section):
    FOUND_IN = "Electric load balance"
    CLAUSE = "MEPC.212(63) appendix 2"

    ref: str = text("Id", "The row's number in your table.", headers=("no", "item", "nr"))
    group: LoadGroup | None = choice(
        "Group", LoadGroup, "The load group, A to N.", needed=True, headers=("load group",)
    )
    description: str = text(
        "Description", "What the load is.", needed=True, headers=("load description", "consumer", "name", "equipment")
    )
    tag: str = text("Tag", "The yard's identification tag.", headers=("identification tag",))
    circuit: str = text("Circuit", "The circuit that supplies it.", headers=("electric circuit",))
    pm_kw: float | None = number(
        "Pm",
        "kW",
        0,
        30_000,
        "Rated power of the driven machine.",
        headers=("mechanical rated power", "mechanical power"),
    )
    motor_kw: float | None = number(
        "Motor", "kW", 0, 30_000, "Rated motor output; not used in the sum.",
        headers=("motor rated power", "motor rated output power", "motor power", "motor output"),
    )  # fmt: skip
    efficiency: float | None = fraction("e", 0.1, "Motor efficiency.", headers=("motor efficiency", "efficiency"))
    pr_kw: float | None = number(
        "Pr", "kW", 0, 30_000, "Rated electric power; Pm / e if blank.", headers=("rated electric power", "rated power")
    )
    kl: float | None = fraction("kl", 0, "Service factor of load.", headers=("factor of load", "load factor"))
    kd: float | None = fraction("kd", 0, "Service factor of duty.", headers=("factor of duty", "duty factor"))
    kt: float | None = fraction("kt", 0, "Service factor of time.", headers=("factor of time", "time factor"))
    ku: float | None = fraction(
        "Stated ku", 0, "Only checked, except that 0 excludes the load.", headers=("factor of use", "use factor")
    )
    pload_kw: float | None = number(
        "Stated Pload", "kW", 0, 30_000, "Only checked against Pr kl kd kt.", headers=("pload", "necessary power")
    )
    installed: int | None = integer("Units installed", 1, 5000, "If the row stands for several alike. One if blank.")
    running: int | None = integer(
        "Units running", 0, 5000, "At sea. If blank, all that are installed count, and kd allows for those on standby."
    )
    note: str = text("Note", "An explanation for the verifier.", headers=("notes", "remarks", "remark", "comment"))

    @property
    def units(self) -> int:
        """How many count. The powers are those of one."""
        return (self.installed or 1) if self.running is None else self.running


class Stage(Option):
    PRELIMINARY = "preliminary", "Preliminary"
    FINAL = "final", "Final"


class Reference(Section):
    FOUND_IN = "Your document register"
    CLAUSE = "MEPC.214(63) appendix 3"

    title: str = text("Title", "Of the supporting document.", needed=True)
    remarks: str = text("ID or remarks", "Its number and revision.")


class TableForm(Section):
    FOUND_IN = "The application for validation"
    CLAUSE = "MEPC.214(63) appendix 3"

    applicant: str = text("Applicant", "Who asks for the table to be validated.", needed=True)
    address: str = text("Applicant's address", "Postal address.", needed=True)
    stage: Stage | None = choice("Validation stage", Stage, "At design, or after sea trials.", needed=True)
    documents: tuple[Reference, ...] = rows(
        "Supporting documents", Reference, "At least the load balance.", needed=True
    )


def _entered(_: Any, auxiliary: "Auxiliary") -> bool:
    return auxiliary.method in (AuxiliaryMethod.MONITORED, AuxiliaryMethod.STATED)


def _tabled(_: Any, auxiliary: "Auxiliary") -> bool:
    return auxiliary.method is AuxiliaryMethod.TABLE


class Auxiliary(Section):
    FOUND_IN = "Electric load balance, or power monitoring records"
    CLAUSE = "MEPC.350(78) 2.2.2"

    method: AuxiliaryMethod = choice(
        "P_AE from", AuxiliaryMethod, "The formula, unless it is far from the real sea load, as on passenger ships.",
        AuxiliaryMethod.FORMULA,
    )  # fmt: skip
    p_ae_kw: float | None = number("P_AE", "kW", 1, 60_000, "Auxiliary engine power at sea.", when=_entered)
    record: str = text(
        "Record or document", "Its title and, for monitoring, the period.",
        needed=True, when=_entered, clause="MEPC.351(78) 4.2.2.15",
    )  # fmt: skip
    loads: tuple[Load, ...] = rows("Electric power table", Load, "Every load on board, at sea.", when=_tabled)
    form: TableForm = part("Validation form", TableForm, when=_tabled)
