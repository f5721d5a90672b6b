"""Design features that earn a correction factor, and the EEDI's own inputs."""

from datetime import date
from typing import Any

from seemp_studio.model.design._auxiliary import Stage
from seemp_studio.model.fields import Condition, Option, Section, choice, day, flag, integer, number, prose, rows, text
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import last_eedi_phase


def of_type(*types: ShipType) -> Condition:
    return lambda project, _: project.ship.ship_type in types


def rated_type(project: Any) -> ShipType | None:
    """The type for the EEXI, DCS and CII: a gas carrier that carries LNG is an LNG carrier (IACS Rec. 172 7.1)."""
    entered: ShipType | None = project.ship.ship_type
    return ShipType.LNG_CARRIER if entered is ShipType.GAS_CARRIER and project.factors.carries_lng else entered


class Factor(Option):
    FJ = "fj", "fj (power)"
    FI = "fi", "fi (capacity)"
    FC = "fc", "fc (cubic capacity)"
    FL = "fl", "fl (cargo gear)"
    FM = "fm", "fm (ice class)"
    FW = "fw", "fw (weather, EEDI_weather only)"


class Override(Section):
    FOUND_IN = "An earlier technical file, or the verifier's letter"
    CLAUSE = "MEPC.364(79) 2.2.8 to 2.2.14"

    factor: Factor | None = choice("Factor", Factor, "The factor to replace.")
    value: float | None = number("Value", "", 0.05, 3, "It replaces the whole factor.")
    reason: str = text("Reason", "Printed in the technical file.")


class Crane(Section):
    FOUND_IN = "Register of lifting appliances"
    CLAUSE = "MEPC.364(79) 2.2.14"

    count: int | None = integer("Cranes", 1, 20, "How many identical cranes.", 1)
    swl_t: float | None = number("Safe working load", "t", 0.5, 999, "Of each.")
    reach_m: float | None = number("Reach", "m", 1, 100, "At that load.")


class Factors(Section):
    FOUND_IN = "Certificate of Class"
    CLAUSE = "MEPC.364(79) 2.2.8 to 2.2.14"

    csr: bool = flag(
        "Built to the Common Structural Rules", "With the class notation CSR. Uses the lightweight.",
        when=of_type(ShipType.BULK_CARRIER, ShipType.TANKER), clause="MEPC.212(63) 2.11.3",
    )  # fmt: skip
    reference_lightweight_t: float | None = number(
        "Lightweight without voluntary enhancement",
        "t",
        10,
        200_000,
        "Only if the structure was enhanced voluntarily.",
        found_in="Structural plans of the reference design",
        clause="MEPC.212(63) 2.11.2",
    )
    shuttle_redundancy: bool = flag(
        "Shuttle tanker with propulsion redundancy", "Two engines, two propellers and dynamic positioning.",
        when=of_type(ShipType.TANKER), clause="MEPC.212(63) 2.8.2",
    )  # fmt: skip
    chemical_tanker: bool = flag(
        "Chemical tanker", "As defined in MARPOL Annex II. Uses the cargo volume.",
        when=of_type(ShipType.TANKER), found_in="Certificate of Fitness", clause="MEPC.212(63) 2.12.1",
    )  # fmt: skip
    carries_lng: bool = flag(
        "Gas carrier that carries LNG", "It is then an LNG carrier, except for its EEDI, which uses the cargo volume.",
        when=of_type(ShipType.GAS_CARRIER), found_in="Certificate of Fitness", clause="MEPC.212(63) 2.12.2",
    )  # fmt: skip
    design_speed_kn: float | None = number(
        "Speed at 75 % of the unlimited MCR",
        "kn",
        1,
        60,
        "Vref,F. If blank, it is read from the chosen Vref option.",
        when=of_type(ShipType.RORO_CARGO, ShipType.RORO_PASSENGER),
        found_in="Sea trial report",
        clause="MEPC.350(78) 2.2.6",
    )
    dwt_without_side_loaders: float | None = number(
        "Deadweight without side loaders", "t", 20, 700_000, "Only if they are fitted.",
        when=of_type(ShipType.GENERAL_CARGO), found_in="Weight calculation",
    )  # fmt: skip
    dwt_without_ramps: float | None = number(
        "Deadweight without ro-ro ramps", "t", 20, 700_000, "Only if they are fitted.",
        when=of_type(ShipType.GENERAL_CARGO), found_in="Weight calculation",
    )  # fmt: skip
    cranes: tuple[Crane, ...] = rows("Cargo cranes", Crane, "They earn fl.", when=of_type(ShipType.GENERAL_CARGO))
    overrides: tuple[Override, ...] = rows("Overrides", Override, "Replace a calculated factor, giving the reason.")


def _overrides_phase(_: Any, eedi: "Eedi") -> bool:
    return eedi.phase is not None


def _bunkers_gas(project: Any, eedi: "Eedi") -> bool:
    burns_cargo = rated_type(project) is ShipType.LNG_CARRIER and project.lng.cargo_as_fuel
    return bool(eedi.prepare and project.has_dual_fuel and not burns_cargo)


class Eedi(Section):
    FOUND_IN = "EEDI Technical File; supplement to the IEE Certificate"
    CLAUSE = "MARPOL Annex VI regs 22, 24"

    verified: float | None = number("Verified attained EEDI", "g/t·nm", 0.5, 200, "As on the certificate.")
    verified_on: date | None = day(
        "Verified on", "It must be later than the conversion.",
        when=lambda project, eedi: project.conversion.done and eedi.verified, clause="MEPC.214(63) 4.4",
    )  # fmt: skip
    stands_in: bool = flag(
        "Use the verified EEDI as the attained EEXI", "Allowed if it does not exceed the required EEXI.",
        clause="MARPOL Annex VI reg. 23.3",
    )  # fmt: skip
    prepare: bool = flag("Prepare an EEDI Technical File", "Calculate the attained EEDI from this project's data.")
    stage: Stage | None = choice(
        "Verification stage", Stage, "At design, or after sea trials.",
        needed=True, when=lambda _, eedi: eedi.prepare, clause="MEPC.214(63) 4.1",
    )  # fmt: skip
    vref_kn: float | None = number(
        "Vref for the EEDI", "kn", 1, 60, "With no overridable limit. If blank, it is read from the curves.",
        when=lambda _, eedi: eedi.prepare, clause="MEPC.212(63) 2.2",
    )  # fmt: skip
    weather: bool = flag(
        "Also calculate EEDI_weather", "With the standard fw, or your own under Correction factors, Overrides.",
        when=lambda _, eedi: eedi.prepare, clause="MEPC.212(63) 2.9",
    )  # fmt: skip
    bunkering: str = prose(
        "Bunkering arrangements for gas", "Where and how the ship takes gas in its intended area of operation.",
        needed=True, when=_bunkers_gas, found_in="Fuel supply agreement", clause="MEPC.214(63) 4.2.3",
    )  # fmt: skip
    waived: bool = flag(
        "The Administration has waived the EEDI", "For early ships.", clause="MARPOL Annex VI reg. 19.4"
    )
    phase: int | None = integer(
        "Phase, if not as the dates say", 0, last_eedi_phase(), "Leave blank to find it from the dates."
    )
    phase_reason: str = text("Reason for that phase", "It is printed.", needed=True, when=_overrides_phase)


def _converted(_: Any, conversion: "Conversion") -> bool:
    return conversion.done


class Conversion(Section):
    FOUND_IN = "Conversion specification"
    CLAUSE = "MEPC.351(78) 4.3.2"

    done: bool = flag("The ship has had a major conversion", "The technical file then has a section on it.")
    contract_date: date | None = day("Contract, or start of work", "Of the conversion.", needed=True, when=_converted)
    as_new_ship: bool = flag(
        "The Administration regards it as newly built", "The EEDI then applies, in the phase of that date.",
        when=_converted, clause="MARPOL Annex VI reg. 24.2",
    )  # fmt: skip
    details: str = prose("Details of the conversion", "What was done.", needed=True, when=_converted)
    parameters: str = prose(
        "Parameters changed", "Each, with its technical justification.", needed=True, when=_converted
    )
    other_changes: str = prose("Reasons for other changes", "To the technical file, if any.", when=_converted)
