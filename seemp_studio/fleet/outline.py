"""What a list of ships shows of each. It is small, so that it can be kept between runs and sent between processes."""

from pydantic import BaseModel, ConfigDict

from seemp_studio.cii.planning import Ahead
from seemp_studio.cii.rating import CorrectiveDuty
from seemp_studio.model.operation import Rating
from seemp_studio.model.ship import IceClass, ShipType
from seemp_studio.review.assessment import Assessment
from seemp_studio.review.deadlines import Deadline, deadlines
from seemp_studio.review.issuing import Issued
from seemp_studio.review.progress import progress_of
from seemp_studio.review.states import State

NOT_KNOWN, DOES_NOT_APPLY, UNREADABLE = "Not known", "Does not apply", "Cannot be read"
COMPLIES, FAILS = "Complies", "Does not comply"


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class YearOutline(_Record):
    """`mark` says why a rating is not final, and is empty if it is."""

    rating: Rating | None
    mark: str
    words: str
    attained: float | None
    required: float | None


class DocumentOutline(_Record):
    title: str
    state: State
    words: str
    next_step: str
    revision: str
    standing: str
    changed: bool
    # A draft that lacks only what issuing it fills in.
    awaits_issue: bool = False


class Outline(_Record):
    """`unchanged` and `planned` are the coming years' ratings, without the plan's measures and with them."""

    name: str
    fault: str = ""
    imo: str = ""
    ship_type: ShipType | None = None
    dwt: float | None = None
    gt: float | None = None
    ice_class: IceClass = IceClass.NONE
    flag: str = ""
    company: str = ""
    attained_eexi: float | None = None
    required_eexi: float | None = None
    eexi_verdict: str = UNREADABLE
    eexi_is_approved: bool = False
    installed_kw: float | None = None
    cii_applies: bool = True
    years: dict[int, YearOutline] = {}
    unchanged: dict[int, Rating] = {}
    planned: dict[int, Rating] = {}
    corrective: CorrectiveDuty | None = None
    corrective_is_due: bool = False
    documents: dict[str, DocumentOutline] = {}
    deadlines: tuple[Deadline, ...] = ()
    open_findings: int = 0
    profile: str = ""

    @property
    def margin_pct(self) -> float | None:
        attained, required = self.attained_eexi, self.required_eexi
        return 100 * (required - attained) / required if attained is not None and required else None

    @property
    def seemp(self) -> DocumentOutline | None:
        """A ship under 5,000 GT has Part I alone."""
        return self.documents.get("seemp") or self.documents.get("seemp1")

    @property
    def corrective_words(self) -> str:
        if self.corrective:
            return str(self.corrective.deadline.year)
        if self.unchanged:
            return f"None to {max(self.unchanged)}"
        return NOT_KNOWN if self.cii_applies else DOES_NOT_APPLY


def _eexi_words(assessment: Assessment) -> str:
    verdict = assessment.eexi_verdict
    if not assessment.applies.eexi.possible:
        return DOES_NOT_APPLY
    if verdict.compliant is not None:
        return COMPLIES if verdict.compliant else FAILS
    eexi = assessment.eexi
    return eexi.verdict if eexi and eexi.requirement.exempt and eexi.attained.known else NOT_KNOWN


def _document(assessment: Assessment, document: str) -> DocumentOutline:
    found = progress_of(assessment, document)
    return DocumentOutline(
        title=found.title,
        state=found.state,
        words=found.words,
        awaits_issue=found.awaits_issue,
        next_step=found.next_step,
        revision=found.standing.revision.label if found.standing.revision else "",
        standing=found.standing.words,
        changed=found.standing.kind is Issued.CHANGED,
    )


def outline_of(assessment: Assessment, name: str, open_findings: int) -> Outline:
    project, cii, verdict = assessment.project, assessment.cii, assessment.eexi_verdict
    ship, ahead = project.ship, Ahead(cii)
    has_plan = "seemp3" in assessment.documents and project.part3.first_year and project.measures
    years = {
        number: YearOutline(
            rating=year.rating,
            mark=year.mark,
            words=year.marked_rating,
            attained=year.attained.number,
            required=year.required.number,
        )
        for number, year in cii.years.items()
    }
    return Outline(
        name=name,
        imo=ship.imo,
        ship_type=ship.ship_type,
        dwt=ship.dwt,
        gt=ship.gt,
        ice_class=ship.ice_class,
        flag=ship.flag_state,
        company=ship.company,
        attained_eexi=verdict.attained,
        required_eexi=verdict.required,
        eexi_verdict=_eexi_words(assessment),
        eexi_is_approved=verdict.approved,
        installed_kw=sum((engine.mcr_kw or 0) * (engine.count or 1) for engine in project.main_engines)
        or sum((motor.mpp_kw or 0) * (motor.count or 1) for motor in project.motors)
        or None,
        cii_applies=assessment.applies.cii.possible,
        years=years,
        unchanged={year.year: year.rating for year in ahead.years if year.rating},
        planned={year.year: year.rating for year in assessment.plan.years if year.rating} if has_plan else {},
        corrective=ahead.next_duty,
        corrective_is_due=cii.corrective is not None,
        documents={document: _document(assessment, document) for document in assessment.documents},
        deadlines=tuple(deadlines(assessment, assessment.today)),
        open_findings=open_findings,
        profile=project.profile.digest,
    )
