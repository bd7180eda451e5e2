"""Pools in Montreal and Möhringen, from RETScreen (2004), and in Brazil, from Gonçalves et al. (2020)."""

from pathlib import Path
from typing import NamedTuple

from validation import collectors, weather
from validation.report import difference, print_table, weather_folder
from xlsolar.common.arrays import floats
from xlsolar.physics import mains
from xlsolar.physics.collector import GENERIC, Rating
from xlsolar.systems import pool
from xlsolar.systems.parts import LiquidCollectors, Site, Year

SHELTERING = 0.1  # none of the sources gives it

PAPER_RATINGS = {"unglazed": Rating(0.9, 21), "glazed": Rating(0.75, 8)}


class BrazilianCase(NamedTuple):
    city: str
    collector_type: str
    area: float
    temperature: float
    published: float | None  # annual solar fraction


_AT_30 = {
    "Brasília": (0.37, 0.37),
    "Fortaleza": (0.69, 0.60),
    "Porto Alegre": (0.21, 0.21),
    "São Luís": (0.59, 0.52),
}
_AT_26 = {("Brasília", "unglazed"): 0.79, ("Porto Alegre", "unglazed"): 0.44}
BRAZIL = (
    *(
        BrazilianCase(city, kind, 150, 30, fraction)
        for city, fractions in _AT_30.items()
        for kind, fraction in zip(PAPER_RATINGS, fractions, strict=True)
    ),
    *(
        BrazilianCase(city, kind, 200, 26, _AT_26.get((city, kind)))
        for city in _AT_30
        for kind in PAPER_RATINGS
    ),
)


def _outdoor_pool(
    site: Site,
    array: LiquidCollectors,
    *,
    area: float,
    temperature: float,
    cover_hours: float,
    sheltering: float,
    makeup: float,
) -> Year:
    return pool.simulate(
        site,
        array,
        cold_water=mains.from_air(site.air_temperature),
        indoor=False,
        pool_area=floats(area),
        pool_temperature=floats(temperature),
        cover_hours=floats(cover_hours),
        sheltering=floats(sheltering),
        shading=floats(0),
        makeup=floats(makeup),
        backup_heater=True,
    )


def montreal(folder: Path, sheltering: float = SHELTERING) -> Year:
    site = weather.read(folder, "Montreal").site(slope=30, month_use=(0, 0, 0, 0, 1, 1, 1, 1, 1, 0, 0, 0))
    array = collectors.array(GENERIC["unglazed"], 25, unglazed=True)
    return _outdoor_pool(
        site, array, area=48, temperature=27, cover_hours=16, sheltering=sheltering, makeup=0.05
    )


def moehringen(folder: Path, cover_hours: float, sheltering: float) -> Year:
    season = (0, 0, 0, 0, 27 / 31, 1, 1, 1, 6 / 30, 0, 0, 0)
    site = weather.read(folder, "Mannheim").site(slope=0, month_use=season)
    array = collectors.array(GENERIC["unglazed"], 650, unglazed=True)
    return _outdoor_pool(
        site, array, area=1200, temperature=24, cover_hours=cover_hours, sheltering=sheltering, makeup=0.05
    )


def brazil(folder: Path, case: BrazilianCase, method: str = "evans", sheltering: float = SHELTERING) -> Year:
    hours = weather.read(folder, case.city)
    # The paper rates both collectors by two constants, with no wind or long-wave term.
    array = collectors.array(
        PAPER_RATINGS[case.collector_type], case.area, exchanger_effectiveness=0.7, method=method
    )
    site = hours.site(slope=abs(hours.latitude))
    return _outdoor_pool(
        site, array, area=250, temperature=case.temperature, cover_hours=0, sheltering=sheltering, makeup=0
    )


def _montreal_row(folder: Path, sheltering: float) -> list[str]:
    monthly = montreal(folder, sheltering).monthly
    july = (
        monthly[name][6] * 0.0036 for name in ("pool_losses", "passive_gains", "load", "energy_delivered")
    )
    return [f"xlsolar, sheltering {sheltering:g}", *(f"{energy:.1f}" for energy in july)]


def _moehringen_row(folder: Path, cover_hours: float, sheltering: float) -> list[str]:
    annual = moehringen(folder, cover_hours, sheltering).annual
    load, delivered = float(annual["load"]) / 1000, float(annual["energy_delivered"]) / 1000
    return [
        f"xlsolar, covered {cover_hours:g} h, sheltering {sheltering:g}",
        f"{load:.0f} ({difference(load, 546)})",
        f"{delivered:.0f} ({difference(delivered, 152)})",
        f"{annual['system_efficiency']:.0%}",
    ]


def _brazil_row(folder: Path, case: BrazilianCase) -> list[str]:
    years = (brazil(folder, case), brazil(folder, case, "klein"), brazil(folder, case, sheltering=0.3))
    return [
        f"{case.city}, {case.collector_type}, {case.area:g} m², {case.temperature:g} °C",
        "not given" if case.published is None else f"{case.published:.0%}",
        *(f"{year.annual['solar_fraction']:.0%}" if year.annual["load"] else "no load" for year in years),
    ]


def main(folder: Path) -> None:
    print_table(
        "Montreal in July, GJ",
        ["", "Losses", "Passive gain", "Required", "Delivered"],
        [
            ["RETScreen", "", "", "4.5", "4.5"],
            *(_montreal_row(folder, each) for each in (SHELTERING, 0.05, 0.2)),
        ],
    )
    print_table(
        "Möhringen",
        ["", "Required, MWh", "Delivered, MWh", "System efficiency"],
        [
            ["Measured", "546", "152", "38%"],
            ["RETScreen", "528", "173", "44%"],
            *(
                _moehringen_row(folder, hours, sheltering)
                for hours in (10, 0)
                for sheltering in (SHELTERING, 0.3)
            ),
        ],
    )
    print_table(
        "Brazil: annual solar fraction",
        ["Case", "Paper", "Evans", "Klein", "Evans, sheltering 0.3"],
        (_brazil_row(folder, case) for case in BRAZIL),
    )


if __name__ == "__main__":
    main(weather_folder(__doc__))
