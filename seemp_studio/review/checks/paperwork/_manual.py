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
from seemp_studio.model.design import Control, LimitKind, ReserveUse, is_sealed
from seemp_studio.model.paths import spec_at
from seemp_studio.model.project import Project
from seemp_studio.review.figures import Figures
from seemp_studio.working import Check, phrase, thresholds
from seemp_studio.working.entries import Entry, entries
from seemp_studio.working.findings import Finding, Severity

_LIMITS = thresholds("paperwork")
_RULES = "MEPC.335(76)"
_TWO_SYSTEMS = "The manual would describe two different systems."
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

_RESERVE_USE_WITHOUT_SYSTEM_RECORDS = Check(
    "reserve-use-without-system-records",
    Severity.WARNING,
    "With electronic control, the record of a use must include the system's own records.",
    f"{_RULES} 3.2.9",
)
_RESERVE_USE_COMMERCIAL = Check(
    "reserve-use-commercial",
    Severity.WARNING,
    "The power reserve may be used only to secure the ship's safety or to save life. This reason looks commercial "
    "(“{words}”).",
    f"{_RULES} 3.1",
)
_RESERVE_USE_NAMES_NO_DANGER = Check(
    "reserve-use-names-no-danger",
    Severity.WARNING,
    "The power reserve may be used only to secure the ship's safety or to save life. This reason names no danger.",
    f"{_RULES} 3.1",
)
_RESERVE_USE_WITHOUT_EVIDENCE = Check(
    "reserve-use-without-evidence",
    Severity.WARNING,
    "Action to avoid weather needs supporting evidence, such as the forecast.",
    f"{_RULES} 3.2.8",
)
_RESERVE_USE_WITHOUT_WEATHER = Check(
    "reserve-use-without-weather",
    Severity.WARNING,
    "A use in adverse weather is recorded with the Beaufort number and the wave height.",
    f"{_RULES} 3.2.7",
)
_RESERVE_USE_IN_FAIR_WEATHER = Check(
    "reserve-use-in-fair-weather",
    Severity.WARNING,
    "The reason is the weather, but Beaufort {beaufort} with waves of {height} m is not adverse. "
    "[[Check the figures, or say what the danger was.]]",
    f"{_RULES} 3.1",
)
_RESERVE_USE_WITHOUT_ICE_CONDITION = Check(
    "reserve-use-without-ice-condition",
    Severity.WARNING,
    "A use in ice is recorded with the ice condition.",
    f"{_RULES} 3.2.7",
)
_LIMIT_RESTORED_BEFORE_RELEASE = Check(
    "limit-restored-before-release",
    Severity.ERROR,
    "The limit is restored on {restored}, before its release on {released}.",
    f"{_RULES} 3.2",
)
_RESERVE_USE_TOO_LONG = Check(
    "reserve-use-too-long",
    Severity.WARNING,
    "The power reserve was in use for {days:d} days from {released}. The limit must be restored as soon as the danger "
    "has passed. [[Check the dates, or say why it lasted.]]",
    f"{_RULES} 3.5",
)
_RESERVE_NOTICE_LATE = Check(
    "reserve-notice-late",
    Severity.WARNING,
    "The notice was sent {days:d} days after the limit was restored. It is due without delay.",
    f"{_RULES} 3.4",
)
_SEAL_OLDER_THAN_RELEASE = Check(
    "seal-older-than-release",
    Severity.WARNING,
    "The seal in place was fitted on {fitted}, but the limit was released on {released}, which breaks it. "
    "[[Enter the new seal.]]",
    f"{_RULES} 3.5",
)
_SEAL_LISTED_TWICE = Check(
    "seal-listed-twice",
    Severity.WARNING,
    "Seal no. {number} is in the register twice. A seal is used once, so the new one has its own.",
    f"{_RULES} 3.5",
)
_SEALED_STOP_RELEASED_FROM_BRIDGE = Check(
    "sealed-stop-released-from-bridge",
    Severity.WARNING,
    "A sealed stop is released at the engine, as the standard text describes. "
    "[[Clear “Can be released from the bridge”, or describe how that is done.]]",
    "IACS Rec. 172 6.6",
)
_SENSOR_RANGE_TOO_SMALL = Check(
    "sensor-range-too-small",
    Severity.WARNING,
    "The unit is designed for {design_power} kW, but has to record up to {power:0} kW when the reserve is used. "
    "[[Check its data sheet.]]",
    f"{_RULES} 4.3.1.4",
)
_SENSOR_CALIBRATION_OVERDUE = Check(
    "sensor-calibration-overdue",
    Severity.WARNING,
    "The sensors were calibrated on {calibrated}, and the interval of {months} months has run out.",
    f"{_RULES} 4.3.1.5",
)
_PILOT_CARD_RPM_ABOVE_LIMIT = Check(
    "pilot-card-rpm-above-limit",
    Severity.WARNING,
    "The pilot card gives {rpm} rpm, but the limit is reached at about {limit:0} rpm. This may be the figure from "
    "before the limit.",
    "IACS Rec. 172 6.5",
)
_PILOT_CARD_SPEED_ABOVE_LIMIT = Check(
    "pilot-card-speed-above-limit",
    Severity.WARNING,
    "The pilot card gives {speed} kn laden, but the limited power gives about {limit:1} kn. This may be the figure "
    "from before the limit, or the one in ballast.",
    "IACS Rec. 172 6.5",
)
_CONTACT_WITHOUT_ADDRESS = Check(
    "contact-without-address",
    Severity.WARNING,
    "“{label}” has no e-mail address or telephone number for the Master to send the notice to.",
    f"{_RULES} 3.4",
)
_TEXT_OMITS_BRIDGE_ALARM = Check(
    "text-omits-bridge-alarm",
    Severity.WARNING,
    "“{label}” does not mention the bridge alarm, whose confirmation is the release on an independent control unit. "
    + _TWO_SYSTEMS,
    f"{_RULES} 4.3",
)
_TEXT_DESCRIBES_ELECTRONIC_LOCK = Check(
    "text-describes-electronic-lock",
    Severity.WARNING,
    "“{label}” speaks of “{words}” and of no seal, but the engine is mechanically controlled. " + _TWO_SYSTEMS,
    f"{_RULES} 4.3",
)
_TEXT_DESCRIBES_SEALED_STOP = Check(
    "text-describes-sealed-stop",
    Severity.WARNING,
    "“{label}” speaks of “{words}”, but the limit is locked electronically. " + _TWO_SYSTEMS,
    f"{_RULES} 4.3",
)
_TEXT_RESTRICTS_AUTHORITY = Check(
    "text-restricts-authority",
    Severity.WARNING,
    "“{label}” seems to restrict who may release the limit. The manual gives that authority to the Master and to the "
    "officer of the watch, and neither needs anyone's consent.",
    f"{_RULES} 3.1",
)
_TEXT_QUOTES_OTHER_POWER = Check(
    "text-quotes-other-power",
    Severity.WARNING,
    "“{label}” says {words}, but the limit is {limit:0} kW of {installed:0} kW. "
    "[[Insert the ship's figure, so that the text follows it.]]",
    f"{_RULES} 4.3",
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
            yield _RESERVE_USE_WITHOUT_SYSTEM_RECORDS.at(use.field("system_records"))
    yield from _seals(figures)
    yield from _sensors(figures, figures.eexi.plant.movers)
    yield from _telegraph(figures, figures.eexi.plant.movers)
    yield from _pilot_card_speeds(project, figures.eexi)
    yield from _contacts(project)
    yield from _contradictions(figures, figures.eexi.plant.movers)


def _reason(use: Entry[ReserveUse]) -> Iterator[Finding]:
    data, field = use.data, use.field("reason")
    said = {kind: match[0] for kind, words in _reasons().items() if (match := words.search(data.reason))}
    if "commercial" in said:
        yield _RESERVE_USE_COMMERCIAL.at(field, words=said["commercial"])
    elif data.reason.strip() and not said:
        yield _RESERVE_USE_NAMES_NO_DANGER.at(field)
    elif "weather" in said and "avoiding" in said:
        if not data.evidence.strip():
            yield _RESERVE_USE_WITHOUT_EVIDENCE.at(use.field("evidence"))
    elif "weather" in said and (data.beaufort is None or data.wave_height_m is None):
        yield _RESERVE_USE_WITHOUT_WEATHER.at(use.field("beaufort"))
    elif said.keys() == {"weather"} and _is_fair(data):
        yield _RESERVE_USE_IN_FAIR_WEATHER.at(use.field("beaufort"), beaufort=data.beaufort, height=data.wave_height_m)
    elif "ice" in said and not data.ice.strip():
        yield _RESERVE_USE_WITHOUT_ICE_CONDITION.at(use.field("ice"))


def _is_fair(use: ReserveUse) -> bool:
    wind_is_fair = (use.beaufort or 0) <= _LIMITS["highest_fair_beaufort"]
    return bool(wind_is_fair and (use.wave_height_m or 0) <= _LIMITS["highest_fair_wave_m"])


def _duration(use: Entry[ReserveUse]) -> Iterator[Finding]:
    released, restored, notified = use.data.released_on, use.data.restored_on, use.data.notified_on
    if not (released and restored):
        return
    days = (restored - released).days
    if days < 0:
        yield _LIMIT_RESTORED_BEFORE_RELEASE.at(use.field("restored_on"), restored=restored, released=released)
    elif days > _LIMITS["longest_reserve_use_days"]:
        yield _RESERVE_USE_TOO_LONG.at(use.field("restored_on"), days=days, released=released)
    if notified and (late := (notified - restored).days) > _LIMITS["latest_reserve_notice_days"]:
        yield _RESERVE_NOTICE_LATE.at(use.field("notified_on"), days=late)


def _seals(figures: Figures) -> Iterator[Finding]:
    manual = figures.project.manual
    if not is_sealed(figures.project):
        return
    fitted = [seal.fitted_on for seal in manual.seals_in_place if seal.fitted_on]
    released = [use.released_on for use in manual.reserve_uses if use.released_on]
    if fitted and released and max(fitted) < max(released):
        yield _SEAL_OLDER_THAN_RELEASE.at("manual.seals", fitted=max(fitted), released=max(released))
    used: set[str] = set()
    for seal in entries(manual.seals, "manual.seals"):
        number = seal.data.number.strip()
        if number in used:
            yield _SEAL_LISTED_TWICE.at(seal.field("number"), number=number)
        used |= {number} - {""}
    if manual.bridge_control and not figures.texts["manual.release"].is_own:
        yield _SEALED_STOP_RELEASED_FROM_BRIDGE.at("manual.bridge_control")


def _sensors(figures: Figures, movers: Movers) -> Iterator[Finding]:
    project, manual = figures.project, figures.project.manual
    if project.limitation.kind is not LimitKind.SHAPOLI:
        return
    each_shaft = movers.installed.value / (project.propeller.count or 1)
    if manual.design_power_kw and manual.design_power_kw < _LIMITS["least_sensor_share_of_shaft_power"] * each_shaft:
        yield _SENSOR_RANGE_TOO_SMALL.at(
            "manual.design_power_kw", design_power=manual.design_power_kw, power=each_shaft
        )
    last, months = manual.calibrated_on, manual.calibration_months
    if last and months and (figures.today - last).days > months * 365.25 / 12:
        yield _SENSOR_CALIBRATION_OVERDUE.at("manual.calibrated_on", calibrated=last, months=months)


def _telegraph(figures: Figures, movers: Movers) -> Iterator[Finding]:
    highest = max((limited_rpm(mover).number or 0 for mover in movers.each if mover.limit), default=0)
    for order in entries(figures.project.manual.orders, "manual.orders"):
        if highest and order.data.rpm and order.data.rpm > _LIMITS["light_running_rpm_ratio"] * highest:
            yield _PILOT_CARD_RPM_ABOVE_LIMIT.at(order.field("rpm"), rpm=order.data.rpm, limit=highest)


def _pilot_card_speeds(project: Project, eexi: Eexi) -> Iterator[Finding]:
    option = eexi.chosen
    if not project.manual.orders or option is None or option.law.estimate or not option.law.sources:
        return
    top_kn = speed_at(eexi.plant, option.law, full_power_kw(eexi.plant)).number
    for order in entries(project.manual.orders, "manual.orders"):
        if top_kn and order.data.laden_kn and order.data.laden_kn > _LIMITS["pilot_card_speed_ratio"] * top_kn:
            yield _PILOT_CARD_SPEED_ABOVE_LIMIT.at(order.field("laden_kn"), speed=order.data.laden_kn, limit=top_kn)


def _contacts(project: Project) -> Iterator[Finding]:
    for name in _CONTACTS:
        path, contact = f"manual.{name}", getattr(project.manual, name).strip()
        spec = spec_at(project, path)
        if contact and spec.applies(project, project.manual) and not re.search(r"@|\d{3}|\w\.[a-z]{2,}", contact):
            yield _CONTACT_WITHOUT_ADDRESS.at(path, label=phrase(spec.label))


def _restricts_authority(sentence: str) -> bool:
    if not _RELEASE.search(sentence):
        return False
    names_someone = re.search("master|captain|engineer|superintendent|manager", sentence, re.IGNORECASE)
    without_the_watch = names_someone and _AUTHORITY.search(sentence) and not _WATCH.search(sentence)
    return bool(without_the_watch or _OTHERS_CONSENT.search(sentence))


def _other_means(project: Project, path: str, label: str, text: str) -> Iterator[Finding]:
    """Where a text of the user's departs from the system that the rest of the manual describes."""
    by_seal, by_code = _BY_SEAL.search(text), _BY_CODE.search(text)
    if project.limitation.kind is LimitKind.SHAPOLI and project.manual.independent_control:
        if path == "manual.release" and "alarm" not in text.lower():
            yield _TEXT_OMITS_BRIDGE_ALARM.at(path, label=phrase(label))
    elif is_sealed(project):
        if by_code and "seal" not in text.lower():
            yield _TEXT_DESCRIBES_ELECTRONIC_LOCK.at(path, label=phrase(label), words=by_code[0])
    elif project.manual.control and by_seal and not by_code:
        yield _TEXT_DESCRIBES_SEALED_STOP.at(path, label=phrase(label), words=by_seal[0])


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
            yield _TEXT_RESTRICTS_AUTHORITY.at(path, label=phrase(label))
        if path in _ABOUT_THE_MEANS:
            yield from _other_means(project, path, label, text)
        for match in _POWER.finditer(text) if movers.available.known else ():
            if all(
                abs(int(re.sub(r"\D", "", match[1])) - power) > _LIMITS["quoted_power_tolerance_kw"] for power in powers
            ):
                yield _TEXT_QUOTES_OTHER_POWER.at(
                    path,
                    label=phrase(label),
                    words=match[0],
                    limit=movers.available.value,
                    installed=movers.installed.value,
                )


def _sentences(text: str) -> list[str]:
    return re.split(r"(?<=[.;])\s+|\n|\|", text)
