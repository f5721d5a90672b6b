"""A ship's days as they really were, from which logs of any layout are written."""

import random
from dataclasses import dataclass
from datetime import date, timedelta

from seemp_studio.tables.files._sheets import Sheet
from seemp_studio.tables.logs.books._book import read_book
from seemp_studio.tables.logs.rows._result import Context


@dataclass
class Day:
    """`main`, `aux` and `boiler` are tonnes of heavy fuel, `gas` of gas oil in the generators."""

    number: int
    on: date
    hours: float
    miles: float
    main: float
    aux: float
    boiler: float
    gas: float
    received: float
    heavy_stock: float
    gas_stock: float
    miles_so_far: float
    heavy_so_far: float
    chance: random.Random

    @property
    def heavy(self):
        return round(self.main + self.aux + self.boiler, 2)

    @property
    def fuel(self):
        return round(self.heavy + self.gas, 2)

    @property
    def speed(self):
        return round(self.miles / self.hours, 1) if self.hours else 0

    @property
    def status(self):
        return "At sea" if self.hours else "In port"

    def between(self, low, high, decimals=1):
        return round(self.chance.uniform(low, high), decimals)


def voyage(seed=1, length=40, first=date(2025, 3, 10)):
    chance, days = random.Random(seed), []
    heavy_stock, gas_stock, miles_so_far, heavy_so_far = 1150.0, 88.0, 0, 0
    for number in range(length):
        hours = 0 if number % 11 in (6, 7) else 13.5 if number % 11 == 5 else 24
        miles = round(hours * chance.uniform(11, 13.5))
        main, aux = round(hours * chance.uniform(0.85, 1), 1), round(chance.uniform(2, 3.2), 1)
        boiler, gas = 0 if hours == 24 else round(chance.uniform(0.8, 1.4), 1), round(chance.uniform(0.1, 0.7), 1)
        received = 450 if number % 22 == 7 else 0
        heavy_stock, gas_stock = round(heavy_stock + received - main - aux - boiler, 2), round(gas_stock - gas, 2)
        miles_so_far, heavy_so_far = miles_so_far + miles, round(heavy_so_far + main + aux + boiler, 2)
        figures = (hours, miles, main, aux, boiler, gas, received, heavy_stock, gas_stock, miles_so_far, heavy_so_far)
        days.append(Day(number + 1, first + timedelta(days=number), *figures, chance))
    return days


def truth(days):
    sums = {"distance": "miles", "hfo": "heavy", "mgo": "gas"}
    return {name: round(sum(getattr(day, field) for day in days), 2) for name, field in sums.items()}


def text_of(cell):
    return "" if cell is None else f"{round(cell, 6):.12g}" if isinstance(cell, float) else str(cell)


def sheet_of(rows, title=""):
    name = f"log.xlsx, sheet “{title}”" if title else "log.csv"
    return Sheet(name, [list(map(text_of, row)) for row in rows], ",", title=title, file="log.xlsx" if title else "")


def book_of(*sheets, answers=None, mappings=None, **context):
    """Each sheet is its rows, or its title and its rows."""
    made = [sheet_of(*reversed(sheet)) if isinstance(sheet, tuple) else sheet_of(sheet) for sheet in sheets]
    return read_book(made, Context(answers=answers or {}, **context), mappings=mappings)


def found(book):
    assert book.log is not None, [*book.problems, *map(str, book.questions)]
    sums = {"distance": sum(filter(None, book.log.numbers["distance"]))}
    for column, values in book.log.fuel_columns():
        if column.role == "burnt":
            sums[column.fuel] = sums.get(column.fuel, 0) + sum(filter(None, values))
    return {name: round(total, 2) for name, total in sums.items()}
