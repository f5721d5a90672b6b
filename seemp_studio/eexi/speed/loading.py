"""Whether a trial and a curve, or two curves, belong to one draught (IACS Rec. 172 4.4)."""

from collections.abc import Sequence
from typing import NamedTuple

from seemp_studio.model.design import Comparison, Curve, DesignTrial, Draught, InService, Trial
from seemp_studio.model.numbers import figure
from seemp_studio.model.project import Project
from seemp_studio.model.ship import ShipType
from seemp_studio.rules import rule
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry
from seemp_studio.working.findings import Finding, Severity

_SAME_DRAUGHT = thresholds("speed_routes")["same_draught_share"]

_CURVE_DRAUGHT_UNCONFIRMED = Check(
    "curve-draught-unconfirmed",
    Severity.WARNING,
    "{curve} is taken to be at the draught that it is compared with, but nothing shows it. "
    "[[Give both a draught, a deadweight or a displacement.]]",
    "IACS Rec. 172 4.4",
)


class Loading(NamedTuple):
    draught: Draught
    displacement_t: float | None = None
    dwt: float | None = None
    draught_m: float | None = None
    trimmed: bool = False

    @property
    def words(self) -> str:
        forms = {
            "{size:2} m": self.draught_m,
            "{size:0} t deadweight": self.dwt,
            "{size:0} t displacement": self.displacement_t,
        }
        sizes = [phrase(form, size=size) for form, size in forms.items() if size]
        return (
            phrase("{sizes}", sizes=sizes) if sizes else phrase("the {name} draught", name=draught_name(self.draught))
        )


def draught_name(draught: Draught, index: str = "EEXI") -> str:
    return index if draught is Draught.EEXI else draught.value


def curve_titles(project: Project, index: str = "EEXI") -> dict[str, str]:
    """Short names that tell the curves apart, by path: “Ballast 5.9 m”. Blank curves have one too."""
    curves = project.speed.curves
    plain = [_title(project, curve, index) for curve in curves]
    titles = [
        f"{title}, {curve.source.label.partition(',')[0].lower()}" if plain.count(title) > 1 else title
        for title, curve in zip(plain, curves, strict=True)
    ]
    return {
        f"speed.curves.{number}": f"{title} ({number + 1})" if titles.count(title) > 1 else title
        for number, title in enumerate(titles)
    }


def _title(project: Project, curve: Curve, index: str) -> str:
    loading, name = curve_loading(project, curve), draught_name(curve.draught, index)
    weight = loading.dwt or loading.displacement_t
    metres = figure(loading.draught_m, 2).removesuffix("0")
    size = f"{metres} m" if loading.draught_m else f"{figure(weight, 0)} t" if weight else "draught"
    device = "" if curve.comparison is Comparison.NONE else f", {curve.comparison} device"
    return f"{name[0].upper()}{name[1:]} {size}{device}"


def eexi_loading(project: Project) -> Loading:
    ship, displacement = project.ship, project.speed.eexi_displacement_t
    if ship.ship_type is not ShipType.CONTAINERSHIP:
        return Loading(Draught.EEXI, displacement, ship.dwt, ship.draught_m)
    capacity = rule("capacity")["containership_share"] * ship.dwt if ship.dwt else None
    return Loading(Draught.EEXI, displacement, capacity, project.speed.in_service.report.eexi_draught_m)


def curve_loading(project: Project, curve: Curve) -> Loading:
    if curve.draught is Draught.EEXI:
        loading = eexi_loading(project)
        return loading._replace(draught_m=curve.draught_m or loading.draught_m)
    if curve.draught is Draught.BALLAST:
        return Loading(curve.draught, curve.displacement_t, None, curve.draught_m)
    return Loading(curve.draught, curve.displacement_t, curve.dwt, curve.draught_m, curve.trimmed)


def trial_loading(trial: Trial | InService, draught: Draught) -> Loading:
    fore, aft = trial.draught_fore_m, trial.draught_aft_m
    loading = Loading(draught, trial.displacement_t, None, (fore + aft) / 2 if fore and aft else None)
    return loading._replace(dwt=trial.dwt, trimmed=trial.trimmed) if isinstance(trial, DesignTrial) else loading


def depth_ratio(one: Loading, other: Loading) -> float | None:
    """How much deeper the first is loaded, by the best figure that both state."""
    for own, theirs in zip(one[1:4], other[1:4], strict=True):
        if isinstance(own, float | int) and isinstance(theirs, float | int):
            return own / theirs
    return None


def mismatch(one: Loading, other: Loading) -> float | None:
    """The largest difference, as a share of what is tolerated. None if they state no figure in common."""
    tolerated = rule("in_service")["displacement_share"]
    by_weight = (one.displacement_t, other.displacement_t)
    pairs = (
        (*(by_weight if all(by_weight) else (one.dwt, other.dwt)), tolerated),
        (one.draught_m, other.draught_m, _SAME_DRAUGHT),
    )
    return max(
        (round(abs(own / theirs - 1) / share, 9) for own, theirs, share in pairs if own and theirs), default=None
    )


def same_loading(one: Loading, other: Loading) -> bool:
    """By their figures; with none in common, by what they are called."""
    off = mismatch(one, other)
    if off is None:
        return one.draught is other.draught and one.trimmed == other.trimmed
    return off <= 1 and (one.trimmed == other.trimmed or Draught.BALLAST in (one.draught, other.draught))


def curves_at(project: Project, loading: Loading, curves: Sequence[Entry[Curve]]) -> list[Entry[Curve]]:
    """Those at this loading, the nearest first. None are if they differ and nothing says which is meant."""
    own = [(curve, curve_loading(project, curve.data)) for curve in curves]
    own = [(curve, other) for curve, other in own if same_loading(loading, other)]
    measured = [(off, place) for place, (_, other) in enumerate(own) if (off := mismatch(loading, other)) is not None]
    if measured:
        return [own[place][0] for _, place in sorted(measured)]
    return [curve for curve, _ in own] if all(same_loading(own[0][1], other) for _, other in own) else []


def unconfirmed(project: Project, loading: Loading, curve: Entry[Curve]) -> tuple[Finding, ...]:
    """A ship has one EEXI draught and mostly one trial ballast, but several loaded draughts."""
    if loading.draught is not Draught.DESIGN or mismatch(loading, curve_loading(project, curve.data)) is not None:
        return ()
    return (_CURVE_DRAUGHT_UNCONFIRMED.at(curve.field("draught_m"), curve=curve.called),)
