import numpy as np
import pytest
from numpy.testing import assert_allclose

from xlsolar.physics import transpired


def printed_efficiency(flow, wind):
    return 0.94 / (1 + (20 * 0.35 * wind / flow + 7) / (flow * 1.223 * 1.005 * (1 - 0.005 * flow)))


def test_efficiency_is_the_printed_equation_and_zero_without_flow():
    flow, wind = np.ix_([0.1, 5, 40, 100], [0, 4])
    assert_allclose(transpired.efficiency(flow, wind, 0.94), printed_efficiency(flow, wind))
    assert not transpired.efficiency(0, wind).any()


def test_operating_factor_by_hand():
    assert_allclose(transpired.operating_factor(2, [6, 20, 6], [12, 12, 0], 5, 0.5), [5, 10, 0])


def test_no_heat_is_wanted_when_the_day_is_warmer_than_the_limit():
    assert transpired.actual_rise(8, 19, 20) == 0
    assert transpired.leaving_temperature(19, 0) == 22


def test_recapture_by_hand():
    assert transpired.daytime_recapture(100, 2, 0, 12, 100) == pytest.approx(50 * (21 - 8) / 10)
    assert transpired.night_recapture(100, 2, 0, 100) == pytest.approx(50 * 21 / 10)
    assert transpired.shutdown_recapture(100, 2, 0, 100) == pytest.approx((50 - 100 / 2.33) * 21 / 10)


def test_recapture_is_never_negative():
    assert transpired.daytime_recapture(100, 2, 15, 40, 100) == 0
    assert transpired.night_recapture(100, 2, 30, 100) == transpired.shutdown_recapture(100, 2, 30, 100) == 0


def test_a_cooler_ceiling_is_a_saving():
    assert transpired.destratification(25, 4000, 1200, 2, 1000) == pytest.approx(4000 * 1.223 * 1.005 + 600)


def test_collector_flow_is_the_third_estimate():
    flow = 40 * 7.5 / (17 + 5)
    for _ in range(2):
        leaving = -5 + 3 + printed_efficiency(flow, 4) * 2500 / (flow * 1.223 * 1.005 * 9)
        flow = 40 * (22 - 17) / (22 - leaving)
    assert transpired.collector_flow(40, 2.5, 9, -5, 4, 0.94, 17, 20, 23) == pytest.approx(flow)


@pytest.mark.parametrize("air_temperature", [17, 19, 30])
def test_warm_outdoor_air_all_goes_through_the_collector(air_temperature):
    assert transpired.collector_flow(40, 3, 12, air_temperature, 4, 0.94, 17, 40, 23) == 40
