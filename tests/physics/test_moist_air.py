import subprocess
import sys

from numpy.testing import assert_allclose

from xlsolar.physics import moist_air


def test_saturation_pressure_against_the_steam_tables():
    # IAPWS values, printed to four or five digits; ASHRAE's fit is good to 0.03%.
    assert_allclose(
        moist_air.saturation_pressure([[30, 10], [10, 50]]), [[4247, 1228.2], [1228.2, 12352]], rtol=3e-4
    )


def test_psychrolib_keeps_the_units_that_another_user_chose():
    script = """
import psychrolib
from xlsolar.physics.moist_air import saturation_pressure
print(round(float(saturation_pressure(20))), psychrolib.GetUnitSystem())
psychrolib.SetUnitSystem(psychrolib.IP)
print(round(float(saturation_pressure(20))), psychrolib.isIP())
"""
    printed = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert printed.stdout.split() == ["2339", "None", "2339", "True"]
