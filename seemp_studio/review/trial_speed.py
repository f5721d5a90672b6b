"""The reference speed that a set of runs leads to."""

from seemp_studio.eexi.index import Index
from seemp_studio.eexi.speed.law import SpeedLaw
from seemp_studio.eexi.speed.measured import IN_SERVICE, Measured
from seemp_studio.model.design import Draught, Route
from seemp_studio.review.figures import Figures

_OWN_ROUTES = {Draught.EEXI: Route.TRIAL_EEXI, Draught.DESIGN: Route.TRIAL_DESIGN, Draught.BALLAST: Route.CALIBRATED}


def index_from(figures: Figures, measured: Measured) -> tuple[Index, SpeedLaw] | None:
    """That of the technical file if it rests on these runs, else by the first route that does or could."""
    eexi, eedi = figures.eexi, figures.eedi
    if eexi and measured.path.startswith(IN_SERVICE):
        option = eexi.option(Route.IN_SERVICE)
        return option.index, option.law
    found = [(eexi.chosen.index, eexi.chosen.law)] if eexi and eexi.chosen else []
    found += [(eedi.index, eedi.law)] if eedi else []
    if eexi:
        options = map(eexi.option, (Route.CALIBRATED, _OWN_ROUTES[measured.draught]))
        found += [(option.index, option.law) for option in options]
    closed = found[-1] if found and found[-1][1].refusal else None
    return next((pair for pair in found if measured.path in pair[1].sources), closed)
