"""What must hold at every shipped site."""

from functools import partial

import numpy as np
import pytest
from numpy.testing import assert_allclose

from tests.systems.cases import air_year, assert_well_formed, everywhere, pool_year, water_year
from xlsolar.common.months import MONTHS
from xlsolar.physics import sun
from xlsolar.physics.collector import GENERIC

ROUNDING = 1e-7  # kWh
LIQUID = {
    "storage": water_year,
    "storage, small load": partial(water_year, daily_use=40),
    "storage, tepid": partial(water_year, hot_water_temperature=15, cold_water=np.full(12, 5)),
    "no storage": partial(water_year, storage=False, daily_use=2000),
    "no storage, evans": partial(water_year, storage=False, daily_use=2000, utilisability_method="evans"),
    "pool": pool_year,
    "pool, evans": partial(pool_year, utilisability_method="evans"),
    "indoor pool": partial(pool_year, indoor=True),
}
AIR = ["commercial", "industrial", "process"]
WORSENING = {
    "fr_ul": [0, 0.7, 3, 5, 9, 12, 20, 40],
    "fr_tau_alpha": [1, 0.8, 0.5, 0.2, 0],
    "pipe_losses": [0, 0.02, 0.1, 0.5, 1],
    "dirt_losses": [0, 0.02, 0.1, 0.5, 1],
    "exchanger_effectiveness": [1, 0.95, 0.7, 0.3, 0.01],
}


def stacked(values):
    """A leading axis of designs, ahead of the sites and the months."""
    return np.reshape(values, (-1, 1, 1))


def assert_sound(year):
    assert_well_formed(year)
    monthly = year.monthly
    assert np.all((monthly["energy_delivered"] >= 0) & (monthly["energy_delivered"] <= monthly["load"]))
    assert np.all(monthly["energy_delivered"] <= monthly["incident_energy"] + ROUNDING)
    assert np.all((monthly["pump_hours"] >= 0) & (monthly["pump_hours"] <= 744))
    assert_allclose(
        monthly["energy_delivered"] + monthly["auxiliary_energy"] - monthly["load"], 0, atol=ROUNDING
    )


@pytest.mark.parametrize("kind", GENERIC)
@pytest.mark.parametrize("system", LIQUID)
class TestLiquidSystems:
    def test_the_suggested_size_is_sound(self, system, kind):
        assert_sound(LIQUID[system](everywhere(), kind, count=None))

    def test_no_sun_gives_no_heat(self, system, kind):
        year = LIQUID[system](everywhere(), kind, ghi=0, count=stacked([1, 500]))
        assert_sound(year)
        assert not year.monthly["energy_delivered"].any()

    @pytest.mark.parametrize("loss", WORSENING)
    def test_more_loss_never_gives_more_heat(self, system, kind, loss):
        year = LIQUID[system](everywhere(), kind, **{loss: stacked(WORSENING[loss])})
        assert_sound(year)
        assert np.diff(year.monthly["energy_delivered"], axis=0).max() <= ROUNDING

    def test_more_collectors_never_give_less_heat(self, system, kind):
        year = LIQUID[system](everywhere(), kind, count=stacked([0, 1, 2, 5, 50]))
        assert_sound(year)
        assert not year.monthly["energy_delivered"][0].any()
        assert np.diff(year.monthly["energy_delivered"], axis=0).min() >= -ROUNDING


@pytest.mark.parametrize("system", LIQUID)
@pytest.mark.parametrize(
    "changes", [{"month_use": 0, "count": None}, {"wind_speed": 0}], ids=["unused", "calm"]
)
def test_liquid_systems_at_their_limits(system, changes):
    assert_sound(LIQUID[system](everywhere(), **changes))


@pytest.mark.parametrize("storage", [True, False])
@pytest.mark.parametrize("count", [None, 2])
@pytest.mark.parametrize("nothing", ["daily_use", "days_per_week"])
def test_no_load_takes_no_heat(storage, count, nothing):
    year = water_year(everywhere(), storage=storage, count=count, **{nothing: 0})
    assert_sound(year)
    assert not year.annual["energy_delivered"].any()
    assert np.isnan(year.annual["solar_fraction"]).all()


@pytest.mark.parametrize("indoor", [True, False])
@pytest.mark.parametrize("sheltering", [0, 1])
def test_a_cover_never_raises_evaporation_and_the_pools_balance_closes(indoor, sheltering):
    year = pool_year(
        everywhere(), indoor=indoor, sheltering=sheltering, cover_hours=stacked([0, 1, 8, 16, 23, 24])
    )
    assert_sound(year)
    monthly = year.monthly
    assert monthly["evaporation_losses"].min() >= 0
    assert np.diff(monthly["evaporation_losses"], axis=0).max() <= 0
    terms = ("evaporation", "convection", "radiation", "makeup", "conduction")
    assert_allclose(sum(monthly[f"{term}_losses"] for term in terms), monthly["pool_losses"], atol=ROUNDING)
    assert_allclose(np.maximum(monthly["pool_losses"] - monthly["passive_gains"], 0), monthly["load"])


@pytest.mark.parametrize("application", AIR)
@pytest.mark.parametrize(
    "changes",
    [
        {"fan_power": stacked([-3, 0, 3])},
        {"airflow": stacked([0, 1e-6, 500, 10000]), "wind_speed": 0},
        {"airflow": stacked([0, 4000]), "collector_area": None},
        {"collector_area": 0},
        {"hours_per_day": stacked([0, 24])},
        {"delivered_temperature": stacked([5, 23, 30]), "max_delivered_temperature": 60},
        {"month_use": 0},
        {"ghi": 0},
    ],
    ids=lambda changes: "-".join(changes),
)
def test_air_systems_are_finite_and_balance(application, changes):
    year = air_year(everywhere(), air_application=application, **changes)
    assert_well_formed(year)
    for results in (year.monthly, year.annual):
        gains = [results[name] for name in ("solar_collected", "heat_recaptured", "destratification")]
        assert min(gain.min() for gain in gains) >= 0
        assert np.all(results["solar_collected"] <= results["incident_energy"])
        assert_allclose(sum(gains) - results["fan_energy"] - results["energy_delivered"], 0, atol=ROUNDING)


@pytest.mark.parametrize("simulate", [water_year, partial(water_year, storage=False), pool_year])
def test_every_latitude_from_pole_to_pole(simulate):
    latitude = np.linspace(-90, 90, 721)[:, None]
    ghi = stacked([0.05, 0.5, 1]) * sun.extraterrestrial(latitude, MONTHS) + 0.02  # with twilight
    assert_sound(simulate(latitude=latitude, ghi=ghi, slope=90, count=None))
    assert_well_formed(air_year(latitude=latitude, ghi=ghi, slope=90))


@pytest.mark.parametrize(
    ("simulate", "name", "values"),
    [
        (water_year, "storage_per_area", [30, 90]),
        (water_year, "pump_power", [3, 9]),
        (partial(water_year, count=None), "slope", [10, 80]),
        (partial(water_year, count=None, storage=False), "days_per_week", [2, 7]),
        (partial(pool_year, count=None), "pool_temperature", [24, 30]),
        (pool_year, "pool_area", [20, 90]),
        (air_year, "airflow", [1000, 6000]),
        (air_year, "ceiling_temperature", [22, 35]),
    ],
)
def test_designs_in_an_array_equal_designs_one_by_one(simulate, name, values):
    together = simulate(**{name: np.reshape(values, (-1, 1))})
    for index, value in enumerate(values):
        for result, alone in simulate(**{name: value}).annual.items():
            assert np.shape(alone) == ()
            assert np.broadcast_to(together.annual[result], 2)[index] == pytest.approx(alone, rel=1e-12), (
                result
            )
