"""What the report of a speed trial needs."""

from collections.abc import Iterator, Sequence

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed.measured import IN_SERVICE, Measured, with_runs
from seemp_studio.eexi.trial.sailed import Row, logged_rows
from seemp_studio.model.design import Enclosure, Sensor
from seemp_studio.model.fields import specs
from seemp_studio.review.figures import Figures
from seemp_studio.review.requirement import Scope, requirement
from seemp_studio.review.trial_speed import index_from
from seemp_studio.working import Check, phrase
from seemp_studio.working.findings import Finding, Severity

MANDATORY_ENCLOSURES = (
    Enclosure.SHOP_TESTS,
    Enclosure.SEA_TRIALS,
    Enclosure.ARRANGEMENT,
    Enclosure.TORQUE,
    Enclosure.FUEL,
    Enclosure.COURSE,
)
_OF_A_TRIAL = "held_on place draught_fore_m draught_aft_m displacement_t water_depth_m air_c sea_c sea_density"
_OF_APPENDIX_A = (
    "ship.lightweight_t",
    "speed.eexi_displacement_t",
    f"{IN_SERVICE}.air_hpa",
    *(f"{IN_SERVICE}.report.design_{name}" for name in ("draught_m", "displacement_t", "speed_kn")),
)
_OF_EACH_RUN = "start minutes heading wind_ms wind_from wave_m"
_OF_EACH_RUN_IN_SERVICE = "start heading rpm distance_nm wind_kn wind_from wave_m supply_l supply_c"
_OF_EACH_SETTING = "scavenge_c scavenge_pressure blower_c"

_BLANK_COLUMN = Check("run-entry-missing", Severity.ERROR, "The report needs “{label}” for {runs}.", blank=True)
_NO_ENCLOSURES = Check(
    "trial-enclosures-missing",
    Severity.WARNING,
    "These documents must go with the report: {documents}.",
    "MEPC.1/Circ.901 appendices A, B",
)
_NO_TORQUE_METER = Check(
    "torque-meter-missing",
    Severity.WARNING,
    "The measurement needs a calibrated shaft torque meter.",
    "MEPC.1/Circ.901 3.2",
)


def _in_service(figures: Figures) -> bool:
    return figures.project.speed.in_service.has_runs


def _sea_trials(figures: Figures) -> list[Measured]:
    return [measured for measured in with_runs(figures.project) if measured.path != IN_SERVICE]


def _calculated(figures: Figures, measured: Measured) -> Iterator[Finding]:
    yield from measured.findings
    try:
        measured.points()
    except RouteClosedError as refusal:
        yield refusal.finding
    found = index_from(figures, measured)
    # A sea trial's analysis stands by itself, even where no route to Vref is open to it.
    if found and (measured.path.startswith(IN_SERVICE) or not found[1].refusal):
        yield from found[0].vref.findings


def trial_scope(figures: Figures) -> Scope:
    trials, also = with_runs(figures.project), []
    for trial in _sea_trials(figures):
        is_witnessed = getattr(trial.data, "new_trial", False) or figures.project.eedi.prepare
        also += [trial.entry.field(name) for name in (*_OF_A_TRIAL.split(), *["witness"] * is_witnessed)]
    return Scope(
        (
            "control",
            "ship",
            "main_engines",
            *("propeller", "speed.eexi_displacement_t") * _in_service(figures),
            *(trial.path for trial in trials),
            *(trial.prediction.path for trial in trials if trial.prediction),
        ),
        ("ship.flag_state", "ship.class_notation"),
        (*also, *_OF_APPENDIX_A * _in_service(figures)),
        tuple(finding for trial in trials for finding in _calculated(figures, trial)),
    )


def _blank_column(rows: Sequence[Row], name: str, clause: str) -> Iterator[Finding]:
    """One finding for the column, at its first blank cell."""
    blank = [row for row in rows if not row.data.has(name)]
    if blank:
        label, runs = specs(type(blank[0].data))[name].label, ", ".join(row.index or "1" for row in blank)
        which = "every run" if len(blank) == len(rows) > 2 else f"runs {runs}" if len(blank) > 1 else f"run {runs}"
        yield _BLANK_COLUMN.at(blank[0].field(name), clause=clause, label=phrase(label), runs=phrase(which))


def blank_run_data(figures: Figures) -> Iterator[Finding]:
    for measured in with_runs(figures.project):
        left_out = {row.path for row, _ in measured.analysed.left_out}
        rows = [row for row in logged_rows(measured.entry) if not (row.path in left_out or row.data.left_out.strip())]
        in_service = measured.path == IN_SERVICE
        clause = "MEPC.1/Circ.901 4.7 to 4.9" if in_service else "MEPC.214(63) 4.3.3"
        for name in (_OF_EACH_RUN_IN_SERVICE if in_service else _OF_EACH_RUN).split():
            yield from _blank_column(rows, name, clause)
        for name in ("wave_s", "wave_to") if in_service else ("wave_from",):
            yield from _blank_column([row for row in rows if row.data.wave_m], name, clause)
        for name in _OF_EACH_SETTING.split() if in_service else ():
            recorded = {row.data.setting for row in rows if row.data.has(name)}
            yield from _blank_column([row for row in rows if row.data.setting not in recorded], name, clause)


def missing_enclosures(assessment: Figures) -> Iterator[Finding]:
    report, path = assessment.project.speed.in_service.report, "speed.in_service.report"
    absent = [enclosure for enclosure in MANDATORY_ENCLOSURES if enclosure not in report.enclosures]
    if absent:
        documents = phrase("; ".join(enclosure.label for enclosure in absent))
        yield _NO_ENCLOSURES.at(f"{path}.enclosures", documents=documents, absent=absent)
    if not any(instrument.kind is Sensor.TORQUE for instrument in report.instruments):
        yield _NO_TORQUE_METER.at(f"{path}.instruments")


# fmt: off
TRIAL_REPORT = (
    requirement("MEPC.1/Circ.901 3, 4", "Runs and conditions", "speed.in_service", _in_service),
    requirement("MEPC.1/Circ.901 appendices A, B", "Enclosures and torque meter",
                "speed.in_service.report.enclosures", _in_service, missing_enclosures),
    requirement("MEPC.214(63) 4.3.3 to 4.3.8", "The sea trial and its analysis",
                "speed.trial_eexi speed.trial_design speed.trial_ballast speed.in_service.reference", _sea_trials),
    requirement("MEPC.1/Circ.901 4.7 to 4.9; MEPC.214(63) 4.3.3", "Record of each run",
                "speed.in_service.runs speed.trial_*.raw_runs speed.in_service.reference.raw_runs",
                check=blank_run_data),
)
# fmt: on
