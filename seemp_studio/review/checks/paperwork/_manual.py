"""The Onboard Management Manual: uses of the power reserve, and texts that contradict the rest of it."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache

from seemp_studio.authoring.text import source_of
from seemp_studio.bundled import RESOURCES
from seemp_studio.eexi.limit import full_power_kw, limited_rpm, speed_at
from seemp_studio.eexi.machinery import Movers
from seemp_studio.eexi.result import Eexi
from seemp_studio.model.dates import long_date
from seemp_studio.model.design import Control, LimitKind, ReserveUse, is_sealed
from seemp_studio.model.numbers import figure
from seemp_studio.model.paths import spec_at
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, error, warning

_RULES = "MEPC.335(76)"
# A storm or a passage through a piracy area is over within a week.
_LONGEST_USE_DAYS = 7
_LATEST_NOTICE_DAYS = 2
_HIGHEST_FAIR_BEAUFORT, _HIGHEST_FAIR_WAVE_M = 5, 2.5
# A light-running propeller turns this much faster at the same power.
_LIGHT_RUNNING = 1.07
# A pilot card's “laden” may be the design draught, where the ship is this much faster.
_LIGHTER_DRAUGHT = 1.06
_CONTACTS = ("flag_contact", "organization_contact", "company_contact")
_POWER = re.compile(r"(?<![\d.,])(\d{1,3}(?:[,\u00a0 ]\d{3})+|\d{3,6})(?:\.\d+)?\s?kW\b")
_RELEASE = re.compile(r"releas|overrid|unlimit|reserve", re.IGNORECASE)
_AUTHORITY = re.compile(
    r"authori(?:ty (?:to|for)|[sz]ed to|[sz]ation)|\bonly (?:the|by|on|with|after)\b|permission|approval", re.I
)
_ABOUT_THE_MEANS = ("manual.description", "manual.securing", "manual.release")
_BY_SEAL = re.compile(r"stop screw|mechanical stop|wire seal|sealing wire|(?:cuts?|breaks?) the (?:seal|wire)", re.I)
_BY_CODE = re.compile(r"\b(?:[Pp]assword|PIN|(?:the|a|'s) code)\b")
_WATCH = re.compile(r"officer|OOW|OICNW", re.IGNORECASE)
_OTHERS_CONSENT = re.compile(
    r"(?:permission|approval|authori[sz]ation|consent) (?:of|from|by) (?:the )?(?:company|office|owner|charterer|DPA|"
    r"designated person|chief engineer|(?:\w+ )?(?:superintendent|manager))",
    re.IGNORECASE,
)


@cache
def _reasons() -> dict[str, re.Pattern[str]]:
    kinds = tomllib.loads((RESOURCES / "reserve-reasons.toml").read_text(encoding="utf-8"))
    return {kind: re.compile(rf"\b(?:{'|'.join(words)})\w*", re.IGNORECASE) for kind, words in kinds.items()}


def check_manual(figures: Figures) -> Iterator[Finding]:
    project = figures.project
    if not (project.limitation.kind.overridable and figures.eexi):
        return
    for use in entries(project.manual.reserve_uses, "manual.reserve_uses"):
        yield from _reason(use)
        yield from _duration(use)
        if project.manual.control is Control.ELECTRONIC and not use.data.system_records.strip():
            message = "With electronic control, the record of a use must include the system's own records."
            yield warning(message, use.field("system_records"), f"{_RULES} 3.2.9")
    yield from _seals(figures)
    yield from _sensors(figures, figures.eexi.plant.movers)
    yield from _telegraph(figures, figures.eexi.plant.movers)
    yield from _pilot_card_speeds(project, figures.eexi)
    yield from _contacts(project)
    yield from _contradictions(figures, figures.eexi.plant.movers)


def _reason(use: Entry[ReserveUse]) -> Iterator[Finding]:
    data, field = use.data, use.field("reason")
    said = {kind: match[0] for kind, words in _reasons().items() if (match := words.search(data.reason))}
    allowed = "The power reserve may be used only to secure the ship's safety or to save life"
    if "commercial" in said:
        yield warning(f"{allowed}. This reason looks commercial (“{said['commercial']}”).", field, f"{_RULES} 3.1")
    elif data.reason.strip() and not said:
        yield warning(f"{allowed}. This reason names no danger.", field, f"{_RULES} 3.1")
    elif "weather" in said and "avoiding" in said:
        if not data.evidence.strip():
            message = "Action to avoid weather needs supporting evidence, such as the forecast."
            yield warning(message, use.field("evidence"), f"{_RULES} 3.2.8")
    elif "weather" in said and (data.beaufort is None or data.wave_height_m is None):
        message = "A use in adverse weather is recorded with the Beaufort number and the wave height."
        yield warning(message, use.field("beaufort"), f"{_RULES} 3.2.7")
    elif said.keys() == {"weather"} and _is_fair(data):
        message = (
            f"The reason is the weather, but Beaufort {data.beaufort} with waves of {figure(data.wave_height_m)} m "
            "is not adverse. Check the figures, or say what the danger was."
        )
        yield warning(message, use.field("beaufort"), f"{_RULES} 3.1")
    elif "ice" in said and not data.ice.strip():
        yield warning("A use in ice is recorded with the ice condition.", use.field("ice"), f"{_RULES} 3.2.7")


def _is_fair(use: ReserveUse) -> bool:
    return (use.beaufort or 0) <= _HIGHEST_FAIR_BEAUFORT and (use.wave_height_m or 0) <= _HIGHEST_FAIR_WAVE_M


def _duration(use: Entry[ReserveUse]) -> Iterator[Finding]:
    released, restored, notified = use.data.released_on, use.data.restored_on, use.data.notified_on
    if not (released and restored):
        return
    days = (restored - released).days
    if days < 0:
        message = f"The limit is restored on {long_date(restored)}, before its release on {long_date(released)}."
        yield error(message, use.field("restored_on"), f"{_RULES} 3.2")
    elif days > _LONGEST_USE_DAYS:
        message = (
            f"The power reserve was in use for {days} days from {long_date(released)}. The limit must be restored as "
            "soon as the danger has passed. Check the dates, or say why it lasted."
        )
        yield warning(message, use.field("restored_on"), f"{_RULES} 3.5")
    if notified and (late := (notified - restored).days) > _LATEST_NOTICE_DAYS:
        message = f"The notice was sent {late} days after the limit was restored. It is due without delay."
        yield warning(message, use.field("notified_on"), f"{_RULES} 3.4")


def _seals(figures: Figures) -> Iterator[Finding]:
    manual = figures.project.manual
    if not is_sealed(figures.project):
        return
    fitted = [seal.fitted_on for seal in manual.seals_in_place if seal.fitted_on]
    released = [use.released_on for use in manual.reserve_uses if use.released_on]
    if fitted and released and max(fitted) < max(released):
        message = (
            f"The seal in place was fitted on {long_date(max(fitted))}, but the limit was released on "
            f"{long_date(max(released))}, which breaks it. Enter the new seal."
        )
        yield warning(message, "manual.seals", f"{_RULES} 3.5")
    used: set[str] = set()
    for seal in entries(manual.seals, "manual.seals"):
        number = seal.data.number.strip()
        if number in used:
            message = f"Seal no. {number} is in the register twice. A seal is used once, so the new one has its own."
            yield warning(message, seal.field("number"), f"{_RULES} 3.5")
        used |= {number} - {""}
    if manual.bridge_control and not figures.texts["manual.release"].is_own:
        message = (
            "A sealed stop is released at the engine, as the standard text describes. Clear “Can be released from "
            "the bridge”, or describe how that is done."
        )
        yield warning(message, "manual.bridge_control", "IACS Rec. 172 6.6")


def _sensors(figures: Figures, movers: Movers) -> Iterator[Finding]:
    project, manual = figures.project, figures.project.manual
    if project.limitation.kind is not LimitKind.SHAPOLI:
        return
    each_shaft = movers.installed.value / (project.propeller.count or 1)
    if manual.design_power_kw and manual.design_power_kw < 0.95 * each_shaft:
        message = (
            f"The unit is designed for {figure(manual.design_power_kw)} kW, but has to record up to "
            f"{figure(each_shaft, 0)} kW when the reserve is used. Check its data sheet."
        )
        yield warning(message, "manual.design_power_kw", f"{_RULES} 4.3.1.4")
    last, months = manual.calibrated_on, manual.calibration_months
    if last and months and (figures.today - last).days > months * 365.25 / 12:
        message = f"The sensors were calibrated on {long_date(last)}, and the interval of {months} months has run out."
        yield warning(message, "manual.calibrated_on", f"{_RULES} 4.3.1.5")


def _telegraph(figures: Figures, movers: Movers) -> Iterator[Finding]:
    highest = max((limited_rpm(mover).number or 0 for mover in movers.each if mover.limit), default=0)
    for order in entries(figures.project.manual.orders, "manual.orders"):
        if highest and order.data.rpm and order.data.rpm > _LIGHT_RUNNING * highest:
            message = (
                f"The pilot card gives {figure(order.data.rpm)} rpm, but the limit is reached at about "
                f"{figure(highest, 0)} rpm. This may be the figure from before the limit."
            )
            yield warning(message, order.field("rpm"), "IACS Rec. 172 6.5")


def _pilot_card_speeds(project: Project, eexi: Eexi) -> Iterator[Finding]:
    option = eexi.chosen
    if not project.manual.orders or option is None or option.law.estimate or not option.law.sources:
        return
    top_kn = speed_at(eexi.plant, option.law, full_power_kw(eexi.plant)).number
    for order in entries(project.manual.orders, "manual.orders"):
        if top_kn and order.data.laden_kn and order.data.laden_kn > _LIGHTER_DRAUGHT * top_kn:
            message = (
                f"The pilot card gives {figure(order.data.laden_kn)} kn laden, but the limited power gives about "
                f"{figure(top_kn, 1)} kn. This may be the figure from before the limit, or the one in ballast."
            )
            yield warning(message, order.field("laden_kn"), "IACS Rec. 172 6.5")


def _contacts(project: Project) -> Iterator[Finding]:
    for name in _CONTACTS:
        path, contact = f"manual.{name}", getattr(project.manual, name).strip()
        spec = spec_at(project, path)
        if contact and spec.applies(project, project.manual) and not re.search(r"@|\d{3}|\w\.[a-z]{2,}", contact):
            message = f"“{spec.label}” has no e-mail address or telephone number for the Master to send the notice to."
            yield warning(message, path, f"{_RULES} 3.4")


def _restricts_authority(sentence: str) -> bool:
    if not _RELEASE.search(sentence):
        return False
    names_someone = re.search("master|captain|engineer|superintendent|manager", sentence, re.IGNORECASE)
    without_the_watch = names_someone and _AUTHORITY.search(sentence) and not _WATCH.search(sentence)
    return bool(without_the_watch or _OTHERS_CONSENT.search(sentence))


def _other_means(project: Project, path: str, text: str) -> str:
    """How a text of the user's departs from the system that the rest of the manual describes."""
    by_seal, by_code = _BY_SEAL.search(text), _BY_CODE.search(text)
    if project.limitation.kind is LimitKind.SHAPOLI and project.manual.independent_control:
        if path == "manual.release" and "alarm" not in text.lower():
            return "does not mention the bridge alarm, whose confirmation is the release on an independent control unit"
    elif is_sealed(project):
        if by_code and "seal" not in text.lower():
            return f"speaks of “{by_code[0]}” and of no seal, but the engine is mechanically controlled"
    elif project.manual.control and by_seal and not by_code:
        return f"speaks of “{by_seal[0]}”, but the limit is locked electronically"
    return ""


def _contradictions(figures: Figures, movers: Movers) -> Iterator[Finding]:
    project = figures.project
    powers = [movers.installed.value, movers.available.value, movers.installed.value - movers.available.value]
    powers += [power.value for mover in movers.each for power in (mover.rating, mover.available)]
    powers.append(project.manual.design_power_kw or 0)
    for path, wording in figures.manual_wordings.items():
        if not wording.is_own or wording.left_out or wording.text == wording.standard:
            continue
        label, text = spec_at(project, path).label, source_of(wording.text)
        standard = set(_sentences(source_of(wording.standard)))
        if any(_restricts_authority(sentence) for sentence in _sentences(text) if sentence not in standard):
            message = (
                f"“{label}” seems to restrict who may release the limit. The manual gives that authority to the Master "
                "and to the officer of the watch, and neither needs anyone's consent."
            )
            yield warning(message, path, f"{_RULES} 3.1")
        if path in _ABOUT_THE_MEANS and (other := _other_means(project, path, text)):
            yield warning(f"“{label}” {other}. The manual would describe two different systems.", path, f"{_RULES} 4.3")
        for match in _POWER.finditer(text) if movers.available.known else ():
            if all(abs(int(re.sub(r"\D", "", match[1])) - power) > 1 for power in powers):
                message = (
                    f"“{label}” says {match[0]}, but the limit is {figure(movers.available.value, 0)} kW of "
                    f"{figure(movers.installed.value, 0)} kW. Insert the ship's figure, so that the text follows it."
                )
                yield warning(message, path, f"{_RULES} 4.3")


def _sentences(text: str) -> list[str]:
    return re.split(r"(?<=[.;])\s+|\n|\|", text)
