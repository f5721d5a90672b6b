"""Building ships for tests."""

import json
from datetime import date, timedelta
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

from seemp_studio.bundled import RESOURCES, example_files
from seemp_studio.cli import main
from seemp_studio.model.log import Log, minute_of
from seemp_studio.model.paths import put
from seemp_studio.model.project import Project
from seemp_studio.model.storage import load
from seemp_studio.review.assessment import Assessment

DATA = Path(__file__).parent / "data"
EXAMPLES = [path.stem for path in example_files()]
CURVE = [(11, 4650), (12, 6050), (13, 7850), (14, 10250), (15, 13500)]


def printed(text):
    """A figure as a worked case shows it: right to one unit in its last digit."""
    value = Decimal(text.replace(",", ""))
    return pytest.approx(float(value), abs=10.0 ** value.as_tuple().exponent)


def example_path(name):
    return RESOURCES / "examples" / f"{name}.seemp"


@cache
def example(name="imo-sample"):
    return load(example_path(name))


def edited(project, **changes):
    """Paths are written with two underscores for each dot."""
    for path, value in changes.items():
        project = put(project, path.replace("__", "."), value)
    return project


def ship(ship_type="bulk_carrier", dwt=150_000, mcr=15_000, particulars=None, engine=None, **sections):
    """An existing ship on gas oil with SFC 165 and 220, and Vref,app unless `speed` says otherwise."""
    data = {
        "ship": {
            "name": "Test",
            "ship_type": ship_type,
            "dwt": dwt,
            "gt": 50_000,
            "delivery_date": date(2010, 1, 1),
            **(particulars or {}),
        },
        "main_engines": [{"mcr_kw": mcr, "rpm": 80, "sfc": 165, **(engine or {})}],
        "auxiliary_engines": [{"mcr_kw": 600, "sfc": 220}],
        "speed": {"route": "approximate"},
    }
    return Project.model_validate(data | sections)


def eexi(*arguments, **options):
    return Assessment(ship(*arguments, **options)).eexi


def curve(points=CURVE, **about):
    return {"name": "Report", "points": [{"speed_kn": speed, "power_kw": power} for speed, power in points], **about}


def sfc_points(*values):
    points = [{"load_pct": load, "sfc": sfc} for load, sfc in zip((25, 50, 75, 100), values, strict=True)]
    return {"sfc_source": "test_report", "sfc_points": points}


def trial(speed, power):
    return {"route": "trial_eexi", "trial_eexi": {"speed_kn": speed, "power_kw": power}}


def daily_log(first, rows, texts=None):
    """One day for each row, which is a dict by column."""
    starts = [minute_of(first + timedelta(days)) for days in range(len(rows))]
    numbers = {key: [row.get(key) for row in rows] for key in {key: None for row in rows for key in row}}
    return Log(start=starts, end=[start + 1440 for start in starts], numbers=numbers, texts=texts or {})


def messages(findings, severity=None):
    return " | ".join(finding.message for finding in findings if severity in (None, finding.severity))


def flagged(findings, *severities):
    """The fields that the findings point at. By default, those of the errors and warnings."""
    return {finding.field for finding in findings if finding.severity in (severities or ("error", "warning"))}


def coded(findings, code):
    return [finding for finding in findings if finding.code == code]


def codes(findings):
    return {finding.code for finding in findings}


def run(capsys, *arguments):
    code = main([str(argument) for argument in arguments])
    output = capsys.readouterr()
    return code, output.out, output.err


def run_json(capsys, *arguments):
    code, out, err = run(capsys, *arguments, "--json")
    assert code == 0, err
    return json.loads(out)
