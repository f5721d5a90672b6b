from seemp_studio.model.design._limitation import Order
from tests.review.cases import BULK, TANKER


def unconfirmed(project, section):
    confirmed = {name: text for name, text in project.manual.confirmed.items() if name != section}
    return project, "manual.confirmed", confirmed


WITH_ORDERS = BULK.but(manual=BULK.manual.but(orders=(Order(order="Full ahead", rpm=60.0),)))
CASES = {
    "omm: Technical description": (BULK, "manual.setting"),
    "omm: Key components": (TANKER, "manual.components.0.serial"),
    "omm: Verification procedure": unconfirmed(TANKER, "verification"),
    "omm: Design shaft power": (TANKER, "manual.design_power_kw"),
    "omm: Calibration and record book": (TANKER, "manual.calibrated_on"),
    "omm: How the controller limits power": unconfirmed(TANKER, "alarm"),
    "omm: Rated and limited power and speed": (BULK, "main_engines.0.rpm"),
    "omm: Sealing, or locking and monitoring": (BULK, "manual.seals"),
    "omm: Protection against tampering": unconfirmed(BULK, "tampering"),
    "omm: Routine checks, accidental exceedance and malfunction": unconfirmed(BULK, "malfunction"),
    "omm: Figures for the pilot card": (WITH_ORDERS, "manual.orders.0.rpm", 80.0),
    "omm: Releasing the limit": unconfirmed(BULK, "manning"),
    "omm: Time to release": (BULK, "manual.release_minutes"),
    "omm: Administrator and responsibilities": unconfirmed(BULK, "responsibilities"),
    "omm: Reporting a release or a defect": (BULK, "manual.flag_contact"),
    "omm: Survey procedure": unconfirmed(BULK, "survey"),
    "omm: Records of the power reserve": (TANKER, "manual.reserve_uses.0.released_position"),
}
