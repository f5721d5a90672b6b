"""Every route to Vref, open or closed."""

from collections.abc import Callable

from seemp_studio.eexi.speed import calibrated, direct, in_service
from seemp_studio.eexi.speed.law import Basis, RouteClosedError, SpeedLaw, closed
from seemp_studio.model.speed import Route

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


def speed_law(basis: Basis, route: Route) -> SpeedLaw:
    try:
        return _BUILDERS[route](basis)
    except RouteClosedError as refusal:
        return closed(refusal.finding)
