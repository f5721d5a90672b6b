"""A path that is misspelt, or a field that its page cannot show, fails here."""

import fnmatch

import pytest
from PySide6.QtWidgets import QApplication

from seemp_studio.gui.forms.part import path_in_use
from seemp_studio.gui.pages.catalogue import OTHER_TITLES, PAGES, page_of
from seemp_studio.gui.panels._layout import Tabs
from seemp_studio.model.fields import Kind, specs
from seemp_studio.model.paths import join, within
from seemp_studio.model.project import Project, new_project
from seemp_studio.review.assessment import Assessment
from tests.ships import EXAMPLES, example


def is_declared(path, section=Project):
    """A star stands for a row, or for part of a name."""
    name, _, rest = path.partition(".")
    if name.isdigit() or name in ("", "*"):
        return not rest or is_declared(rest, section)
    names = fnmatch.filter(section.model_fields, name) if section else ()
    return any(is_declared(rest, getattr(specs(section).get(one), "section", None)) for one in names)


def test_a_misspelt_path_is_noticed():
    assert is_declared("main_engines.0.mcr_kw")
    assert not any(map(is_declared, ("main_engine", "ship.dwt.t", "speed.curves.0.pionts")))


def test_each_path_of_a_page_is_declared_and_has_that_one_page():
    claims = [path for kind in PAGES for path in kind.holds.split()]
    assert [path for path in claims if not is_declared(path) or claims.count(path) > 1] == []
    for title, path in OTHER_TITLES.values():
        assert not path or (is_declared(path) and PAGES[page_of(path)].title == title)


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_path_of_a_document_and_its_checklist_is_declared(name):
    assessment = Assessment(example(name))
    for document in assessment.documents:
        scope = assessment.scope(document)
        listed = [path for requirement in assessment.required(document) for path in requirement.fields.split()]
        wrong = [path for path in (*scope.within, *scope.apart_from, *scope.also, *listed) if not is_declared(path)]
        assert not wrong, " ".join(wrong)


def shown_fields(project, section, path=""):
    for name, spec in specs(type(section)).items():
        if spec.applies(project, section):
            value, own = getattr(section, name), join(path, name)
            if spec.kind is Kind.PART and specs(type(value)):
                yield from shown_fields(project, value, own)
                continue
            yield own
            if spec.kind is Kind.ROWS and value:
                yield from shown_fields(project, value[0], join(own, 0))


@pytest.mark.parametrize("name", ["tanker-with-log", "dual-fuel-eedi", ""])
def test_each_field_that_applies_is_reached_on_its_page(user, name):
    user.window.show_project(example(name) if name else new_project())
    ship, lost = user.ship, []
    for path in shown_fields(user.project, user.project):
        row = page_of(path)
        if row is not None and not PAGES[row].applies(ship.session.assessment):
            continue
        ship.pages.setFocus()
        ship.go_to(path)
        focus = QApplication.focusWidget()
        reached = path_in_use(focus)
        # A table or an editor of a page's own may name more or less than the field, or nothing.
        beside = reached and not (within(path, reached) or within(reached, path))
        if row is None or not ship.page.isAncestorOf(focus) or not focus.isVisible() or beside:
            lost.append(path)
    assert not lost, " ".join(lost)
    assert not user.window.is_modified
    tabs = [tab for holder in ship.findChildren(Tabs) for tab in holder.tabs]
    assert [path for tab in tabs for path in tab.holds.split() if not is_declared(path)] == []
