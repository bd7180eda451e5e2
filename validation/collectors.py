"""Collector arrays for the published cases."""

from xlsolar.common.arrays import floats
from xlsolar.physics.collector import Rating
from xlsolar.systems.parts import LiquidCollectors


def array(
    rating: Rating,
    area: float,
    *,
    unglazed: bool = False,
    exchanger_effectiveness: float = 1,
    pipe_losses: float = 0,
    dirt_losses: float = 0,
    method: str = "klein",
) -> LiquidCollectors:
    return LiquidCollectors(
        unglazed=unglazed,
        **{name: floats(value) for name, value in rating._asdict().items()},
        area_per_collector=floats(area),
        count=floats(1),
        exchanger_effectiveness=floats(exchanger_effectiveness),
        pipe_losses=floats(pipe_losses),
        dirt_losses=floats(dirt_losses),
        pump_power=floats(0),
        utilisability_method=method,
    )
