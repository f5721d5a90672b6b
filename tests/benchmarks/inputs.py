"""Seeded inputs of any size."""

import random
from datetime import date, datetime, timedelta

from seemp_studio.model.design._auxiliary import AuxiliaryMethod, Load, LoadGroup
from tests.ships import daily_log, edited, example

_TYPES = ("bulk_carrier", "tanker", "containership", "general_cargo", "gas_carrier", "refrigerated_cargo")


def write_log(path, rows):
    """Hourly reports, so that 100,000 rows are eleven years and a half."""
    chance, first, hour = random.Random(1), datetime(2019, 1, 1), timedelta(hours=1)
    lines = ["Date,Distance (nm),Hours under way,Cargo (t),ME HFO (t),AE HFO (t),AE MGO (t),Boiler HFO (t)"]
    for row in range(1, rows + 1):
        fuel = ",".join(f"{chance.uniform(0.8, 1.2) * tonnes:.4f}" for tonnes in (1.1, 0.1, 0.02, 0.03))
        lines.append(f"{first + row * hour:%Y-%m-%d %H:%M},{chance.uniform(10, 14):.1f},1,70000,{fuel}")
    path.write_text("\n".join(lines))
    return path


def write_fleet(path, ships):
    """Each ship has too much power to comply, so that each needs its limit solved."""
    chance = random.Random(2)
    lines = [
        "name,ship_type,dwt,gt,mcr_kw,sfc_me,sfc_ae,fuel,lpp_m,breadth_m,draught_m,displacement_m3,year,distance_nm,hfo_t"
    ]
    for number in range(ships):
        kind, dwt = _TYPES[number % len(_TYPES)], chance.randint(25_000, 60_000)
        power = (
            chance.randint(30_000, 40_000)
            if kind in ("containership", "refrigerated_cargo")
            else chance.randint(16_000, 20_000)
        )
        lines.append(
            f"Ship {number},{kind},{dwt},{dwt * 6 // 10},{power},180,210,mgo,200,32,11,{dwt + 9000},2025,55000,6000"
        )
    path.write_text("\n".join(lines))
    return path


def heavy_ship():
    """The tanker example with ten years of daily reports and 2,000 loads."""
    chance = random.Random(3)
    days = [
        {
            "distance": chance.uniform(250, 330),
            "hours": 24,
            "burnt:main:hfo": chance.uniform(28, 36),
            "burnt:auxiliary:mgo": 3,
        }
        for _ in range(3652)
    ]
    loads = tuple(
        Load(
            ref=str(row),
            group=chance.choice(list(LoadGroup)[:-1]),
            description=f"Load {row}",
            pr_kw=chance.uniform(0.1, 2),
            kl=0.9,
            kd=0.5,
            kt=1,
        )
        for row in range(2000)
    )
    return edited(
        example("tanker-with-log"),
        operation__years=(),
        operation__bunkers=(),
        operation__log=daily_log(date(2019, 1, 1), days),
        auxiliary__method=AuxiliaryMethod.TABLE,
        auxiliary__loads=loads,
    )
