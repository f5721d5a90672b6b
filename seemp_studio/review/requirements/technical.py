"""What the EEXI and EEDI Technical Files and the power table need."""

from collections.abc import Callable, Iterator

from seemp_studio.eexi.machinery import Plant
from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.model.design import AuxiliaryMethod, CurveSource, Draught, Route, SfcSource, Stage, rated_type
from seemp_studio.model.paths import get, spec_at
from seemp_studio.model.ship import ShipType
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import OwnCheck, Scope, Test, engine_fields, requirement
from seemp_studio.working import Check, phrase
from seemp_studio.working.entries import missing
from seemp_studio.working.findings import Finding, Severity, errors_in

_PLANT = (
    "control",
    "ship",
    "main_engines",
    "motors",
    "auxiliary_engines",
    "generators",
    "shaft_generators",
    "shaft_motors",
    "propulsion_limit_kw",
    "propeller",
    "tanks",
    "lng",
    "equipment",
    "limitation",
    "auxiliary",
    "factors",
    "conversion",
    "drawings",
)
_NOT_IN_A_TECHNICAL_FILE = ("auxiliary.form", "speed.in_service.report", "ship.flag_state", "ship.company")

_UNSTATED = Check("engine-details-unstated", Severity.NOTE, "the file does not state {details}.", "MEPC.351(78) 4.2.3")
_NO_TRIAL = Check(
    "final-eedi-without-trial",
    Severity.ERROR,
    "A final EEDI Technical File rests on the sea trial, and none is entered. Enter it under Speed.",
    "MEPC.214(63) 4.3",
)


def _speed_evidence(figures: Figures, sources: tuple[str, ...]) -> tuple[str, ...]:
    needed = []
    for path in sources:
        if path == "speed.stated":
            needed.append(f"{path}.document")
        elif path.startswith("speed.trial"):
            needed.append(f"{path}.report")
        elif path.startswith("speed.curves") and get(figures.project, path).source in (
            CurveSource.MODEL_TEST,
            CurveSource.NUMERICAL,
        ):
            needed.append("speed.estimation")
    return tuple(needed)


def _unstated(plant: Plant) -> Iterator[Finding]:
    """What a verifier asks of each engine, though no guideline makes a file incomplete without it."""
    for engine in (*plant.main, *plant.auxiliaries):
        data = engine.entry.data
        tested = data.sfc_source is not SfcSource.APPROXIMATE
        asked = {
            "serials": "its serial number" if not data.serials.strip() else "",
            "nox_file": "its NOx Technical File's number" if tested and not data.nox_file.strip() else "",
            "iso_correction": "whether its SFC is ISO-corrected"
            if tested and not (data.as_measured or data.iso_correction)
            else "",
        }
        if lacking := {name: words for name, words in asked.items() if words}:
            details = phrase(", nor ".join(lacking.values()))
            yield _UNSTATED.at(engine.entry.field(next(iter(lacking))), subject=engine.entry.title, details=details)


def _shown_for_information(figures: Figures) -> tuple[str, ...]:
    """A file prints every curve and sea trial, so a slip in one counts whichever route is picked."""
    curves = enumerate(figures.project.speed.curves)
    return (
        *(f"speed.curves.{number}" + ".points" * (not curve.name) for number, curve in curves),
        *(
            f"speed.{name}"
            for name in ("trial_eexi", "trial_design", "trial_ballast", "eexi_displacement_t", "estimation")
        ),
    )


def eexi_scope(figures: Figures) -> Scope:
    eexi = figures.eexi
    sources = eexi.chosen.law.sources if eexi and eexi.chosen else ()
    also = (*_speed_evidence(figures, sources), *engine_fields(figures, "mcr_kw"))
    return Scope(
        (*_PLANT, *sources, *_shown_for_information(figures)),
        _NOT_IN_A_TECHNICAL_FILE,
        also,
        (*eexi.findings, *_unstated(eexi.plant)) if eexi else (),
    )


def eedi_scope(figures: Figures) -> Scope:
    eedi = figures.eedi
    sources = eedi.law.sources if eedi else ()
    also = (*_speed_evidence(figures, sources), *engine_fields(figures, "mcr_kw"))
    return Scope(
        (*_PLANT, "eedi", *sources, *_shown_for_information(figures)),
        _NOT_IN_A_TECHNICAL_FILE,
        also,
        (*eedi.findings, *_unstated(eedi.plant)) if eedi else (),
    )


def ept_scope(figures: Figures) -> Scope:
    found = figures.table_p_ae.findings
    return Scope(("control", "ship.name", "ship.imo", "ship.builder", "ship.hull_no", "auxiliary"), calculated=found)


def _route(*routes: Route) -> Test:
    return lambda figures: figures.project.speed.route in routes


def _uses(prefix: str) -> Test:
    return lambda a: a.eexi and a.eexi.chosen and any(path.startswith(prefix) for path in a.eexi.chosen.law.sources)


def _p_ae(*methods: AuxiliaryMethod) -> Test:
    return lambda figures: figures.project.auxiliary.method in methods


def _calculation_errors(scope: Callable[[Figures], Scope]) -> OwnCheck:
    return lambda figures: errors_in(scope(figures).calculated)


def missed_eexi(figures: Figures) -> list[Finding]:
    return [figures.eexi.shortfall] if figures.eexi and figures.eexi.shortfall else []


def has_required_eexi(figures: Figures) -> bool:
    return figures.eexi is not None and not figures.eexi.requirement.exempt


def _is_final(figures: Figures) -> bool:
    return figures.project.eedi.stage is Stage.FINAL


def _missing_trial(figures: Figures) -> list[Finding]:
    """The final verification rests on the sea trial."""
    speed = figures.project.speed
    tried = any(sea_trial(figures.project, draught).entered for draught in Draught)
    if not (tried or any(curve.source is CurveSource.SEA_TRIAL for curve in speed.curves)):
        return [_NO_TRIAL.at("eedi.stage")]
    return []


def _missing_lightweight(figures: Figures) -> list[Finding]:
    ship = figures.project.ship
    return [] if ship.lightweight_t else [missing(ship, "lightweight_t", "ship.lightweight_t")]


_CURVES = (Route.CURVE, Route.CURVE_DESIGN, Route.CALIBRATED, Route.RETROFIT)
_FILE = "MEPC.351(78) 4.2.2"
_SFC = "*_engines.*.sfc* *_engines.*.*_sfc *_engines.*.test_lcv_kj_kg *_engines.*.ambient_factor"

# fmt: off
EEXI_FILE = (
    requirement(f"{_FILE}.1", "Deadweight or gross tonnage", "ship.dwt ship.gt"),
    requirement(f"{_FILE}.2", "Rated power of the engines", "main_engines.*.mcr_kw auxiliary_engines.*.mcr_kw"),
    requirement(f"{_FILE}.3", "Limited power", "limitation main_engines.*.mcr_lim_kw motors.*.mpp_lim_kw",
                lambda a: a.project.limitation.fitted),
    requirement(f"{_FILE}.4", "Ship speed", "speed"),
    requirement(f"{_FILE}.5, .11", "Approximate speed and its calculation", "speed.route ship.dwt",
                _route(Route.APPROXIMATE)),
    requirement(f"{_FILE}.6, .7", "Approved or estimated speed-power curve", "speed.curves", _route(*_CURVES)),
    requirement(f"{_FILE}.8", "Estimation process of the curves", "speed.estimation",
                lambda a: "speed.estimation" in eexi_scope(a).also),
    requirement(f"{_FILE}.9", "Sea trial report", "speed.trial_eexi speed.trial_design speed.trial_ballast",
                lambda a: _uses("speed.trial")(a) or _route(Route.TRIAL_EEXI, Route.TRIAL_DESIGN)(a)),
    requirement(f"{_FILE}.10", "In-service measurement report", "speed.in_service", _route(Route.IN_SERVICE)),
    requirement(f"{_FILE}.12, .13", "Type of fuel and SFC", f"main_engines.*.fuel tanks {_SFC}"),
    requirement(f"{_FILE}.14", "Electric power table", "auxiliary.loads generators.*.efficiency",
                _p_ae(AuxiliaryMethod.TABLE)),
    requirement(f"{_FILE}.15", "Record of the auxiliary load", "auxiliary",
                _p_ae(AuxiliaryMethod.MONITORED, AuxiliaryMethod.STATED)),
    requirement(f"{_FILE}.16", "Calculation of the approximate P_AE", "auxiliary.method ship.gt",
                _p_ae(AuxiliaryMethod.APPROXIMATE)),
    requirement(f"{_FILE}.17", "Particulars, type and class notations", "ship"),
    requirement(f"{_FILE}.17", "Overview of propulsion and electricity supply",
                "propeller generators motors *_engines.*.maker *_engines.*.model *_engines.*.rpm"),
    requirement(f"{_FILE}.18", "Energy-saving equipment", "equipment", lambda a: a.project.equipment),
    requirement(f"{_FILE}.19", "Attained EEXI and its calculation", "speed.route",
                check=_calculation_errors(eexi_scope)),
    requirement(f"{_FILE}.20", "LNG carrier's plant and boil-off", "lng ship.cargo_volume_m3",
                lambda a: rated_type(a.project) is ShipType.LNG_CARRIER),
    requirement("MEPC.351(78) 4.3.2", "Major conversion", "conversion", lambda a: a.project.conversion.done),
    requirement("MARPOL Annex VI reg. 25.1", "The required EEXI is met", "limitation.kind",
                has_required_eexi, missed_eexi),
)

EEDI_FILE = (
    requirement("MEPC.214(63) 4.3.8, 4.3.9", "Sea trial", "eedi.stage", _is_final, _missing_trial),
    requirement("MEPC.214(63) 4.3.2, 4.3.10", "Measured lightweight", "ship.lightweight_t", _is_final,
                _missing_lightweight),
    requirement("MEPC.214(63) 4.2.3", "Bunkering arrangements for gas", "eedi.bunkering",
                lambda a: spec_at(a.project, "eedi.bunkering").applies(a.project, a.project.eedi)),
    requirement("MEPC.214(63) 4.2.2", "Particulars and plant", "ship propeller generators *_engines motors"),
    requirement("MEPC.214(63) 4.2.2", "Attained EEDI and its calculation", "eedi speed",
                check=_calculation_errors(eedi_scope)),
)

POWER_TABLE = (
    requirement("MEPC.212(63) appendix 2", "Loads and service factors", "auxiliary.loads generators"),
    requirement("MEPC.214(63) appendix 3", "Validation form", "auxiliary.form"),
)
# fmt: on
