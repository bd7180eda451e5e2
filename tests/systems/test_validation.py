"""The published cases, and the tables in docs/validation.md."""

import importlib

import pytest

from tests.needs import ROOT, shared_file
from validation import air, hot_water, pools, simple_yield, utilisability, weather
from xlsolar.catalogue.weather import read_weather
from xlsolar.systems.simple_yield import monthly_output

TEMPERATE_AND_TROPICAL = [
    city for city in weather.FILES if city not in ("Denver", "Winnipeg", "Cambridge Bay")
]


@pytest.fixture
def folder():
    return shared_file("weather")


@pytest.mark.parametrize(
    ("name", "tolerance"),  # wider as the source gives fewer of the inputs; the pump's is a rough estimate
    [("Incident, GJ", 0.01), ("Load, GJ", 0.01), ("Delivered, GJ", 0.02), ("Pump, h", 0.05)],
)
def test_toronto_hot_water(folder, name, tolerance):
    assert hot_water.toronto(folder)[name] == pytest.approx(hot_water.RETSCREEN[name], rel=tolerance)


@pytest.mark.parametrize("case", [case for case in air.CASES if case.application == "commercial"], ids=str)
def test_commercial_air_heating(folder, case):
    # The source gives neither its weather nor its season.
    assert air.savings(folder, case) == pytest.approx(case.retscreen, rel=0.1)


def test_the_sun_meets_the_montreal_pools_july_load_as_published(folder):
    assert pools.montreal(folder).monthly["solar_fraction"][6] == 1


@pytest.mark.parametrize("city", TEMPERATE_AND_TROPICAL)
@pytest.mark.parametrize("collector", simple_yield.COLLECTORS)
@pytest.mark.parametrize("temperature", [25, 50])
def test_simple_yield_from_monthly_means(folder, city, collector, temperature):
    from_means, from_hours = simple_yield.annual_outputs(weather.read(folder, city), collector, temperature)
    assert from_means == pytest.approx(from_hours, rel=0.0505)  # the aim of 5%, to the docs' one decimal


@pytest.mark.parametrize("city", ["Toronto", "Fortaleza", "Denver"])
@pytest.mark.parametrize("turn", [0, 70])
def test_simple_yield_from_a_weather_file_agrees_with_pvlib(folder, city, turn):
    reference = weather.read(folder, city)
    site = reference.site(slope=40, turn=turn)
    hours = read_weather(folder / weather.FILES[city]).hours
    ours = monthly_output(site, *simple_yield.COLLECTORS["Flat"], 50, hours)
    # The two place the sun differently in the hours of sunrise and sunset.
    assert ours == pytest.approx(simple_yield.hourly_output(reference, site, "Flat", 50), rel=0.02)


@pytest.mark.parametrize("city", [*TEMPERATE_AND_TROPICAL, "Denver", "Winnipeg"])
@pytest.mark.parametrize("collector_type", ["glazed", "evacuated"])
@pytest.mark.parametrize("method", ["klein", "evans"])
def test_utilisability_against_hourly_sums(folder, city, collector_type, method):
    hours = weather.read(folder, city)
    site = hours.site(slope=abs(hours.latitude))
    ours = utilisability.correlated_output(site, collector_type, method).sum()
    # Up to 7 of these 10 points are the error of the monthly tilted radiation.
    assert ours == pytest.approx(utilisability.hourly_output(hours, site, collector_type).sum(), rel=0.1)


@pytest.mark.parametrize("script", ["hot_water", "utilisability", "pools", "air", "simple_yield"])
def test_the_docs_hold_what_the_scripts_print(folder, script, capsys):
    importlib.import_module(f"validation.{script}").main(folder)
    rows = [line for line in capsys.readouterr().out.splitlines() if line.startswith("|")]
    published = (ROOT / "docs" / "validation.md").read_text(encoding="utf-8").splitlines()
    assert rows
    assert [row for row in rows if row not in published] == []
