"""Every route to Vref, open or closed."""

from collections.abc import Callable
from dataclasses import replace

from seemp_studio.eexi._refusal import RouteClosedError
from seemp_studio.eexi.speed import calibrated, direct, in_service
from seemp_studio.eexi.speed.evidence import curves
from seemp_studio.eexi.speed.law import Basis, SpeedLaw, closed
from seemp_studio.eexi.speed.measured import sea_trial
from seemp_studio.model.design import CurveSource, Draught, Route
from seemp_studio.working import Check
from seemp_studio.working.findings import Severity

_BUILDERS: dict[Route, Callable[[Basis], SpeedLaw]] = {
    Route.STATED: direct.stated,
    Route.CURVE: direct.eexi_curve,
    Route.TRIAL_EEXI: direct.eexi_trial,
    Route.TRIAL_DESIGN: direct.design_trial,
    Route.CURVE_DESIGN: direct.design_curve,
    Route.CALIBRATED: calibrated.calibrated,
    Route.RETROFIT: calibrated.retrofit,
    Route.IN_SERVICE: in_service.in_service,
    Route.APPROXIMATE: direct.approximate,
}

_NO_VREF_FOR_EEDI = Check(
    "no-vref-for-eedi", Severity.ERROR, "Enter Vref for the EEDI, or a curve at the EEXI draught.", "MEPC.212(63) 2.2"
)
_TRIAL_UNUSED_IN_EEDI = Check(
    "trial-unused-in-eedi", Severity.WARNING, "The sea trial has no part in Vref. {refusal}", "MEPC.214(63) 4.3.9"
)


def speed_law(basis: Basis, route: Route) -> SpeedLaw:
    try:
        return _BUILDERS[route](basis)
    except RouteClosedError as refusal:
        return closed(refusal.finding)


def eedi_law(basis: Basis) -> SpeedLaw:
    """From the best evidence: an approved curve, a calibrated one, a trial at the EEDI draught, a predicted curve."""
    trials = [trial for draught in Draught if (trial := sea_trial(basis.project, draught)).entered]
    is_new = any(getattr(trial.data, "new_trial", False) for trial in trials)
    is_approved = bool(curves(basis, Draught.EEXI, sources=(CurveSource.APPROVED,))) and not is_new
    routes = (Route.CURVE,) if is_approved else (Route.CALIBRATED, Route.TRIAL_EEXI, Route.CURVE)
    laws = {route: speed_law(basis, route) for route in routes}
    route = next((route for route, law in laws.items() if law.refusal is None), None)
    if route is None:
        absent = _NO_VREF_FOR_EEDI.at("eedi.vref_kn")
        own = laws.get(Route.TRIAL_EEXI) if trials and trials[0].draught is Draught.EEXI else None
        return own or closed(absent)
    law = replace(laws[route], clause="MEPC.214(63) 4.2, 4.3")
    refusal = laws[Route.CALIBRATED].refusal if trials and Route.CALIBRATED in laws else None
    if route is not Route.CURVE or refusal is None:
        return law
    unused = _TRIAL_UNUSED_IN_EEDI.at(refusal.field, refusal=refusal)
    return replace(law, speed=lambda point: law.speed(point).noting(unused))
