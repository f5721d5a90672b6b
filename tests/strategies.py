"""Seeded generators of half-entered and extreme projects."""

from datetime import date

from seemp_studio.model.fields import Kind, specs
from seemp_studio.model.log import Log
from seemp_studio.model.paths import join, put, type_in
from seemp_studio.model.values import TYPED
from seemp_studio.tables.logs.columns.cell_text import with_cells

HOSTILE = ["=1+1", "{{ 7*7 }}", "<b>&", "$x_1$", "../a"]
_TEXTS = [*HOSTILE, "", " ", "HFO", "B30", "Ωμέγα Şişli Ёж", "a\x0bb\nc", "word " * 60]
_LOG_KEYS = [
    "start",
    "end",
    "distance",
    "hours",
    "burnt:all:hfo",
    "burnt:main:mgo",
    "deduct:boiler:hfo",
    "reefer_kwh",
    "cargo",
    "exceptional",
    "ice",
    "sts",
    "event",
    "gap",
]
_LOG_TEXTS = ["", "0", "-1", "1", "24", "999999", "x", "2025-12-31 12:00", "2026-01-01", "2024-03-01", "BOSP", "EOSP"]


def _text_for(spec, random):
    if spec.kind in (Kind.NUMBER, Kind.INTEGER, Kind.FRACTION):
        middle = random.uniform(spec.low, spec.high) if spec.high != 2100 else random.randint(2022, 2032)
        return random.choice(
            [
                "",
                "0",
                "x",
                str(spec.low),
                str(spec.high),
                f"{middle:.4f}" if spec.kind is not Kind.INTEGER else str(int(middle)),
            ]
        )
    if spec.kind is Kind.DATE:
        return random.choice(
            ["", "x", "1900-01-01", "2199-12-31", str(date(random.randint(2010, 2030), random.randint(1, 12), 1))]
        )
    if spec.kind is Kind.FLAG:
        return random.choice(["yes", "no"])
    if spec.kind in (Kind.CHOICE, Kind.CHOICES):
        return random.choice(["", "?", *(option.value for option in spec.options)])
    return "" if spec.kind is Kind.IMAGE else random.choice(_TEXTS)


def fields(section, path=""):
    for name, spec in specs(type(section)).items():
        value = getattr(section, name)
        yield join(path, name), spec, value
        if spec.kind is Kind.PART:
            yield from fields(value, join(path, name))
        elif spec.kind is Kind.ROWS:
            for number, row in enumerate(value[:3]):
                yield from fields(row, join(path, name, number))


def scrambled(project, random, edits):
    """The project after random edits, each of which a user could make in the window."""
    for _ in range(edits):
        weighty = [
            field for field in fields(project) if field[1].kind not in (Kind.TEXT, Kind.PROSE) or random.random() < 0.15
        ]
        path, spec, value = random.choice(weighty)
        if isinstance(value, Log):
            cells = [
                (random.randint(0, min(value.size, 5)), random.choice(_LOG_KEYS), random.choice(_LOG_TEXTS))
                for _ in range(12)
            ]
            project = put(project, path, with_cells(value, cells, TYPED))
        elif spec.kind is Kind.ROWS:
            row = spec.row_type()
            for name, own in specs(spec.row_type).items():
                if own.section is None and random.random() < 0.8:
                    row = type_in(row, name, _text_for(own, random))
            project = put(
                project,
                path,
                random.choice(
                    [(), value[1:], (*value, *value[:1]), (*value, row), (*value, row), (spec.row_type(), *value)]
                ),
            )
        elif spec.kind is not Kind.PART:
            project = type_in(project, path, _text_for(spec, random))
    return project
