"""How Vref was reached, as the stages of a flow chart. They are read from the calculation itself."""

from collections.abc import Iterator
from typing import NamedTuple

from seemp_studio.eexi.index import Index
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.eexi.speed.loading import draught_name
from seemp_studio.eexi.speed.measured import IN_SERVICE, REFERENCE, measurements
from seemp_studio.model.design import Comparison, Curve, CurveSource, TrialData
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import get
from seemp_studio.model.project import Project
from seemp_studio.working.quantity import Quantity, working

_CURVES = {
    CurveSource.APPROVED: "Approved curve",
    CurveSource.MODEL_TEST: "Tank test curve",
    CurveSource.NUMERICAL: "Calculated curve",
    CurveSource.SEA_TRIAL: "Sea trial curve",
}
_OTHER_EVIDENCE = {IN_SERVICE: "Runs measured in service", REFERENCE: "Reference runs"}


class Stage(NamedTuple):
    """What is done, and the evidence or figures that enter there."""

    action: str
    inputs: tuple[str, ...] = ()


def _named(title: str, report: str) -> str:
    return f"{title}: {' '.join(report.split())}" if report.strip() else title


def _evidence(project: Project, path: str, name: str) -> str:
    data = get(project, path)
    if isinstance(data, Curve):
        device = "" if data.comparison is Comparison.NONE else f", {data.comparison.value} the device"
        return _named(f"{_CURVES[data.source]} at the {draught_name(data.draught, name)} draught{device}", data.name)
    if path == "speed.stated":
        return _named("Approved document", data.document)
    if path.startswith("speed.trial_"):
        draught = path.removeprefix("speed.trial_").replace("eexi", name)
        return _named(f"Sea trial at the {draught} draught", data.report)
    return _OTHER_EVIDENCE.get(path, "")


def _power(index: Index) -> str:
    plant = index.plant
    shaft, movers = plant.point.shaft.value, plant.movers
    of = "the limit" if movers.limited else "the rating"
    share = f"{figure(100 * shaft / movers.available.value, 1).removesuffix('.0')} % of {of}"
    return f"Propulsion power {figure(shaft, 1)} kW, {share} of {figure(movers.available.value, 0)} kW"


def _approximation(index: Index, steps: dict[str, Quantity]) -> Iterator[Stage]:
    power = steps.get("MCR_avg") or steps["MPP_avg"]
    means = f"Mean speed {steps['V_ref,avg'].text} kn and mean power {power.text} kW of similar ships"
    yield Stage(means, ("Ship type and size",))
    yield Stage(f"Margin of {steps['m_V'].text} kn taken off the mean speed")
    yield Stage("Speed brought to the ship's own power by the cube law", (_power(index),))


def _from_evidence(project: Project, index: Index, law: SpeedLaw, name: str) -> Iterator[Stage]:
    steps = {node.name.symbol: node for node in working(index.vref) if node.name}
    if "V_ref,avg" in steps:
        yield from _approximation(index, steps)
        return
    paths = list(dict.fromkeys(law.sources))
    curves = [_evidence(project, path, name) for path in paths if path.startswith("speed.curves")]
    others = [_evidence(project, path, name) for path in paths if not path.startswith("speed.curves")]
    others = list(filter(None, others))

    def entering(count: int | None = None) -> tuple[str, ...]:
        taken = (*others, *curves[:count])
        others.clear()
        del curves[:count]
        return taken

    if "V_doc" in steps:
        yield Stage(f"Speed of {steps['V_doc'].text} kn taken as stated for this power", (*entering(), _power(index)))
        return
    if any(trial.holds is TrialData.RUNS and trial.path in paths for trial in measurements(project)):
        yield Stage("Runs corrected for the conditions met, and the current removed", entering(0))
    if "f_Δ" in steps:
        yield Stage(f"Power brought to the reference displacement by the factor {steps['f_Δ'].text}")
    on_curve = bool(curves) or any(symbol.startswith("b_") or symbol == "b" for symbol in steps)
    with_device = any(symbol.startswith("P_dev") for symbol in steps)
    if "α_P" in steps:
        yield Stage(f"Measured power over predicted power at the same draught: {steps['α_P'].text}", entering(1))
        yield Stage(f"Predicted curve{' with the device' * with_device} scaled by that ratio", entering())
    elif with_device:
        saving = f" of {steps['s'].text} %" if "s" in steps else ", speed by speed,"
        yield Stage(f"The device's power saving{saving} applied", entering())
    elif any(symbol.startswith("P_cal") for symbol in steps):
        yield Stage("Predicted curve scaled by the ratio of measured to predicted power at each speed", entering())
    found = f": {steps['V_d'].text} kn" if "V_d" in steps else ""
    reading = "Speed read from the curve at that power" if on_curve else "Speed brought to that power"
    yield Stage(reading + found, (*entering(), _power(index)))
    if (transfer := steps.get("f_T")) and transfer.name:
        by = "Displacements" if "Admiralty" in transfer.name.label else "Deadweights"
        yield Stage(f"Moved to the {name} draught by the factor {transfer.text}", (f"{by} at the two draughts",))


def vref_stages(project: Project, index: Index, law: SpeedLaw, name: str) -> list[Stage]:
    """None while there is no Vref. The last one is the result."""
    if not (index.vref.known and index.plant.point.shaft.known and index.plant.movers.available.known):
        return []
    return [*_from_evidence(project, index, law, name), Stage(f"Vref = {index.vref.text} kn")]
