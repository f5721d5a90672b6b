"""What is saved must open. A value that a script set and a field cannot hold is kept and marked."""

import json
from datetime import date, datetime
from decimal import Decimal
from math import inf, nan

import numpy as np
import pytest

from seemp_studio import api
from seemp_studio.errors import InputError
from seemp_studio.model import storage
from seemp_studio.model.fields import Kind, specs
from seemp_studio.model.paths import get, put, split
from seemp_studio.model.project import Project
from seemp_studio.review.issuing._revisions import as_issued, issue
from seemp_studio.review.states import State
from seemp_studio.tables.logs.columns.cell_text import cell_text
from tests.ships import daily_log, edited, example, ship


def reopened(project):
    return storage.from_bytes(storage.to_bytes(project))


@pytest.mark.parametrize(
    ("path", "value", "text", "blank"),
    [
        ("ship.dwt", -5.0, "-5", None),
        ("ship.dwt", 1.234, "1.234", None),
        ("ship.dwt", nan, "nan", None),
        ("ship.dwt", np.float32(inf), "inf", None),
        ("ship.dwt", "57,200", "57,200", None),
        ("ship.dwt", True, "True", None),
        ("ship.name", 42, "42", ""),
        ("ship.ship_type", "submarine", "submarine", None),
        ("ship.high_speed", "perhaps", "perhaps", False),
        ("ship.delivery_date", date(1800, 1, 1), "1800-01-01", None),
        ("ship.delivery_date", datetime(2010, 1, 1, 12), "2010-01-01 12:00:00", None),
        ("main_engines.0.count", 1.5, "1.5", None),
        ("main_engines.0.service_fuels", ("hfo", "coal"), "hfo; coal", ()),
        ("main_engines.0.sfc_points.1.sfc", 9e9, "9000000000", None),
    ],
)
def test_a_bad_value_is_kept_as_text_and_all_else_as_it_was(path, value, text, blank):
    holder, name = split(path)
    project = example("tanker-with-log")
    marked = get(project, holder).model_copy(update={name: blank, "unread": {name: text}})
    assert reopened(put(project, path, value)) == put(project, holder, marked)


def with_every_field(section, value):
    changes = {}
    for name, spec in specs(type(section)).items():
        if spec.kind is Kind.PART:
            changes[name] = with_every_field(getattr(section, name), value)
        elif spec.kind is Kind.ROWS:
            changes[name] = (with_every_field(spec.row_type(), value),)
        elif spec.kind is not Kind.IMAGE:
            changes[name] = value
    return section.but(**changes)


def marks(section):
    for name, spec in specs(type(section)).items():
        if spec.section:
            inner = getattr(section, name)
            yield from (mark for one in (inner if spec.kind is Kind.ROWS else [inner]) for mark in marks(one))
        elif spec.kind is not Kind.IMAGE:
            yield section.unread.get(name)


@pytest.mark.parametrize(("value", "text"), [(nan, "nan"), (-1e300, "-1e+300"), (3j, "3j")])
def test_every_field_of_every_section_keeps_one(value, text):
    assert set(marks(reopened(with_every_field(Project(), value)))) == {text}


def test_a_marked_value_makes_a_draft(tmp_path):
    api.save(edited(example(), ship__dwt=-5.0), tmp_path / "a.seemp")
    results = api.assess(api.load(tmp_path / "a.seemp"))
    assert results.state("eexi") is State.DRAFT
    assert any(one.field == "ship.dwt" and "“-5” is out of range" in one.message for one in results.findings)


def test_a_number_of_another_library_is_the_same_number():
    project = reopened(
        edited(ship(), ship__dwt=Decimal("57200.5"), main_engines__0__count=np.int64(2), ship__name=None)
    )
    assert (project.ship.dwt, project.main_engines[0].count, project.ship.name) == (57_200.5, 2, "")
    assert not project.ship.unread


def test_a_bad_cell_of_the_log_is_kept_beside_its_column():
    log = daily_log(date(2025, 1, 1), [{"distance": 300, "burnt:all:hfo": 20}] * 4)
    bad = log.but(
        numbers={"distance": (300.0, nan, "far", None), "burnt:all:hfo": np.array([1e12, 20, 20, 20])},
        texts={"remarks": (None, 7, "", "Fog")},
        end=(*log.end[:3], 10**12),
    )
    project = reopened(edited(ship(), operation__log=bad))
    log = project.operation.log
    assert log.numbers == {"distance": (300, None, None, None), "burnt:all:hfo": (None, 20, 20, 20)}
    assert [cell_text(log, row, "distance") for row in range(4)] == ["300", "nan", "far", ""]
    assert (cell_text(log, 3, "end"), log.texts["remarks"]) == ("1000000000000", ("", "7", "", "Fog"))
    assert sum("cannot be read" in one.message for one in api.assess(project).findings) == 4


@pytest.mark.parametrize(
    ("path", "value", "said"),
    [
        ("ship.deadweight", 5.0, "ship.deadweight"),
        ("ship", None, "'ship'"),
        ("main_engines", ("an engine",), "main_engines.0"),
        ("operation.log.end", (1,), "columns differ in length"),
        ("operation.log.numbers", {"speed": ()}, "unknown column 'speed'"),
        ("operation.remembered", {"a": 1}, "operation.remembered"),
        ("ship.name", "\ud800", "no letter"),
    ],
    ids=range(7),
)
def test_what_no_field_can_keep_is_refused_and_the_old_file_stays(path, value, said, tmp_path):
    api.save(ship(), tmp_path / "a.seemp")
    with pytest.raises(InputError, match=said):
        api.save(put(ship(), path, value), tmp_path / "a.seemp")
    assert api.load(tmp_path / "a.seemp") == ship()


@pytest.mark.parametrize("version", [1, 2])
def test_a_file_that_a_release_wrote_with_bad_values_opens(version):
    log = {"start": [0], "end": [1440], "numbers": {"distance": [inf]}}
    data = {"ship": {"dwt": -5.0, "gt": nan, "name": "Kept"}, "operation": {"log": log}}
    project = storage.from_bytes(json.dumps({"format": "seemp-studio", "version": version, "project": data}).encode())
    assert (project.ship.name, project.ship.unread) == ("Kept", {"dwt": "-5", "gt": "nan"})
    assert cell_text(project.operation.log, 0, "distance") == "inf"


def test_a_revision_keeps_one_too():
    bad = edited(ship(), ship__nt=-1.0)
    assert storage.thaw(storage.freeze(bad)).ship.unread == {"nt": "-1"}
    project = reopened(issue(bad, "A", date(2026, 1, 1), {}, "", ""))
    assert as_issued(project.revisions[0]).ship.unread == project.ship.unread == {"nt": "-1"}
