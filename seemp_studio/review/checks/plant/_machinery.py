"""Engines and generators against each other, and against physics."""

from collections.abc import Iterator

from seemp_studio.eexi.result import Eexi
from seemp_studio.model.design import rated_type
from seemp_studio.model.ship import Propulsion
from seemp_studio.review.checks.particulars import misfits
from seemp_studio.review.checks.plant._consumption import check_consumption, check_heat_balance
from seemp_studio.review.checks.plant._engine_power import check_power
from seemp_studio.review.checks.plant._indices import check_eedi, check_eexi, check_factors
from seemp_studio.review.checks.plant._supply import check_supply
from seemp_studio.review.figures import Figures
from seemp_studio.working.findings import Finding, warnings_in


def engines(eexi: Eexi) -> Iterator[Finding]:
    yield from check_consumption(eexi.plant)


def check_machinery(figures: Figures) -> Iterator[Finding]:
    project, result = figures.project, figures.eexi or figures.eedi
    hull_is_sound = not misfits(project.ship, rated_type(project))
    found = list(check_power(project, hull_is_sound))
    if result:
        found += [*check_consumption(result.plant), *check_supply(project, result.plant), *check_factors(project)]
        if project.ship.propulsion is Propulsion.STEAM:
            found += check_heat_balance(project, result.plant.movers.installed.value)
    yield from found
    if figures.eexi:
        yield from check_eexi(figures.eexi, hull_is_sound and not warnings_in(found))
    if figures.eedi:
        yield from check_eedi(figures.eedi)
